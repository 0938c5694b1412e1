import type { Comparator } from '../types.ts';
import { describe } from '../values/describe.ts';
import { isMissing } from '../values/kinds.ts';
import { compare, compareAlike } from '../values/order.ts';
import { partitionPositions } from './arrays.ts';

export function isDescending(direction: unknown): boolean {
  if (direction === 'asc' || direction === 'desc') return direction === 'desc';
  throw new TypeError(`The direction must be 'asc' or 'desc', not ${describe(direction)}.`);
}

/** The positions of `keys` in sorted order: stable in both directions, with missing keys last. */
export function sortedPositions<T>(
  keys: readonly T[],
  descending: boolean,
  comparator?: Comparator<T>,
): number[] {
  const [missing, present] = partitionPositions(keys, isMissing);
  const order = comparator ?? fastestOrder(keys, present);
  present.sort(
    descending ? (a, b) => order(keys[b]!, keys[a]!) : (a, b) => order(keys[a]!, keys[b]!),
  );
  return present.concat(missing);
}

/** Keys that are all numbers, or all strings, need no check of their kinds at each comparison. */
function fastestOrder(keys: readonly unknown[], positions: number[]): Comparator<unknown> {
  const allAre = (type: string) => positions.every((position) => typeof keys[position] === type);
  return allAre('number') || allAre('string') ? compareAlike : compare;
}
