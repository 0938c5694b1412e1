import type { Density } from '../../../analysis/query/index.ts';

export type Scheme = 'light' | 'dark';

/** One hue, so that density is never taken for a type. Fuller cells stand out more from the land. */
const RAMPS: Record<Scheme, string[]> = {
  light: ['#b4bbf5', '#8b94ee', '#636bdf', '#4147b4', '#272a70'],
  dark: ['#474e9e', '#626bd6', '#8992f0', '#b6bdf9', '#eceefe'],
};

/** In pixels. The worker's cells are 10 or a little more across. */
const RADII = [3, 3.75, 4.5, 5.5, 6.5];

const SHARES_BELOW = [0, 0.35, 0.62, 0.82, 0.95];

export interface DensityClass {
  min: number;
  max: number;
  colour: string;
  radius: number;
}

/** Up to five ranges of counts, each with fewer cells than the last, so that the fullest stand out. */
export function densityClasses({ cells }: Density, scheme: Scheme): DensityClass[] {
  const counts = Uint32Array.from(cells, ({ count }) => count).sort();
  const most = counts.at(-1) ?? 1;
  const ramp = RAMPS[scheme];
  const starts = SHARES_BELOW.map((share) =>
    share === 0 ? 1 : roundDown(counts[Math.floor(share * counts.length)] ?? 1),
  );
  return ramp
    .map((colour, step) => ({
      min: starts[step] ?? 1,
      max: (starts[step + 1] ?? most + 1) - 1,
      colour,
      radius: RADII[step] ?? 0,
    }))
    .filter(({ min, max }) => min <= max);
}

/** 47 is 45, and 1,234 is 1,000: a legend reads better in round numbers. */
function roundDown(count: number): number {
  const step = Math.ceil(10 ** Math.floor(Math.log10(count)) / 2);
  return count - (count % step);
}
