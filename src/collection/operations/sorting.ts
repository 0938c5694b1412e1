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

/**
 * Whether a function of two parameters compares items, rather than giving the key of an item and
 * its position. Only calling it can tell: a comparator says the same of each item against itself,
 * and says the opposite when two items change places.
 */
export function isComparator<T>(given: unknown, items: readonly T[]): given is Comparator<T> {
  if (typeof given !== 'function' || given.length < 2) return false;
  const order = numeric(given as Comparator<T>);
  try {
    const usable = items.filter((item) => !isMissing(item) && !isMissing(order(item, item)));
    const first = usable[0]!;
    return (
      usable.some((item) => order(first, item) * order(item, first) < 0) &&
      usable.every((item) => order(item, item) === order(first, first))
    );
  } catch {
    // It needs a position or a key in second place.
    return false;
  }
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
