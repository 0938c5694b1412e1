import type { Codes } from './alert-table.ts';

const SMALLEST_LENGTH = 1024;

/** The array itself if it has `length` places, otherwise a copy that is at least twice as long. */
export function withRoom<T extends Codes | Float64Array>(array: T, length: number): T {
  if (length <= array.length) return array;
  const SameKind = array.constructor as new (length: number) => T;
  const grown = new SameKind(Math.max(length, array.length * 2, SMALLEST_LENGTH));
  grown.set(array);
  return grown;
}
