import type { Scheme } from './count-classes.ts';

/** Light to dark on a light map, and dark to light on a dark one, so that the worst stands out. */
const RAMPS: Record<Scheme, string[]> = {
  light: ['#f3cf7a', '#f2a04a', '#e4652f', '#b92b2b', '#6b1230'],
  dark: ['#6b4a3a', '#b0562f', '#ea6f36', '#ffab5e', '#ffedb8'],
};

export const CLOSURE_COLOURS: Record<Scheme, string> = { light: '#3d4a66', dark: '#9db1dc' };

/** Percentages at which a class begins. The first set whose last class has a road is used. */
const SCALES = [
  [0, 10, 25, 50, 75],
  [0, 5, 10, 20, 40],
  [0, 2, 5, 10, 20],
  [0, 1, 2, 5, 10],
];

export interface RoadClass {
  /** The least share of time jammed that it takes, from 0 to 1. */
  from: number;
  words: string;
  colour: string;
}

export function roadClasses(shares: Float64Array, hasShares: boolean, scheme: Scheme): RoadClass[] {
  const ramp = RAMPS[scheme];
  if (!hasShares) return ramp.slice(2, 3).map((colour) => ({ from: 0, words: 'Jammed', colour }));
  const most = 100 * shares.reduce((highest, share) => Math.max(highest, share), 0);
  const scale = SCALES.find((each) => most >= Math.max(...each)) ?? SCALES.at(-1) ?? [];
  return ramp.map((colour, at) => {
    const [from = 0, to] = scale.slice(at);
    return {
      from: from / 100,
      words: to === undefined ? `${from}% or more` : `${from}–${to}%`,
      colour,
    };
  });
}
