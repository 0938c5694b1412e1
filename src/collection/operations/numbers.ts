import { describe } from '../values/describe.ts';
import { isMissing, numberIfNumeric } from '../values/kinds.ts';
import { compare } from '../values/order.ts';
import type { Visitor } from './arrays.ts';
import { tally } from './grouping.ts';

/** A value as a number; `NaN` when it is missing. */
function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  if (isMissing(value)) return NaN;
  const number = numberIfNumeric(value);
  if (['number', 'bigint', 'boolean'].includes(typeof number)) return Number(number);
  throw new TypeError(`Expected a number, not ${describe(value)}.`);
}

/** The sum of the values that are not missing, and how many they are. */
export function total<T>(items: readonly T[], read: Visitor<T>): { sum: number; count: number } {
  let sum = 0;
  let count = 0;
  for (let i = 0; i < items.length; i++) {
    const number = toNumber(read(items[i]!, i));
    if (Number.isNaN(number)) continue;
    sum += number;
    count++;
  }
  return { sum, count };
}

export function median(present: readonly unknown[]): number | null {
  if (present.length === 0) return null;
  const sorted = new Float64Array(present.map(toNumber)).sort();
  const middle = sorted.length >> 1;
  return sorted.length % 2 ? sorted[middle]! : sorted[middle - 1]! / 2 + sorted[middle]! / 2;
}

/** The commonest values, in order of first appearance. */
export function modes(present: readonly unknown[]): unknown[] {
  const { keys, items: counts } = tally(present, (value) => value);
  const most = extreme(counts, 1);
  return keys.filter((_, id) => counts[id] === most);
}

/** The greatest value when `sign` is 1, and the least when it is -1. */
export function extreme(present: readonly unknown[], sign: 1 | -1): unknown {
  if (present.length === 0) return null;
  // Numeric strings count as their numbers, as in the other aggregates.
  const beats = (a: unknown, b: unknown) =>
    sign * compare(numberIfNumeric(a), numberIfNumeric(b)) > 0;
  return present.reduce((best, value) => (beats(value, best) ? value : best));
}
