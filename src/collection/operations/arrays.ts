// The loops that every step of a pipeline runs. They index arrays by hand, which is the fastest way.

/** A function of an item and its position. Typed as a method, so that collections stay covariant. */
export type Visitor<T, R = unknown> = { visit(item: T, position: number): R }['visit'];

export function filterItems<T>(items: readonly T[], test: Visitor<T>): T[] {
  const kept: T[] = [];
  for (let i = 0; i < items.length; i++) {
    const item = items[i]!;
    if (test(item, i)) kept.push(item);
  }
  return kept;
}

export function mapItems<T, R>(items: readonly T[], step: Visitor<T, R>): R[] {
  const results = new Array<R>(items.length);
  for (let i = 0; i < items.length; i++) results[i] = step(items[i]!, i);
  return results;
}

/** The items that pass `test`, and the rest. */
export function partitionItems<T>(items: readonly T[], test: Visitor<T>): [T[], T[]] {
  const passed: T[] = [];
  const failed: T[] = [];
  for (let i = 0; i < items.length; i++) {
    const item = items[i]!;
    if (test(item, i)) passed.push(item);
    else failed.push(item);
  }
  return [passed, failed];
}

export function partitionPositions<T>(items: readonly T[], test: Visitor<T>): [number[], number[]] {
  return partitionItems(sequence(items.length), (position) => test(items[position]!, position));
}

export function itemsAt<T>(items: readonly T[], positions: readonly number[]): T[] {
  const picked = new Array<T>(positions.length);
  for (let i = 0; i < positions.length; i++) picked[i] = items[positions[i]!]!;
  return picked;
}

/** `count` numbers from `start`, each `step` after the last. */
export function sequence(count: number, start = 0, step = 1): number[] {
  const numbers = new Array<number>(Math.max(count, 0));
  for (let i = 0; i < count; i++) numbers[i] = start + i * step;
  return numbers;
}

/** The position that `position` means, counting from the end when negative, or -1. */
export function resolvePosition(position: unknown, length: number): number {
  if (typeof position !== 'number' || !Number.isInteger(position)) return -1;
  return position >= length || position < -length ? -1 : (position + length) % length;
}
