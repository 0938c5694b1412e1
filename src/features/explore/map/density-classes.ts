import type { Density } from '../../../analysis/query/index.ts';

export type Scheme = 'light' | 'dark';

/** One hue, so that density is never taken for a type. Fuller cells stand out more from the land. */
const RAMPS: Record<Scheme, string[]> = {
  light: ['#b4bbf5', '#8b94ee', '#636bdf', '#4147b4', '#272a70'],
  dark: ['#474e9e', '#626bd6', '#8992f0', '#b6bdf9', '#eceefe'],
};

/** In pixels. The worker's cells are 16 or a little more across. */
const RADII = [3, 4, 5.25, 6.5, 8];

export interface DensityClass {
  min: number;
  max: number;
  colour: string;
  radius: number;
}

/** Up to five ranges of counts, growing by like factors, since a few cells hold most alerts. */
export function densityClasses({ cells }: Density, scheme: Scheme): DensityClass[] {
  const most = cells.reduce((highest, { count }) => Math.max(highest, count), 1);
  const ramp = RAMPS[scheme];
  const starts = ramp.map((_, step) => roundNumberNear(most ** (step / ramp.length)));
  return ramp
    .map((colour, step) => ({
      min: starts[step] ?? 1,
      max: (starts[step + 1] ?? most + 1) - 1,
      colour,
      radius: RADII[step] ?? 0,
    }))
    .filter(({ min, max }) => min <= max);
}

function roundNumberNear(value: number): number {
  return Number(value.toPrecision(1));
}
