const SMALLEST_LENGTH = 1024;

/**
 * The array itself if it has `length` places, and otherwise a copy with room to spare. That room
 * takes no real memory until it is used, while every copy does, so it is generous.
 */
export function withRoom<T extends Uint8Array | Uint16Array | Uint32Array | Float64Array>(
  array: T,
  length: number,
): T {
  if (length <= array.length) return array;
  const SameKind = array.constructor as new (length: number) => T;
  const growth = array.byteLength < 2 ** 26 ? 4 : 2;
  const grown = new SameKind(Math.max(length, array.length * growth, SMALLEST_LENGTH));
  grown.set(array);
  return grown;
}

/** 0, 1, 2 and so on. */
export function sequence(length: number): Uint32Array {
  const numbers = new Uint32Array(length);
  for (let index = 0; index < length; index++) numbers[index] = index;
  return numbers;
}

/** The place of the first number that is at least `value` in a rising list, or the list's length. */
export function firstAtOrAfter(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
