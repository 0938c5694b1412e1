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
