import {
  MAKERS,
  alias,
  checkOneSource,
  checkTest,
  limitArguments,
  resolve,
  sparingMakers,
} from './arguments.ts';
import { BaseCollection } from './base-collection.ts';
import { type Collection, listOf } from './collection.ts';
import { type Visitor, itemsAt, mapItems, partitionPositions } from './operations/arrays.ts';
import { pairsOf, readEntries } from './operations/entries.ts';
import { type InnerPaths, innerPaths, omitPaths, pickPaths } from './operations/fields.ts';
import { mergeDeeply, nest } from './operations/nesting.ts';
import { OwnedEntries } from './owned.ts';
import type * as Type from './types.ts';
import type { Callback, Fallback, KeyOf, Keys, PathValue } from './types.ts';
import { nameOf, toObject, unwrap } from './values/copy.ts';
import { KeyPositions } from './values/value-index.ts';
import { KIND, isArray, isIterable } from './values/kinds.ts';
import {
  ABSENT,
  type Split,
  hasPath,
  readPath,
  splitAtWildcard,
  splitPath,
} from './values/paths.ts';

/** A path that starts with a key and goes on into its value. */
type Inside<K, V> = `${(K & (string | number)) | '*'}.${Type.Path<V>}`;

/**
 * An immutable map that keeps its keys in order of insertion. Callbacks get `(value, key)`.
 * @example collect({ a: 2, b: 1 }).sort().keys() // => ['b', 'a']
 */
export class KeyedCollection<out K, out V>
  extends BaseCollection<K, V>
  implements Iterable<[K, V]>
{
  private readonly keyList: readonly K[];
  /** Private to the class, so that a deep comparison of two collections does not see it. */
  readonly #fromObject: boolean;
  /** Built on the first look-up, since most collections are only iterated. */
  #positions: KeyPositions | undefined;

  /** Copies the entries of a Map, a plain object or an iterable of `[key, value]` pairs. */
  constructor(source?: Iterable<readonly [K, V]> | OwnedEntries<K, V> | null);
  constructor(source: Readonly<Record<K & PropertyKey, V>>);
  constructor(source?: object | null, ...more: unknown[]) {
    if (new.target === KeyedCollection) checkOneSource(source, more);
    const { keys, items, fromObject } = readEntries(source ?? []) as OwnedEntries<K, V>;
    super(items);
    this.keyList = keys;
    this.#fromObject = fromObject;
  }

  /**
   * A copy of the value at a key or a path, or else the fallback.
   * @example collect({ a: { b: 1 } }).get('a.b') // => 1
   * @example collect({ a: 1 }).get('z', 0) // => 0
   */
  get<D = null>(key: K, fallback?: Fallback<D, [key: K]>): V | D;
  get<P extends Type.Path<V>>(path: `*.${P}`): PathValue<V[], `*.${P}`>;
  get<P extends Type.Path<V>, D = null>(
    path: `${K & (string | number)}.${P}`,
    fallback?: Fallback<D>,
  ): PathValue<V, P> | D;
  get(key: unknown, fallback?: unknown): unknown {
    return this.read(key, fallback);
  }

  /**
   * The value at a key, as `get` gives.
   * @example collect({ a: 1 }).value('a') // => 1
   */
  declare value: this['get'];

  /**
   * A list of the values.
   * @example collect({ a: 1, b: 2 }).values() // => [1, 2]
   */
  values(): Collection<V> {
    return listOf(this.items);
  }

  /**
   * Whether all the keys are there.
   * @example collect({ a: null, b: 2 }).has('a', 'b') // => true
   */
  has<P extends K | Inside<K, V>>(...keys: Keys<P>): boolean {
    return this.flatKeys(keys).every((key) => this.lookUp(key) !== ABSENT);
  }

  /**
   * Whether any of the keys is there.
   * @example collect({ a: 1 }).hasAny(['a', 'z']) // => true
   */
  hasAny<P extends K | Inside<K, V>>(...keys: Keys<P>): boolean {
    return this.flatKeys(keys).some((key) => this.lookUp(key) !== ABSENT);
  }

  /**
   * The entries that pass every test; with none, those with truthy values.
   * @example collect({ a: 1, b: 2 }).filter((n, key) => key !== 'a') // => { b: 2 }
   */
  filter(): KeyedCollection<K, Type.Truthy<V>>;
  filter<S extends V>(
    guard: (value: V, key: K) => value is S,
    ...tests: Callback<S, K>[]
  ): KeyedCollection<K, S>;
  filter(...tests: Callback<V, K>[]): KeyedCollection<K, V>;
  filter(...tests: Callback<V, K>[]): unknown {
    tests.forEach(checkTest);
    if (tests.length === 0) return this.keep(Boolean);
    return this.keep(this.visitor((value, key) => tests.every((test) => test(value, key))));
  }

  /**
   * The same keys, with each value put through the steps from left to right.
   * @example collect({ a: 1, b: 2 }).map((n, key) => key + n) // => { a: 'a1', b: 'b2' }
   */
  map<A>(a: Callback<V, K, A>): KeyedCollection<K, A>;
  map<A, B>(a: Callback<V, K, A>, b: Callback<A, K, B>): KeyedCollection<K, B>;
  map<A, B, C>(
    a: Callback<V, K, A>,
    b: Callback<A, K, B>,
    c: Callback<B, K, C>,
    ...more: Callback<C, K, C>[]
  ): KeyedCollection<K, C>;
  map(...steps: Callback<V, K, V>[]): KeyedCollection<K, V>;
  map(...steps: Callback<V, K, V>[]): unknown {
    const calls = steps.map((step) => sparingMakers(step));
    const apply = this.visitor((start, key) => calls.reduce((v, step) => step(v, key), start));
    return this.withItems(mapItems(this.items, apply));
  }

  /**
   * The entries with the given keys, in their present order.
   * @example collect({ a: 1, b: 2, c: 3 }).only('c', 'a') // => { a: 1, c: 3 }
   */
  only(...keys: Keys<K>): KeyedCollection<K, V>;
  only<P extends K | Inside<K, V>>(...paths: Keys<P>): KeyedCollection<K, unknown>;
  only(...keys: unknown[]): unknown {
    const wanted = this.pathsByPosition(keys);
    return this.trim(wanted, pickPaths).keep((_, position) => wanted.has(position));
  }

  /**
   * The entries with all but the given keys.
   * @example collect({ a: 1, b: 2 }).except('a') // => { b: 2 }
   */
  except(...keys: Keys<K>): KeyedCollection<K, V>;
  except<P extends K | Inside<K, V>>(...paths: Keys<P>): KeyedCollection<K, unknown>;
  except(...keys: unknown[]): unknown {
    const unwanted = this.pathsByPosition(keys);
    return this.trim(unwanted, omitPaths).keep((_, position) => unwanted.get(position) !== null);
  }

  /**
   * The entries with the given keys, as `only` gives.
   * @example collect({ a: 1, b: 2 }).select(['b']) // => { b: 2 }
   */
  declare select: this['only'];

  /**
   * The entries without the given keys, as `except` gives.
   * @example collect({ a: 1, b: 2 }).forget('b') // => { a: 1 }
   */
  declare forget: this['except'];

  /**
   * The value at a key or a path, or else the fallback, and the rest.
   * @example collect({ a: { b: 1, c: 2 } }).pull('a.b') // => [1, { a: { c: 2 } }]
   */
  override pull<D = null>(key: K, fallback?: Fallback<D>): [removed: V | D, rest: this];
  override pull<P extends Type.Path<V>>(
    path: `*.${P}`,
  ): [removed: PathValue<V[], `*.${P}`>, rest: KeyedCollection<K, unknown>];
  override pull<P extends Type.Path<V>, D = null>(
    path: `${K & (string | number)}.${P}`,
    fallback?: Fallback<D>,
  ): [removed: PathValue<V, P> | D, rest: KeyedCollection<K, unknown>];
  override pull(key: unknown, fallback?: unknown): unknown {
    if (typeof key !== 'string') return super.pull(key as K, fallback);
    return [this.read(key, () => resolve(fallback)), this.except(key as K)];
  }

  /**
   * The entries with one added, or replaced where it stands.
   * @example collect({ a: 1 }).put('b', 2) // => { a: 1, b: 2 }
   */
  put<const L = K, U = V>(key: L, value: U): KeyedCollection<K | L, V | U> {
    return this.merge<L, U>([[key, value]]);
  }

  /**
   * The entries with one put first. The value comes before its key, as in Laravel.
   * @example collect({ b: 2 }).prepend(1, 'a').keys() // => ['a', 'b']
   */
  prepend<U = V, const L = K>(value: U, key: L): KeyedCollection<K | L, V | U> {
    return this.take(0).put(key, value).union(this);
  }

  /**
   * The entries of both; where they share a key, the other's value wins.
   * @example collect({ a: 1, b: 2 }).merge({ b: 8, c: 9 }) // => { a: 1, b: 8, c: 9 }
   */
  merge<L, U>(other: Iterable<readonly [L, U]>): KeyedCollection<K | L, V | U>;
  merge<O extends object>(other: O): KeyedCollection<K | KeyOf<O>, V | O[keyof O]>;
  merge(other: object): unknown {
    return this.withEntries(this.followedBy(other));
  }

  /**
   * The entries of both, as `merge` gives.
   * @example collect({ a: 1, b: 2 }).replace({ b: 8 }) // => { a: 1, b: 8 }
   */
  declare replace: this['merge'];

  /**
   * The entries of both; where they share a key, records are merged and other values are listed.
   * @example collect({ a: { b: 1 } }).mergeRecursive({ a: { b: 2, c: 3 } }) // => { a: { b: [1, 2], c: 3 } }
   */
  mergeRecursive<L>(other: Iterable<readonly [L, unknown]>): KeyedCollection<K | L, unknown>;
  mergeRecursive<O extends object>(other: O): KeyedCollection<K | KeyOf<O>, unknown>;
  mergeRecursive(other: object): unknown {
    return this.withEntries(mergeDeeply(this.followedBy(other)));
  }

  /**
   * The entries with dotted keys turned into nested objects, and into arrays where they count from 0.
   * @example collect({ 'a.b': 1, 'a.c.0': 2 }).undot() // => { a: { b: 1, c: [2] } }
   */
  undot(): KeyedCollection<K | string, unknown>;
  undot(): unknown {
    return this.withEntries(nest([...this]));
  }

  /**
   * The entries of both; where they share a key, this one's value wins.
   * @example collect({ a: 1, b: 2 }).union({ b: 8, c: 9 }) // => { a: 1, b: 2, c: 9 }
   */
  union<L, U>(other: Iterable<readonly [L, U]>): KeyedCollection<K | L, V | U>;
  union<O extends object>(other: O): KeyedCollection<K | KeyOf<O>, V | O[keyof O]>;
  union(other: object): unknown {
    return this.merge(other).merge(this);
  }

  /**
   * A fresh plain object of the entries, with nested collections unwrapped.
   * @example collect(new Map([['a', collect([1])]])).all() // => { a: [1] }
   */
  all<L extends K = K>(): Type.PlainObject<L, V> {
    const entries = this.keyList.map((key, i) => [key, unwrap(this.items[i])] as const);
    return toObject(entries) as Type.PlainObject<L, V>;
  }

  /**
   * What `JSON.stringify` writes: the same as `all`.
   * @example JSON.stringify(collect({ a: 1 })) // => '{"a":1}'
   */
  toJSON<L extends K = K>(): Type.PlainObject<L, V> {
    return this.all<L>();
  }

  *[Symbol.iterator](): IterableIterator<[K, V]> {
    for (let i = 0; i < this.length; i++) yield [this.keyAt(i), this.items[i]!];
  }

  /** The same as {@link map}. */
  declare transform: this['map'];

  static {
    MAKERS.add(this);
    limitArguments(this.prototype, ['all undot values', 'merge mergeRecursive union']);
    alias(this, { transform: 'map', value: 'get', replace: 'merge' });
    alias(this, { select: 'only', forget: 'except' });
  }

  get [KIND]() {
    return 'keyed' as const;
  }

  protected keyAt(position: number): K {
    return this.keyList[position]!;
  }

  protected positionOf(key: unknown): number {
    this.#positions ??= new KeyPositions(this.keyList);
    const position = this.#positions.of(key);
    const mayBeSpelled = position < 0 && this.#fromObject && typeof key === 'number';
    return mayBeSpelled ? this.#positions.of(String(key)) : position;
  }

  protected lookUp(key: unknown): unknown {
    const [position, rest] = this.locate(key);
    if (position < 0) {
      // Keys are often data, so '*' or '*.com' is only a path if it leads into one of the values.
      const inner = splitAtWildcard(key)?.[1];
      const isPath = inner && this.items.some((value) => hasPath(value, inner));
      return isPath ? readPath(this.items, key) : ABSENT;
    }
    return rest === undefined ? this.items[position] : readPath(this.items[position], rest);
  }

  protected visitor<R>(callback: Callback<V, K, R>): Visitor<V, R> {
    return (value, position) => callback(value, this.keyAt(position));
  }

  protected pick(positions: readonly number[]): this {
    return this.withItems(itemsAt(this.items, positions), itemsAt(this.keyList, positions));
  }

  protected keep(test: Visitor<V>): this {
    return this.pick(partitionPositions(this.items, test)[0]);
  }

  protected separate(test: Visitor<V>): [this, this] {
    const [passed, failed] = partitionPositions(this.items, test);
    return [this.pick(passed), this.pick(failed)];
  }

  protected withItems(items: readonly V[], keys = this.keyList): this {
    return this.newKeyed(new OwnedEntries(keys, items, this.#fromObject)) as this;
  }

  protected newList<T>(items: readonly T[]): Collection<T> {
    return listOf(items);
  }

  protected newKeyed<L, T>(entries: OwnedEntries<L, T>): KeyedCollection<L, T> {
    return new KeyedCollection(entries);
  }

  private withEntries(entries: readonly unknown[]): this {
    const { keys, items } = readEntries(entries);
    return this.withItems(items as V[], keys as K[]);
  }

  /** These entries and then another's, whose keys are spelled as they are here. */
  private followedBy(other: object): (readonly [unknown, unknown])[] {
    // An object can only spell the key 1 as '1'.
    const isSpelled = other instanceof KeyedCollection ? other.#fromObject : !isIterable(other);
    const names = new Map<unknown, K>(
      isSpelled ? this.keyList.map((key) => [nameOf(key), key]) : [],
    );
    const pairs = pairsOf(other).map(([key, value]) => {
      const position = this.positionOf(key);
      if (position >= 0) return [this.keyAt(position), value] as const;
      return [names.has(key) ? names.get(key) : key, value] as const;
    });
    return [...this, ...pairs];
  }

  /** The position of the entry that a key or a path starts at, and the rest of the path. */
  private locate(path: unknown): Split<number> {
    const [key, rest] = splitPath(path, (key) => this.positionOf(key) >= 0) ?? [ABSENT];
    return [this.positionOf(key), rest];
  }

  /** An array stands for the keys in it, unless it is a key itself. */
  private flatKeys(keys: readonly unknown[]): unknown[] {
    return keys.flatMap((key) => (isArray(key) && this.positionOf(key) < 0 ? key : [key]));
  }

  private pathsByPosition(paths: readonly unknown[]): InnerPaths<number> {
    const found = this.flatKeys(paths).filter((path) => this.lookUp(path) !== ABSENT);
    return innerPaths(
      found.flatMap((path): Split<number>[] => {
        const split = this.locate(path);
        return split[0] >= 0 ? [split] : this.items.map((_, i) => [i, splitAtWildcard(path)![1]]);
      }),
    );
  }

  /** Cuts down the values that paths lead into. */
  private trim(paths: InnerPaths<number>, cut: typeof pickPaths): this {
    return this.withItems(
      mapItems(this.items, (value, position) => {
        const inner = paths.get(position);
        return inner ? (cut(value, inner) as V) : value;
      }),
    );
  }
}
