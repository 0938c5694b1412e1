/**
 * Arrays that nothing else will change, which a constructor may therefore keep without copying.
 * Only the library can make one.
 */
export class Owned<T> implements Iterable<T> {
  readonly items: readonly T[];

  constructor(items: readonly T[]) {
    this.items = items;
  }

  [Symbol.iterator](): Iterator<T> {
    return this.items.values();
  }
}

/** The same for a keyed collection: distinct keys, and the value of each at the same position. */
export class OwnedEntries<K, V> {
  readonly keys: readonly K[];
  readonly items: readonly V[];
  /** Whether the keys come from an object, where 1 and '1' are the same key. */
  readonly fromObject: boolean;

  constructor(keys: readonly K[], items: readonly V[], fromObject = false) {
    this.keys = keys;
    this.items = items;
    this.fromObject = fromObject;
  }
}
