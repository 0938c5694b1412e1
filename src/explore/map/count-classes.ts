import { formatNumber } from '../../ui/format.ts';

export type Scheme = 'light' | 'dark';

/** Blue to red on a light map, and blue to white on a dark one. No type has these colours. */
const RAMPS: Record<Scheme, string[]> = {
  light: ['#98a2ee', '#6a68dc', '#8b36bd', '#bd1776', '#5c0a33'],
  dark: ['#5158bd', '#8268ea', '#c86ae6', '#ff9cbf', '#fff4dc'],
};

/** One hue for whole regions, where the ramp above would shout. */
const SHADES: Record<Scheme, string[]> = {
  light: ['#dcdffb', '#b4bbf5', '#8b94ee', '#5d65d9', '#343a96'],
  dark: ['#333a6b', '#474e9e', '#626bd6', '#929bf1', '#d3d7fc'],
};

const ROUND_STEPS = [1, 2, 3, 5, 10];
/** The last class begins where this share of the counts lie below. */
const SHARE_BELOW_TOP = 0.985;
const MOST_SAMPLED = 20_000;

export interface CountClass {
  /** The least count that it takes. */
  from: number;
  words: string;
  colour: string;
}

/** 47 is 30, and 1,234 is 1,000: a legend reads better in round numbers. */
function roundDown(count: number): number {
  const magnitude = 10 ** Math.floor(Math.log10(count));
  return magnitude * (ROUND_STEPS.findLast((step) => step * magnitude <= count) ?? 1);
}

function classesFrom(starts: number[], ramp: string[], areWhole: boolean): CountClass[] {
  const distinct = [...new Set(starts)];
  return distinct.map((from, at) => {
    const next = distinct[at + 1];
    const to = next !== undefined && areWhole ? next - 1 : next;
    const range = to === from ? '' : to === undefined ? ' or more' : `–${formatNumber(to)}`;
    const step = Math.round((at * (ramp.length - 1)) / Math.max(distinct.length - 1, 1));
    return { from, words: formatNumber(from) + range, colour: ramp[step] ?? '' };
  });
}

/** Up to five ranges of counts, each some times wider than the last. */
export function densityClasses(counts: Uint32Array, scheme: Scheme): CountClass[] {
  const stride = Math.ceil(counts.length / MOST_SAMPLED);
  const sample = counts.filter((_, at) => at % stride === 0).sort();
  const top = Math.max(sample[Math.floor(SHARE_BELOW_TOP * sample.length)] ?? 0, 10);
  const starts = [0, 1, 2, 3, 4].map((step) => roundDown(Math.max(top ** (step / 4), step + 1)));
  return classesFrom(starts, RAMPS[scheme], true);
}

/** Up to five ranges with about as many regions in each. A region with nothing is in none. */
export function regionClasses(values: readonly number[], scheme: Scheme): CountClass[] {
  const sorted = values.filter((value) => value > 0).sort((a, b) => a - b);
  const areWhole = sorted.every(Number.isInteger);
  const twoDigits = (value: number) => {
    const unit = 10 ** (Math.floor(Math.log10(value)) - 1);
    return Number((Math.floor(value / unit) * unit).toPrecision(2));
  };
  const starts = [0, 0.25, 0.5, 0.72, 0.9].flatMap((share) => {
    const value = sorted[Math.floor(share * sorted.length)];
    return value === undefined ? [] : share === 0 ? Number(areWhole) : twoDigits(value);
  });
  return classesFrom(starts, SHADES[scheme], areWhole);
}

export const rankOf = (classes: readonly { from: number }[], value: number) =>
  classes.findLastIndex(({ from }) => value >= from);
