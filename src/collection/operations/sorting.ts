import type { Comparator, Direction } from '../types.ts';
import { describe } from '../values/describe.ts';
import { isMissing } from '../values/kinds.ts';
import { compare, compareAlike } from '../values/order.ts';
import { partitionPositions } from './arrays.ts';

type Order<T> = (a: T, b: T) => number;

export function isDirection(value: unknown): value is Direction {
  return value === 'asc' || value === 'desc';
}

export function isDescending(direction: unknown): boolean {
  if (isDirection(direction)) return direction === 'desc';
  throw new TypeError(`The direction must be 'asc' or 'desc', not ${describe(direction)}.`);
}

/** The positions of `keys` in sorted order: stable in both directions, with missing keys last. */
export function sortedPositions<T>(
  keys: readonly T[],
  descending: boolean,
  comparator?: Comparator<T>,
): number[] {
  const [missing, present] = partitionPositions(keys, isMissing);
  const order = comparator ? numeric(comparator) : fastestOrder(keys, present);
  present.sort(
    descending ? (a, b) => order(keys[b]!, keys[a]!) : (a, b) => order(keys[a]!, keys[b]!),
  );
  return present.concat(missing);
}

function numeric<T>(comparator: Comparator<T>): Order<T> {
  return (a, b) => {
    const result = comparator(a, b);
    if (typeof result !== 'boolean') return result;
    return result ? -1 : Number(comparator(b, a));
  };
}

/** Keys that are all numbers, or all strings, need no check of their kinds at each comparison. */
function fastestOrder(keys: readonly unknown[], positions: number[]): Order<unknown> {
  const allAre = (type: string) => positions.every((position) => typeof keys[position] === type);
  return allAre('number') || allAre('string') ? compareAlike : compare;
}
