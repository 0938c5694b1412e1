import { equal } from './equality.ts';
import { Hasher } from './hash.ts';
import { isObject, numberIfNumeric } from './kinds.ts';

/** Numbers distinct values in order of first appearance, and finds an equal one in constant time. */
export class ValueIndex<T = unknown> {
  /** The distinct values. A value's id is its position here. */
  readonly values: T[] = [];
  readonly #primitives = new Map<unknown, number>();
  /** Ids of objects by hash. One whose hash is taken goes to the next free number. */
  readonly #objects = new Map<number, number>();
  /** Ids of numeric strings by their number, when loose. */
  readonly #spelled = new Map<unknown, number>();
  readonly #hasher: Hasher;
  readonly #loose: boolean;

  constructor(values: Iterable<T> = [], loose = false) {
    this.#loose = loose;
    this.#hasher = new Hasher(loose);
    for (const value of values) this.add(value);
  }

  /** The id of `value`, which is the next one unless it was added before. */
  add(value: T): number {
    if (isObject(value)) {
      const slot = this.#slotOf(value);
      return this.#objects.get(slot) ?? this.#register(this.#objects, slot, value);
    }
    return this.#primitives.get(value) ?? this.#addPrimitive(value);
  }

  /** The id of a value equal to `value`, or -1. */
  find(value: unknown): number {
    if (isObject(value)) return this.#objects.get(this.#slotOf(value, this.#loose)) ?? -1;
    const id = this.#primitives.get(value);
    if (id !== undefined || !this.#loose) return id ?? -1;
    const others = typeof value === 'number' ? this.#spelled : this.#primitives;
    return others.get(numberIfNumeric(value)) ?? -1;
  }

  has(value: unknown): boolean {
    return this.find(value) >= 0;
  }

  #addPrimitive(value: T): number {
    const id = this.#register(this.#primitives, value, value);
    if (this.#loose && typeof value === 'string') {
      const number = numberIfNumeric(value);
      if (number !== value) this.#spelled.set(number, id);
    }
    return id;
  }

  #register<Key>(ids: Map<Key, number>, key: Key, value: T): number {
    const id = this.values.push(value) - 1;
    ids.set(key, id);
    return id;
  }

  /** Adding is always strict: '1' and '01' both loosely equal 1, yet not each other. */
  #slotOf(value: object, loose = false): number {
    for (let slot = this.#hasher.hash(value); ; slot++) {
      const id = this.#objects.get(slot);
      if (id === undefined || equal(this.values[id], value, loose)) return slot;
    }
  }
}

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
