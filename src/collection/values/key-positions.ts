import { isObject } from './kinds.ts';
import { ValueIndex } from './value-index.ts';

/** Finds where a key stands among the keys of a keyed collection. */
export class KeyPositions {
  readonly #positions = new Map<unknown, number>();
  readonly #objects: ValueIndex;

  constructor(keys: readonly unknown[]) {
    keys.forEach((key, position) => this.#positions.set(key, position));
    this.#objects = new ValueIndex(keys.filter(isObject));
  }

  /** The position of `key` or of an equal one, or -1. */
  of(key: unknown): number {
    const position = this.#positions.get(key);
    if (position !== undefined) return position;
    const id = this.#objects.find(key);
    return id < 0 ? -1 : this.of(this.#objects.values[id]);
  }
}
