/** Thrown by `firstOrFail` and `sole` when no item matches. */
export class ItemNotFoundError extends Error {
  override readonly name = 'ItemNotFoundError';

  constructor() {
    super('No item matches.');
  }
}

/** Thrown by `sole` when more than one item matches. */
export class MultipleItemsFoundError extends Error {
  override readonly name = 'MultipleItemsFoundError';
  /** How many items matched. */
  readonly count: number;

  constructor(count: number) {
    super(`Expected one item, but ${count} match.`);
    this.count = count;
  }
}

/** Throws a `RangeError` unless `value` is a whole number, or infinite, and at least `least`. */
export function checkWhole(name: string, value: number, least = -Infinity): void {
  if (Math.trunc(value) === value && value >= least) return;
  const bound = least === -Infinity ? '' : ` of at least ${least}`;
  throw new RangeError(`The ${name} must be a whole number${bound}, not ${String(value)}.`);
}

/** Throws a `RangeError` unless `count` is a number of things that can be made. */
export function checkCount(count: number, least = 0): void {
  checkWhole('count', count, least);
  if (count === Infinity) throw new RangeError('The count must be finite.');
}
