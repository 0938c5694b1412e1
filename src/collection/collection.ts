import {
  MAKERS,
  alias,
  checkCount,
  checkOneSource,
  checkTest,
  checkWhole,
  limitArguments,
  listed,
  refusePending,
} from './arguments.ts';
import { BaseCollection } from './base-collection.ts';
import { KeyedCollection } from './keyed-collection.ts';
import {
  filterItems,
  itemsAt,
  mapItems,
  partitionItems,
  resolvePosition,
  sequence,
  type Visitor,
} from './operations/arrays.ts';
import { keyedItemsOf } from './operations/entries.ts';
import { omitPaths, pickPaths } from './operations/fields.ts';
import { bounds } from './operations/slicing.ts';
import { Owned, type OwnedEntries } from './owned.ts';
import type { Collected, Fallback, Keys, Path, PathValue, Step } from './types.ts';
import { describe } from './values/describe.ts';
import { QUERY } from './values/entities.ts';
import {
  isArray,
  isContainer,
  isIterable,
  isKeyed,
  isObject,
  isRecord,
  KIND,
  numberIfNumeric,
} from './values/kinds.ts';
import { ABSENT, hasPath, readPath } from './values/paths.ts';
import type * as Type from './types.ts';

/**
 * An immutable list. No method changes it, its input or its items.
 * @example new Collection([3, 1, 2]).sort().take(2) // => [1, 2]
 */
export class Collection<out T> extends BaseCollection<number, T> implements Iterable<T> {
  /** Copies the items of any iterable. For a plain object or a Map, use `collect`. */
  constructor(source?: Iterable<T> | null);
  constructor(source?: Iterable<T> | null, ...more: unknown[]) {
    // A subclass may have parameters of its own, and pass them all on.
    if (new.target === Collection) checkOneSource(source, more);
    super(ownItems(source ?? []));
  }

  /**
   * The same as the `collect` function.
   * @example Collection.make('ab') // => ['a', 'b']
   */
  static readonly make = collect;

  /**
   * A collection of an array, a Set, a Map or a collection; of any other value, a list of one.
   * @example Collection.wrap('ab') // => ['ab']
   */
  static wrap<S>(value?: S): Type.Wrapped<S>;
  static wrap(value?: unknown, ...more: unknown[]): unknown {
    // It is mostly a callback, where any value can come with any key.
    if (more.length > 1) checkOneSource(value, more);
    if (!(QUERY in Object(value))) refusePending(value);
    return collect(value == null || isContainer(value) ? value : [value]);
  }

  /**
   * A list of what a callback gives for 1, 2 and so on up to `count`.
   * @example Collection.times(3, (n) => n * 10) // => [10, 20, 30]
   */
  static times<R = number>(count: number, callback?: Step<number, R>): Collection<R> {
    checkCount(count);
    const numbers = listOf(sequence(count, 1));
    return callback ? numbers.map(callback) : (numbers as unknown as Collection<R>);
  }

  /**
   * The numbers from `from` up or down to `to`, both included.
   * @example Collection.range(3, 6) // => [3, 4, 5, 6]
   */
  static range(from: number, to: number, step = 1): Collection<number> {
    // The allowance keeps the end of a range such as 0 to 0.3 by 0.1 from being rounded away.
    const count = Math.floor(Math.abs((to - from) / step) + 1e-9) + 1;
    if (!Number.isFinite(count * step)) {
      throw new RangeError(`Cannot count from ${from} to ${to} in steps of ${step}.`);
    }
    return listOf(sequence(count, from, Math.abs(step) * Math.sign(to - from)));
  }

  /**
   * A copy of the item at a position, or of a field of the first record; else the fallback.
   * @example collect([1, 2, 3]).get(-1) // => 3
   * @example collect([1, 2, 3]).get(5, () => 0) // => 0
   */
  get<D = null>(position: number, fallback?: Fallback<D, [position: number]>): T | D;
  get<P extends Path<T>, D = null>(key: P, fallback?: Fallback<D, [key: P]>): PathValue<T, P> | D;
  get(key: unknown, fallback?: unknown): unknown {
    return this.read(key, fallback);
  }

  /**
   * A copy of a field of the first record, or else the fallback.
   * @example people.value('name') // => 'Ann'
   */
  value<P extends Path<T>, D = null>(key: P, fallback?: Fallback<D>): PathValue<T, P> | D;
  value(key: string | number, fallback?: unknown): unknown {
    return this.read(String(key), fallback);
  }

  /**
   * An array of deep copies of the items.
   * @example collect(new Set([1, 2])).values() // => [1, 2]
   */
  values(): T[] {
    return this.copies();
  }

  /**
   * Whether some record has all the keys, or the list has all the positions.
   * @example people.has('name', 'age') // => true
   */
  has<P extends Path<T> | number>(...keys: Keys<P>): boolean {
    const wanted: unknown[] = keys.flat();
    return this.arePositions(wanted)
      ? wanted.every((position) => this.positionOf(position) >= 0)
      : this.items.some((item) => isObject(item) && wanted.every((key) => hasPath(item, key)));
  }

  /**
   * Whether `has` holds for any one of the keys.
   * @example people.hasAny('email', 'age') // => true
   */
  hasAny<P extends Path<T> | number>(...keys: Keys<P>): boolean {
    return (keys.flat() as number[]).some((key) => this.has(key));
  }

  /**
   * The items that pass every test; with none, the truthy ones. A test gets the item alone.
   * @example collect([1, 2, 3, 4]).filter((n) => n > 1, (n) => n < 4) // => [2, 3]
   */
  filter(): Collection<Type.Truthy<T>>;
  filter<S extends T>(guard: (item: T) => item is S, ...tests: Step<S>[]): Collection<S>;
  filter(...tests: (Step<T> | Type.Hint<'for an index, use where()'>)[]): Collection<T>;
  filter(...tests: Step<T>[]): unknown {
    const [first = Boolean, ...rest] = tests.map(checkTest);
    return rest.length === 0
      ? this.keep((item) => first(item))
      : this.keep((item) => tests.every((test) => test(item)));
  }

  /**
   * Each item put through the steps from left to right. A step gets the item alone.
   * @example collect([1, 2]).map((n) => n * 2, String) // => ['2', '4']
   */
  map<A>(a: Step<T, A>): Collection<A>;
  map<A, B>(a: Step<T, A>, b: Step<A, B>): Collection<B>;
  map<A, B, C>(a: Step<T, A>, b: Step<A, B>, c: Step<B, C>): Collection<C>;
  map<A, B, C, D>(a: Step<T, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>): Collection<D>;
  map<A, B, C, D, E>(
    a: Step<T, A>,
    b: Step<A, B>,
    c: Step<B, C>,
    d: Step<C, D>,
    e: Step<D, E>,
  ): Collection<E>;
  map<A, B, C, D, E, F>(
    a: Step<T, A>,
    b: Step<A, B>,
    c: Step<B, C>,
    d: Step<C, D>,
    e: Step<D, E>,
    f: Step<E, F>,
  ): Collection<F>;
  map<A, B, C, D, E, F, G>(
    a: Step<T, A>,
    b: Step<A, B>,
    c: Step<B, C>,
    d: Step<C, D>,
    e: Step<D, E>,
    f: Step<E, F>,
    g: Step<F, G>,
    ...more: Step<G, G>[]
  ): Collection<G>;
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- keeps T covariant
  map<S extends Step<T, T> | Type.Hint<'for an index, use entries().map()'>>(
    ...steps: S[]
  ): Collection<T>;
  map(...steps: Step<T, T>[]): unknown {
    const [only] = steps;
    const apply: Step<T, T> =
      only && steps.length === 1
        ? (item) => only(item)
        : (item) => steps.reduce((value, step) => step(value), item);
    return listOf(mapItems(this.items, apply));
  }

  /**
   * Each record with only the given keys, or the items at the given positions.
   * @example people.take(1).only('name') // => [{ name: 'Ann' }]
   * @example collect('abc').only(0, 2) // => ['a', 'c']
   */
  only(...positions: Keys<number>): Collection<T>;
  only<P extends Path<T>>(...keys: Keys<P>): Collection<Type.Picked<T, P>>;
  only(...keys: unknown[]): unknown {
    const wanted = keys.flat();
    if (!this.arePositions(wanted)) return this.map((item) => pickPaths(item, wanted));
    const positions = new Set(wanted.map((position) => this.positionOf(position)));
    return this.keep((_, position) => positions.has(position));
  }

  /**
   * Each record without the given keys, or the items at all but the given positions.
   * @example people.take(1).except('name') // => [{ age: 31 }]
   */
  except(...positions: Keys<number>): Collection<T>;
  except<P extends Path<T>>(...keys: Keys<P>): Collection<Type.Omitted<T, P>>;
  except(...keys: unknown[]): unknown {
    const unwanted = keys.flat();
    return this.arePositions(unwanted)
      ? this.without(unwanted.map((position) => this.positionOf(position)))
      : this.map((item) => omitPaths(item, unwanted));
  }

  /**
   * Each record with only the given keys, as `only` gives.
   * @example people.take(1).select(['age']) // => [{ age: 31 }]
   */
  declare select: this['only'];

  /**
   * The list without the given keys or positions, as `except` gives.
   * @example collect('abc').forget(1) // => ['a', 'c']
   */
  declare forget: this['except'];

  /**
   * The items, then more. An array stays one item.
   * @example collect([1]).append(2, [3]) // => [1, 2, [3]]
   */
  append<U extends unknown[]>(...items: U): Collection<T | U[number]> {
    return this.concat(items);
  }

  /**
   * More items, in the order given, then these.
   * @example collect([3]).prepend(1, 2) // => [1, 2, 3]
   */
  prepend<U extends unknown[]>(...items: U): Collection<T | U[number]> {
    return listOf<T | U[number]>(items.concat(this.items));
  }

  /**
   * The items, then those of an iterable.
   * @example collect('a').concat('bc') // => ['a', 'b', 'c']
   */
  concat<U = T>(items: Iterable<U>): Collection<T | U> {
    return listOf([...this.items, ...(listed(items) as U[])]);
  }

  /**
   * The items, then those of an iterable, as `concat` gives: a list has no keys to overwrite.
   * @example collect([1, 2]).merge([2, 3]) // => [1, 2, 2, 3]
   */
  declare merge: this['concat'];

  /**
   * The items, then those of an iterable, as `concat` gives.
   * @example collect([1]).mergeRecursive([2]) // => [1, 2]
   */
  declare mergeRecursive: this['concat'];

  /**
   * The items, then those of an iterable at the positions that this list lacks.
   * @example collect(['a']).union(['x', 'y']) // => ['a', 'y']
   */
  union<U = T>(items: Iterable<U>): Collection<T | U> {
    return this.concat(listed(items).slice(this.length) as U[]);
  }

  /**
   * The items, `count` times over.
   * @example collect([1, 2]).multiply(2) // => [1, 2, 1, 2]
   */
  multiply(count: number): this {
    checkCount(count);
    return this.pick(sequence(this.length * count).map((i) => i % this.length));
  }

  /**
   * The items, filled up to a size with a value: at the end, or at the start if the size is negative.
   * @example collect([1, 2]).pad(-4, 0) // => [0, 0, 1, 2]
   */
  pad<U = T>(size: number, value: U): Collection<T | U> {
    checkCount(Math.abs(size));
    const padding = listOf(sequence(Math.abs(size) - this.length).map(() => value));
    return size < 0 ? padding.concat(this) : this.concat(padding);
  }

  /**
   * The items, with those of an array or an object put at their positions, as `put` does.
   * @example collect('abc').replace({ 1: 'x', 3: 'y' }) // => ['a', 'x', 'c', 'y']
   */
  replace<U = T>(others: Iterable<U> | Readonly<Record<number, U>>): Collection<T | U> {
    const items: unknown[] = this.items.slice();
    for (const [key, value] of keyedItemsOf(others)) {
      items[checkPosition(numberIfNumeric(key), items.length)] = value;
    }
    return listOf(items as (T | U)[]);
  }

  /**
   * The items with one more before a position, or at the end.
   * @example collect([1, 3]).insert(2, 1) // => [1, 2, 3]
   */
  insert<U = T>(value: U, position = this.length): Collection<T | U> {
    checkWhole('position', position);
    return this.splice(position, 0, [value])[1];
  }

  /**
   * The items with a value at a position, which may be the one after the last.
   * @example collect([1, 2]).put(2, 3) // => [1, 2, 3]
   */
  put(position: number, value: T): Collection<T> {
    return listOf(this.items.toSpliced(checkPosition(position, this.length), 1, value));
  }

  /**
   * The item at a position, or a field of the first record, or else the fallback; and the rest.
   * @example people.take(1).pull('age') // => [31, [{ name: 'Ann' }]]
   */
  override pull<D = null>(position: number, fallback?: Fallback<D>): [removed: T | D, rest: this];
  override pull<P extends Path<T>, D = null>(
    key: P,
    fallback?: Fallback<D>,
  ): [removed: PathValue<T, P> | D, rest: Collection<T | Type.Omitted<T, P>>];
  override pull(key: unknown, fallback?: unknown): unknown {
    if (typeof key !== 'string') return super.pull(key as number, fallback);
    return [this.read(key, fallback), this.set(0, omitPaths(this.items[0], [key]) as T)];
  }

  /**
   * What `slice` gives, and the rest with a replacement in its place.
   * @example collect([1, 2, 3]).splice(1, 1, [8, 9]) // => [[2], [1, 8, 9, 3]]
   */
  splice<U = T>(
    offset: number,
    size?: number,
    replacement?: Iterable<U> & object,
  ): [removed: Collection<T>, rest: Collection<T | U>];
  splice(offset: number, size?: number, replacement: unknown = []): unknown {
    const [start, end] = bounds(this.length, offset, size);
    const added = isObject(replacement) && isIterable(replacement) ? replacement : [replacement];
    const rest = [...this.items.slice(0, start), ...added, ...this.items.slice(end)];
    return [listOf(this.items.slice(start, end)), listOf(rest)];
  }

  /**
   * A fresh array of the items, with nested collections unwrapped.
   * @example collect([collect([1]), 2]).all() // => [[1], 2]
   */
  all(): Type.Unwrapped<T>[] {
    return this.toArray();
  }

  /**
   * What `JSON.stringify` writes: the same as `all`.
   * @example JSON.stringify(collect([1, 2])) // => '[1,2]'
   */
  toJSON(): Type.Unwrapped<T>[] {
    return this.all();
  }

  [Symbol.iterator](): IterableIterator<T> {
    return this.items.values();
  }

  /** The same as {@link map}. */
  declare transform: this['map'];
  /** The same as {@link append}. */
  declare push: this['append'];

  static {
    MAKERS.add(this).add(collect);
    limitArguments(this.prototype, ['all values', 'concat replace union', 'insert', 'splice']);
    alias(this, { transform: 'map', push: 'append' });
    alias(this, { select: 'only', forget: 'except', merge: 'concat', mergeRecursive: 'concat' });
  }

  get [KIND]() {
    return 'list' as const;
  }

  protected keyAt(position: number): number {
    return position;
  }

  protected positionOf(key: unknown): number {
    return resolvePosition(key, this.length);
  }

  protected lookUp(key: unknown): unknown {
    if (typeof key === 'string') {
      return isObject(this.items[0]) ? readPath(this.items[0], key) : ABSENT;
    }
    const position = this.positionOf(key);
    return position < 0 ? ABSENT : this.items[position];
  }

  protected visitor<R>(callback: Visitor<T, R>): Visitor<T, R> {
    // Array methods pass the array too, which must not get out.
    return (item, position) => callback(item, position);
  }

  protected pick(positions: readonly number[]): this {
    return this.withItems(itemsAt(this.items, positions));
  }

  protected keep(test: Visitor<T>): this {
    return this.withItems(filterItems(this.items, test));
  }

  protected separate(test: Visitor<T>): [this, this] {
    const [passed, failed] = partitionItems(this.items, test);
    return [this.withItems(passed), this.withItems(failed)];
  }

  protected withItems(items: readonly T[]): this {
    return listOf(items) as this;
  }

  protected newList<U>(items: readonly U[]): Collection<U> {
    return listOf(items);
  }

  protected newKeyed<K, V>(entries: OwnedEntries<K, V>): KeyedCollection<K, V> {
    return new KeyedCollection(entries);
  }

  /** Numbers name positions in the list, and strings name fields of its records. */
  private arePositions(keys: readonly unknown[]): boolean {
    if (keys.length === 0) return !this.items.some(isRecord);
    return keys.every((key) => typeof key === 'number');
  }
}

/** A list that keeps `items` without copying them. */
export function listOf<T>(items: readonly T[]): Collection<T> {
  return new Collection(new Owned(items));
}

/** The place that a position names in a list, or the one after its last. */
function checkPosition(position: unknown, length: number): number {
  const place = position === length ? length : resolvePosition(position, length);
  if (place >= 0) return place;
  throw new RangeError(`A list of ${length} has no position ${describe(position)}.`);
}

function ownItems<T>(source: Iterable<T>): readonly T[] {
  if (source instanceof Owned) return (source as Owned<T>).items;
  // Unlike `slice`, spreading fills the holes of a sparse array and drops any subclass.
  if (isArray(source) || (isIterable(source) && !(source instanceof Map))) return [...source];
  refusePending(source);
  throw new TypeError(
    'A Collection is a list, made from an iterable. For a plain object or a Map, use collect().',
  );
}

/**
 * Makes a list of any iterable, or a keyed collection of an object or a Map.
 * @example collect(new Set([1, 2])) // => [1, 2]
 * @example collect({ a: 1, b: 2 }).sum() // => 3
 */
export function collect<T = never>(source?: null): Collection<T>;
export function collect<K, V>(
  source: ReadonlyMap<K, V> | KeyedCollection<K, V>,
): KeyedCollection<K, V>;
export function collect<T>(source: Iterable<T> | null | undefined): Collection<T>;
export function collect<S>(source: S): Collected<S>;
export function collect(source?: unknown, ...more: unknown[]): unknown {
  checkOneSource(source, more);
  if (source == null) return new Collection();
  if (isKeyed(source)) return new KeyedCollection(source);
  if (isIterable(source)) return new Collection(source);
  return isRecord(source) ? new KeyedCollection(source) : new Collection([source]);
}
