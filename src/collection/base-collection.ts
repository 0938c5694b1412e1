/* eslint-disable @typescript-eslint/no-unnecessary-type-parameters --
   Keys are typed through a parameter so that the class stays covariant: a collection of a subtype
   can then stand for one of its supertype. */
import {
  alias,
  checkFlag,
  checkTest,
  checkWhole,
  limitArguments,
  listed,
  resolve,
  sparingMakers,
} from './arguments.ts';
import type { Collection } from './collection.ts';
import { ItemNotFoundError, MultipleItemsFoundError } from './errors.ts';
import type { KeyedCollection } from './keyed-collection.ts';
import { filterItems, itemsAt, mapItems, sequence, type Visitor } from './operations/arrays.ts';
import { keyedItemsOf, pairsOf, readEntries } from './operations/entries.ts';
import { collapse, flatten } from './operations/flattening.ts';
import { firstOfEach, group, pair, repeatedPositions, tally } from './operations/grouping.ts';
import {
  among,
  between,
  comparing,
  equalTo,
  isOperator,
  not,
  sameAs,
  sameAsAny,
  someDeep,
} from './operations/matching.ts';
import { extreme, median, modes, total } from './operations/numbers.ts';
import { randomPosition, randomPositions } from './operations/random.ts';
import { isComparator, isDescending, isDirection, sortedPositions } from './operations/sorting.ts';
import { OwnedEntries } from './owned.ts';
import type { Callback, Comparison, Selected, Selector } from './types.ts';
import { deepCopy, unwrapEach } from './values/copy.ts';
import { describe, describeContents } from './values/describe.ts';
import { isEntity } from './values/entities.ts';
import { equal } from './values/equality.ts';
import {
  isArray,
  isIterable,
  isKeyed,
  isMissing,
  isObject,
  isRecord,
  valuesOf,
} from './values/kinds.ts';
import { ABSENT, hasPath, hasWildcard, pathReader } from './values/paths.ts';
import * as slicing from './operations/slicing.ts';
import type * as Type from './types.ts';

/**
 * What lists and keyed collections share. `V` is an item and `K` its key, which in a list is its
 * position. The examples use:
 *
 * ```js
 * const people = collect([
 *   { name: 'Ann', age: 31 },
 *   { name: 'Bo', age: 25 },
 *   { name: 'Cy', age: 31 },
 * ]);
 * ```
 */
export abstract class BaseCollection<out K, out V> {
  protected readonly items: readonly V[];

  protected constructor(items: readonly V[]) {
    this.items = items;
  }

  /** The key of the item at a position. */
  protected abstract keyAt(position: number): K;
  /** The position of the item with a key, or -1. */
  protected abstract positionOf(key: unknown): number;
  /** What a key or a path leads to, or `ABSENT`. */
  protected abstract lookUp(key: unknown): unknown;
  /** Adapts a callback that wants keys to loops that give positions. */
  protected abstract visitor<R>(callback: Callback<V, K, R>): Visitor<V, R>;
  /** A collection of this kind, of the items at the given positions. */
  protected abstract pick(positions: readonly number[]): this;
  /** A collection of this kind, of the items that pass a test. */
  protected abstract keep(test: Visitor<V>): this;
  /** Two collections of this kind: the items that pass a test, and the rest. */
  protected abstract separate(test: Visitor<V>): [this, this];
  /** A collection of this kind with the same keys, and other items. */
  protected abstract withItems(items: readonly V[]): this;
  // The two classes extend this one, so it cannot import them to make their instances.
  protected abstract newList<T>(items: readonly T[]): Collection<T>;
  protected abstract newKeyed<L, T>(entries: OwnedEntries<L, T>): KeyedCollection<L, T>;

  // Making

  /**
   * A new collection of the same items.
   * @example collect([1, 2]).collect() // => [1, 2]
   */
  collect(): this {
    return this.withItems(this.items);
  }

  /**
   * A new collection of deep copies of the items.
   * @example collect([{ a: [1] }]).clone() // => [{ a: [1] }]
   */
  clone(): this {
    return this.withItems(this.copies());
  }

  // Finding

  /**
   * A copy of the first item, or of the first that passes a test; else the fallback, or `null`.
   * @example collect([1, 2, 3]).first((n) => n > 1) // => 2
   */
  first<S extends V>(test: (value: V, key: K) => value is S): S | null;
  first(test?: Callback<V, K>): V | null;
  first<D>(test: Callback<V, K> | null, fallback: Type.Fallback<D>): V | D;
  first(test?: Callback<V, K> | null, fallback?: unknown): unknown {
    return this.copyAt(test ? this.items.findIndex(this.visitor(checkTest(test))) : 0, fallback);
  }

  /**
   * A copy of the last item, or of the last that passes a test; else the fallback, or `null`.
   * @example collect([1, 2, 3]).last((n) => n < 3) // => 2
   */
  last<S extends V>(test: (value: V, key: K) => value is S): S | null;
  last(test?: Callback<V, K>): V | null;
  last<D>(test: Callback<V, K> | null, fallback: Type.Fallback<D>): V | D;
  last(test?: Callback<V, K> | null, fallback?: unknown): unknown {
    const position = test
      ? this.items.findLastIndex(this.visitor(checkTest(test)))
      : this.length - 1;
    return this.copyAt(position, fallback);
  }

  /**
   * A copy of the first item that `where` would keep, or `null`.
   * @example people.firstWhere('age', '<', 30) // => { name: 'Bo', age: 25 }
   */
  firstWhere<S extends Selector<V, K>>(key: S, ...rest: Comparison<V, S>): V | null {
    return this.copyAt(this.items.findIndex(this.condition(key, comparing(rest))));
  }

  /**
   * A copy of the first item, or of the first that matches; throws `ItemNotFoundError` if none does.
   * @example collect([1, 2, 3]).firstOrFail((n) => n > 1) // => 2
   */
  firstOrFail<S extends Selector<V, K>>(key?: S, ...rest: Comparison<V, S>): V {
    const position = this.items.findIndex(this.optionalCondition(key, rest));
    if (position < 0) throw new ItemNotFoundError();
    return deepCopy(this.items[position]!);
  }

  /**
   * A copy of the one item that matches; throws `ItemNotFoundError` or `MultipleItemsFoundError`.
   * @example people.sole('age', 25) // => { name: 'Bo', age: 25 }
   */
  sole<S extends Selector<V, K>>(key?: S, ...rest: Comparison<V, S>): V {
    const matches = this.keep(this.optionalCondition(key, rest));
    if (matches.length > 1) throw new MultipleItemsFoundError(matches.length);
    return matches.firstOrFail();
  }

  /**
   * The position or key of the first item that equals a value, passes a test or meets a condition.
   * @example collect([2, 4, 6]).search('4') // => 1
   * @example people.search('name', 'Cy') // => 2
   */
  search(sought: Type.ValueOrTest<V, K>, strict?: boolean): K | null;
  search<S extends Selector<V, K>>(key: S, ...rest: Type.Search<V, S>): K | null;
  search(...sought: unknown[]): K | null {
    const position = this.seek(sought);
    return position < 0 ? null : this.keyAt(position);
  }

  /**
   * A copy of the item after the one that `search` finds, or `null`.
   * @example collect([1, 2, 3]).after(2) // => 3
   */
  after(sought: Type.ValueOrTest<V, K>, strict?: boolean): V | null;
  after<S extends Selector<V, K>>(key: S, ...rest: Type.Search<V, S>): V | null;
  after(...sought: unknown[]): V | null {
    const position = this.seek(sought);
    return position < 0 ? null : this.copyAt(position + 1);
  }

  /**
   * A copy of the item before the one that `search` finds, or `null`.
   * @example collect([1, 2, 3]).before(2) // => 1
   */
  before(sought: Type.ValueOrTest<V, K>, strict?: boolean): V | null;
  before<S extends Selector<V, K>>(key: S, ...rest: Type.Search<V, S>): V | null;
  before(...sought: unknown[]): V | null {
    return this.copyAt(this.seek(sought) - 1);
  }

  /**
   * A random item, or a list of `count` of them; more than there are needs `allowRepeats`.
   * @example collect([7]).random(3, true) // => [7, 7, 7]
   */
  random(): V | null;
  random(count: number | ((collection: this) => number), allowRepeats?: boolean): Collection<V>;
  random(count?: number | ((collection: this) => number), allowRepeats = false): unknown {
    if (count === undefined) return this.copyAt(randomPosition(this.length));
    const wanted = typeof count === 'function' ? count(this) : count;
    return this.newList(itemsAt(this.items, randomPositions(this.length, wanted, allowRepeats)));
  }

  // Testing

  /**
   * The number of items.
   * @example collect('abc').length // => 3
   */
  get length(): number {
    return this.items.length;
  }

  /**
   * The number of items, or of those that `where` would keep.
   * @example collect({ a: 1, b: 2 }).count() // => 2
   */
  count<S extends Selector<V, K>>(key?: S, ...rest: Comparison<V, S>): number {
    return key == null ? this.length : this.keep(this.matcher([key, ...rest])).length;
  }

  /**
   * Whether there are no items.
   * @example collect([]).isEmpty() // => true
   */
  isEmpty(): boolean {
    return this.length === 0;
  }

  /**
   * Whether there is an item.
   * @example collect([0]).isNotEmpty() // => true
   */
  isNotEmpty(): boolean {
    return this.length > 0;
  }

  /**
   * Whether there is exactly one item, or exactly one that `where` would keep.
   * @example people.containsOneItem('age', 25) // => true
   */
  containsOneItem<S extends Selector<V, K>>(key?: S, ...rest: Comparison<V, S>): boolean {
    return this.count(key, ...rest) === 1;
  }

  /**
   * Whether an item loosely equals a value, passes a test, or has a key with a value.
   * @example people.contains('age', '25') // => true
   * @example people.contains('Bo') // => true
   */
  contains<S extends Type.Sought<V, K>>(...sought: S): boolean {
    return this.holds(sought, true);
  }

  /**
   * `contains`, by strict equality.
   * @example collect([1, 2]).containsStrict('2') // => false
   */
  containsStrict<S extends Type.Sought<V, K>>(...sought: S): boolean {
    return this.holds(sought, false);
  }

  /**
   * The opposite of `contains`.
   * @example collect([1, 2]).doesntContain(3) // => true
   */
  doesntContain<S extends Type.Sought<V, K>>(...sought: S): boolean {
    return !this.holds(sought, true);
  }

  /**
   * `contains`, for the items and everything inside them at any depth.
   * @example collect([{ a: { b: [7] } }]).containsDeep(7) // => true
   */
  containsDeep(...sought: [valueOrTest: unknown] | [key: string, value: unknown]): boolean {
    const [first, ...rest] = sought;
    if (rest.length > 0) {
      const matches = this.condition(first, comparing(rest));
      return someDeep([this], (value) => hasPath(value, first) && matches(value as V, 0));
    }
    const isTest = typeof first === 'function';
    return someDeep(this.items, isTest ? (first as () => unknown) : equalTo(first, true));
  }

  /**
   * Whether every item passes a test, or would be kept by `where`.
   * @example people.every('age', '>', 18) // => true
   */
  every<S extends Selector<V, K>>(key?: S, ...rest: Comparison<V, S>): boolean {
    return this.items.every(this.condition(key, comparing(rest)));
  }

  /**
   * Whether another iterable has strictly equal items in the same order.
   * @example collect([1, { a: 2 }]).equals(new Set([1, { a: 2 }])) // => true
   */
  equals(other: Iterable<unknown> | Readonly<Record<string, unknown>>): boolean {
    if (!isKeyed(this)) return isIterable(other) && equal(this.items, Array.from(other));
    return isObject(other) && equal([...this], isIterable(other) ? [...other] : pairsOf(other));
  }

  /**
   * The opposite of `equals`.
   * @example collect([1, 2]).notEquals([2, 1]) // => true
   */
  notEquals(other: Iterable<unknown> | Readonly<Record<string, unknown>>): boolean {
    return !this.equals(other);
  }

  // Filtering

  /**
   * The items that fail a test or a condition; with neither, the falsy ones.
   * @example collect([1, 2, 3]).reject((n) => n > 2) // => [1, 2]
   */
  reject(test?: Callback<V, K>): this;
  reject<S extends Selector<V, K>>(key: S, ...rest: Comparison<V, S>): this;
  reject(...sought: unknown[]): this {
    const passes = sought[0] === undefined ? Boolean : this.matcher(sought);
    return this.keep((item, position) => !passes(item, position));
  }

  /**
   * Two collections: the items that pass a test, or that `where` would keep, and the rest.
   * @example collect([1, 2, 3]).partition((n) => n > 1) // => [[2, 3], [1]]
   */
  partition<S extends V>(
    guard: (value: V, key: K) => value is S,
  ): [Type.Holding<this, K, S>, Type.Holding<this, K, Type.Others<V, S>>];
  partition<S extends Selector<V, K>>(key: S, ...rest: Comparison<V, S>): [this, this];
  partition(key: unknown, ...rest: unknown[]): unknown {
    return this.separate(
      typeof key === 'function' && rest.length === 0
        ? this.reader(checkTest(key))
        : this.condition(key, comparing(rest)),
    );
  }

  /**
   * The items whose key is truthy, loosely equals a value, or compares to it by an operator.
   * @example people.where('age', '>', 30).pluck('name') // => ['Ann', 'Cy']
   */
  where<S extends Selector<V, K>>(key: S, ...rest: Comparison<V, S>): this {
    return this.keep(this.condition(key, comparing(rest)));
  }

  /**
   * The items whose key is among the values, loosely unless `strict`.
   * @example people.whereIn('age', [25, 40]).pluck('name') // => ['Bo']
   */
  whereIn<S extends Selector<V, K>>(
    key: S,
    values: Iterable<Type.Operand<V, S> | null>,
    strict = false,
  ): this {
    return this.keep(this.condition(key, among(values, !checkFlag(strict))));
  }

  /**
   * The items that `whereIn` leaves out.
   * @example people.whereNotIn('age', [25, 40]).pluck('name') // => ['Ann', 'Cy']
   */
  whereNotIn<S extends Selector<V, K>>(
    key: S,
    values: Iterable<Type.Operand<V, S> | null>,
    strict = false,
  ): this {
    return this.keep(not(this.condition(key, among(values, !checkFlag(strict)))));
  }

  /**
   * The items whose key lies in a range, both ends included.
   * @example people.whereBetween('age', [25, 30]).pluck('name') // => ['Bo']
   */
  whereBetween<S extends Selector<V, K>>(key: S, range: Type.Range<V, S>): this {
    return this.keep(this.condition(key, between(range)));
  }

  /**
   * The items that `whereBetween` leaves out.
   * @example people.whereNotBetween('age', [25, 30]).pluck('name') // => ['Ann', 'Cy']
   */
  whereNotBetween<S extends Selector<V, K>>(key: S, range: Type.Range<V, S>): this {
    return this.keep(not(this.condition(key, between(range))));
  }

  /**
   * The items that are `null` or `undefined`, or whose key is.
   * @example collect([{ a: 0 }, { a: null }, {}]).whereNull('a') // => [{ a: null }, {}]
   */
  whereNull<S extends Selector<V, K>>(key?: S): this {
    return this.keep(this.condition(key, (value) => value === null));
  }

  /**
   * The items that `whereNull` leaves out.
   * @example collect([{ a: 0 }, { a: null }, {}]).whereNotNull('a') // => [{ a: 0 }]
   */
  whereNotNull(): Type.Holding<this, K, NonNullable<V>>;
  whereNotNull<S extends Selector<V, K>>(
    key: S | undefined,
  ): Type.Holding<this, K, V & Type.Having<S>>;
  whereNotNull(key?: unknown): unknown {
    return this.keep(not(this.condition(key, (value) => value === null)));
  }

  /**
   * The items that are instances of a class, or of any one in an array of classes.
   * @example collect([new Date(0), 1]).whereInstanceOf(Date) // => [new Date(0)]
   */
  whereInstanceOf<C extends Type.Class>(
    types: C | readonly C[],
  ): Type.Holding<this, K, InstanceType<C>>;
  whereInstanceOf(types: Type.Class | readonly Type.Class[]): unknown {
    const classes = [types].flat();
    return this.keep((item) => classes.some((type) => item instanceof type));
  }

  /**
   * The first of each item, or the first item with each key, strictly unless told otherwise.
   * @example people.unique('age').pluck('name') // => ['Ann', 'Bo']
   */
  unique<S extends Selector<V, K>>(key?: S | null, strict = true): this {
    if (checkFlag(strict)) return this.keep(firstOfEach(this.reader(key)));
    return this.without(repeatedPositions(this.column(key), true));
  }

  /**
   * The items, or the values of a key, that loosely equal an earlier one, by position or key.
   * @example collect(['a', 'b', 'a']).duplicates() // => { 2: 'a' }
   */
  duplicates(key?: null, strict?: boolean): KeyedCollection<K, V>;
  duplicates<S extends Selector<V, K>>(
    key: S,
    strict?: boolean,
  ): KeyedCollection<K, Selected<V, S>>;
  duplicates(key?: unknown, strict = false): unknown {
    const values = this.column(key);
    const positions = repeatedPositions(values, !checkFlag(strict));
    const keys = positions.map((position) => this.keyAt(position));
    return this.newKeyed(new OwnedEntries(keys, itemsAt(values, positions)));
  }

  /**
   * The items that are not among the values, by strict equality.
   * @example collect('hello').diff('lo') // => ['h', 'e']
   */
  diff(values: Iterable<unknown> | Readonly<Record<string, unknown>>): this {
    return this.keep(not(sameAsAny(values)));
  }

  /**
   * The items that are among the values, by strict equality.
   * @example collect([1, 2, 3]).intersect([3, 2, 9]) // => [2, 3]
   */
  intersect(values: Iterable<unknown> | Readonly<Record<string, unknown>>): this {
    return this.keep(sameAsAny(values));
  }

  /**
   * The items whose key, or position, another collection does not have.
   * @example collect({ a: 1, b: 2 }).diffKeys({ a: 9 }) // => { b: 2 }
   */
  diffKeys(other: object): this {
    return this.without(this.positionsOfKeys(other));
  }

  /**
   * The items whose key, or position, another collection has too.
   * @example collect({ a: 1, b: 2 }).intersectByKeys({ a: 9 }) // => { a: 1 }
   */
  intersectByKeys(other: object): this {
    const wanted = new Set(this.positionsOfKeys(other));
    return this.keep((_, position) => wanted.has(position));
  }

  /**
   * The items that another collection does not have under the same key, or at the same position.
   * @example collect({ a: 1, b: 2 }).diffAssoc({ a: 1, b: 9 }) // => { b: 2 }
   */
  diffAssoc(other: object): this {
    return this.without(
      keyedItemsOf(other).map(([key, value]) => {
        const position = this.positionOf(key);
        return equal(this.items[position], value) ? position : -1;
      }),
    );
  }

  // Slicing

  /**
   * The items from an offset, at most `size` of them. Either counts from the end when negative.
   * @example collect([1, 2, 3, 4]).slice(1, 2) // => [2, 3]
   */
  slice(offset = 0, size?: number): this {
    const [start, end] = slicing.bounds(this.length, offset, size);
    return this.pick(sequence(end - start, start));
  }

  /**
   * At most `count` items; from the end when it is negative.
   * @example collect([1, 2, 3]).take(-2) // => [2, 3]
   */
  take(count: number): this {
    checkWhole('count', count);
    return count < 0 ? this.slice(count) : this.slice(0, count);
  }

  /**
   * The items before the first that equals a value or passes a test.
   * @example collect([1, 2, 3]).takeUntil(3) // => [1, 2]
   */
  takeUntil(sought: Type.ValueOrTest<V, K>): this;
  takeUntil<S extends Selector<V, K>>(key: S, ...rest: Comparison<V, S>): this;
  takeUntil(...sought: unknown[]): this {
    return this.take(this.countUntil(this.matcher(sought)));
  }

  /**
   * The items before the first that fails a test.
   * @example collect([1, 2, 3, 1]).takeWhile((n) => n < 3) // => [1, 2]
   */
  takeWhile(test: Callback<V, K>): this;
  takeWhile<S extends Selector<V, K>>(key: S, ...rest: Comparison<V, S>): this;
  takeWhile(...sought: unknown[]): this {
    return this.take(this.countUntil(not(this.matcher(sought))));
  }

  /**
   * All but the first `count` items.
   * @example collect([1, 2, 3]).skip(1) // => [2, 3]
   */
  skip(count: number): this {
    checkWhole('count', count, 0);
    return this.slice(count);
  }

  /**
   * The items from the first that equals a value or passes a test.
   * @example collect([1, 2, 3]).skipUntil(2) // => [2, 3]
   */
  skipUntil(sought: Type.ValueOrTest<V, K>): this;
  skipUntil<S extends Selector<V, K>>(key: S, ...rest: Comparison<V, S>): this;
  skipUntil(...sought: unknown[]): this {
    return this.skip(this.countUntil(this.matcher(sought)));
  }

  /**
   * The items from the first that fails a test.
   * @example collect([1, 2, 3, 1]).skipWhile((n) => n < 3) // => [3, 1]
   */
  skipWhile(test: Callback<V, K>): this;
  skipWhile<S extends Selector<V, K>>(key: S, ...rest: Comparison<V, S>): this;
  skipWhile(...sought: unknown[]): this {
    return this.skip(this.countUntil(not(this.matcher(sought))));
  }

  /**
   * Every `step`-th item, from an offset.
   * @example collect('abcde').nth(2, 1) // => ['b', 'd']
   */
  nth(step: number, offset = 0): this {
    return this.pick(slicing.everyNth(this.length, step, offset));
  }

  /**
   * The items on a page. The first page is 1.
   * @example collect([1, 2, 3, 4, 5]).forPage(2, 2) // => [3, 4]
   */
  forPage(page: number, perPage: number): this {
    checkWhole('page', page, 1);
    checkWhole('page size', perPage, 1);
    return this.slice(page === 1 ? 0 : (page - 1) * perPage, perPage);
  }

  /**
   * Collections of `size` items each; the last may be smaller.
   * @example collect([1, 2, 3]).chunk(2) // => [[1, 2], [3]]
   */
  chunk(size: number): Collection<this> {
    return this.pickEach(slicing.chunks(this.length, size));
  }

  /**
   * Every whole window of `size` items, each `step` after the last.
   * @example collect([1, 2, 3]).sliding(2) // => [[1, 2], [2, 3]]
   */
  sliding(size = 2, step = 1): Collection<this> {
    return this.pickEach(slicing.windows(this.length, size, step));
  }

  /**
   * At most `count` groups, as even in size as can be.
   * @example collect([1, 2, 3, 4]).split(3) // => [[1, 2], [3], [4]]
   */
  split(count: number): Collection<this> {
    return this.pickEach(slicing.evenGroups(this.length, count));
  }

  /**
   * At most `count` groups, each filled before the next begins.
   * @example collect([1, 2, 3, 4, 5, 6, 7]).splitIn(3) // => [[1, 2, 3], [4, 5, 6], [7]]
   */
  splitIn(count: number): Collection<this> {
    return this.pickEach(slicing.filledGroups(this.length, count));
  }

  /**
   * At most `count` groups, dealt round-robin like cards.
   * @example collect([1, 2, 3, 4, 5]).deal(2) // => [[1, 3, 5], [2, 4]]
   */
  deal(count: number): Collection<this> {
    return this.pickEach(slicing.dealtHands(this.length, count));
  }

  // Reshaping

  /**
   * A list of the keys, or of the positions.
   * @example collect({ a: 1, b: 2 }).keys() // => ['a', 'b']
   */
  keys(): Collection<K> {
    return this.newList(this.keyColumn());
  }

  /**
   * A list of `[key, value]` or `[position, item]` pairs.
   * @example collect(['a', 'b']).entries() // => [[0, 'a'], [1, 'b']]
   */
  entries(): Collection<[K, V]> {
    return this.newList(mapItems(this.items, (item, i): [K, V] => [this.keyAt(i), item]));
  }

  /**
   * A list of one field of each record, or a collection of it keyed by another field.
   * @example people.pluck('age') // => [31, 25, 31]
   * @example people.pluck('age', 'name') // => { Ann: 31, Bo: 25, Cy: 31 }
   */
  pluck<S extends Selector<V, K>>(value: S): Collection<Type.Plucked<V, S>>;
  pluck<S extends Selector<V, K>, L extends Selector<V, K>>(
    value: S,
    key: L,
  ): KeyedCollection<Selected<V, L>, Selected<V, S>>;
  pluck(value: unknown, key?: unknown): unknown {
    if (key != null) return this.newKeyed(pair(this.selection(key), this.column(value)));
    const readable =
      typeof value === 'function' ||
      this.items.some((item) => isRecord(item) || (isObject(item) && hasPath(item, value)));
    return this.newList(readable ? this.selection(value) : this.items);
  }

  /**
   * A list of what a callback gives for each item, collapsed by one level.
   * @example collect([1, 2]).flatMap((n) => [n, -n]) // => [1, -1, 2, -2]
   */
  flatMap<R>(callback: Callback<V, K, R>): Collection<Type.Collapsed<R>> {
    const results = mapItems(this.items, this.visitor(sparingMakers(callback)));
    return this.newList(collapse(results) as Type.Collapsed<R>[]);
  }

  /**
   * A list in which arrays and collections give way to their items. Records stay whole.
   * @example collect([[1, [2]], [{ a: 3 }]]).collapse() // => [1, [2], { a: 3 }]
   */
  collapse(): Collection<Type.Collapsed<V>> {
    return this.newList(collapse(this.items) as Type.Collapsed<V>[]);
  }

  /**
   * A list of the values inside arrays, collections and plain objects, down to `depth` levels.
   * @example collect([1, [2, { a: [3] }]]).flatten() // => [1, 2, 3]
   */
  flatten<Depth extends number = 5>(depth?: Depth): Collection<Type.Flattened<V, Depth>>;
  flatten(depth = Infinity): unknown {
    checkWhole('depth', depth, 0);
    return this.newList(flatten(this.items, depth));
  }

  /**
   * A list of each item with those at the same position in others, as far as the shortest goes.
   * @example collect([1, 2, 3]).zip('ab') // => [[1, 'a'], [2, 'b']]
   */
  zip<Others extends unknown[]>(
    ...others: { [I in keyof Others]: Iterable<Others[I]> }
  ): Collection<[V, ...Others]> {
    const columns = [this.items, ...others.map((other) => listed(other, this.length))];
    const length = columns.reduce((least, column) => Math.min(least, column.length), Infinity);
    const rows = sequence(length).map((i) => columns.map((column) => column[i]));
    return this.newList(rows as [V, ...Others][]);
  }

  /**
   * A list of every way to combine an item with one from each of the others.
   * @example collect([1, 2]).crossJoin('ab') // => [[1, 'a'], [1, 'b'], [2, 'a'], [2, 'b']]
   */
  crossJoin<Others extends unknown[]>(
    ...others: { [I in keyof Others]: Iterable<Others[I]> }
  ): Collection<[V, ...Others]> {
    const rows = [this.items, ...others.map((other) => listed(other))].reduce<unknown[][]>(
      (starts, column) => starts.flatMap((start) => column.map((item) => [...start, item])),
      [[]],
    );
    return this.newList(rows as [V, ...Others][]);
  }

  /**
   * A collection with these items as keys, and as many values from another iterable.
   * @example collect(['a', 'b']).combine([1, 2]) // => { a: 1, b: 2 }
   */
  combine<T>(values: Iterable<T>): KeyedCollection<V, T> {
    const list = listed(values) as T[];
    if (list.length !== this.length) {
      throw new RangeError(`Cannot combine ${this.length} keys with ${list.length} values.`);
    }
    return this.newKeyed(pair(this.items, list));
  }

  /**
   * A collection of the keys, or positions, keyed by the items.
   * @example collect({ a: 'x', b: 'y' }).flip() // => { x: 'a', y: 'b' }
   */
  flip(): KeyedCollection<V, K> {
    return this.newKeyed(pair(this.items, this.keyColumn()));
  }

  /**
   * Lists of the items that share a key. Several keys give groups within groups.
   * @example collect([1, 2, 3]).groupBy((n) => n % 2) // => { 1: [1, 3], 0: [2] }
   */
  groupBy<S extends Selector<V, K>>(
    key: S,
  ): KeyedCollection<Type.GroupKey<Selected<V, S>>, Collection<V>>;
  groupBy<const Levels extends readonly Selector<V, K>[]>(
    keys: Levels,
  ): Type.NestedGroups<V, Levels>;
  groupBy(key: unknown): unknown {
    const [outer, ...inner] = isArray(key) ? key : [key];
    const { keys, items } = group(this.items, this.reader(outer));
    const lists = items.map((members) => this.newList(members));
    const groups = inner.length > 0 ? lists.map((list) => list.groupBy(inner as [])) : lists;
    return this.newKeyed(new OwnedEntries(keys, groups));
  }

  /**
   * The items, keyed. Of those that share a key, the last wins.
   * @example people.keyBy('age').get(31) // => { name: 'Cy', age: 31 }
   */
  keyBy<S extends Selector<V, K>>(key: S): KeyedCollection<Selected<V, S>, V> {
    return this.newKeyed(pair(this.selection(key) as Selected<V, S>[], this.items));
  }

  /**
   * How often each item, or each value of a key, occurs.
   * @example people.countBy('age') // => { 31: 2, 25: 1 }
   */
  countBy(): KeyedCollection<Type.OrNull<V>, number>;
  countBy<S extends Selector<V, K>>(key: S): KeyedCollection<Selected<V, S>, number>;
  countBy(key?: unknown): unknown {
    return this.newKeyed(tally(this.items, this.reader(key)));
  }

  /**
   * A keyed collection of the `[key, value]` pair, or the object, that a callback gives for each item.
   * @example collect(['a', 'bb']).mapWithKeys((s) => [s, s.length]) // => { a: 1, bb: 2 }
   */
  mapWithKeys<L, T>(
    callback: Callback<V, K, readonly [L, T] | ReadonlyMap<L, T>>,
  ): KeyedCollection<L, T>;
  mapWithKeys<T>(callback: Callback<V, K, Record<string, T>>): KeyedCollection<string, T>;
  mapWithKeys(callback: Callback<V, K>): unknown {
    return this.newKeyed(readEntries(this.pairsFrom(callback)));
  }

  /**
   * Lists of the values that share a key, from what a callback gives as in `mapWithKeys`.
   * @example people.mapToGroups((p) => [p.age, p.name]) // => { 31: ['Ann', 'Cy'], 25: ['Bo'] }
   */
  mapToGroups<L, T>(
    callback: Callback<V, K, readonly [L, T] | ReadonlyMap<L, T>>,
  ): KeyedCollection<L, Collection<T>>;
  mapToGroups<T>(
    callback: Callback<V, K, Record<string, T>>,
  ): KeyedCollection<string, Collection<T>>;
  mapToGroups(callback: Callback<V, K>): unknown {
    const groups = this.newList(this.pairsFrom(callback)).groupBy(([key]) => [key]);
    return groups.map((pairs) => pairs.map(([, value]) => value));
  }

  /**
   * What a callback gives for the parts of each item, followed by its position or key.
   * @example collect([[1, 2], [3, 4]]).mapSpread((a, b) => a * b) // => [2, 12]
   */
  mapSpread<R>(callback: Type.Spread<V, K, R>): Type.Holding<this, K, R>;
  mapSpread(callback: Type.Spread<V, K>): unknown {
    return this.withItems(this.column(spreading(callback)) as V[]);
  }

  /**
   * An instance of a class for each item. The constructor gets what a step of `map` would.
   * @example collect([0]).mapInto(Date) // => [new Date(0)]
   */
  mapInto<R>(type: new (item: V, key: K) => R): Type.Holding<this, K, R>;
  mapInto(type: new (item: V, key: K) => V): unknown {
    const make = sparingMakers<V, K, V>((...args) => new type(...args), type);
    return this.withItems(mapItems(this.items, this.step(make)));
  }

  // Editing

  /**
   * The last item, or a list of the last `count` from the end backwards, and the rest.
   * @example collect([1, 2, 3]).pop() // => [3, [1, 2]]
   */
  pop(): [removed: V | null, rest: this];
  pop(count: number): [removed: Collection<V>, rest: this];
  pop(count?: number): unknown {
    if (count === undefined) return [this.last(), this.slice(0, -1)];
    const [removed, rest] = this.reverse().shift(count);
    return [removed, rest.reverse()];
  }

  /**
   * The first item, or a list of the first `count`, and the rest.
   * @example collect([1, 2, 3]).shift() // => [1, [2, 3]]
   */
  shift(): [removed: V | null, rest: this];
  shift(count: number): [removed: Collection<V>, rest: this];
  shift(count?: number): unknown {
    const rest = this.skip(count ?? 1);
    return [count === undefined ? this.first() : this.newList(this.items.slice(0, count)), rest];
  }

  /**
   * The item with a key or position, or else the fallback, and the rest.
   * @example collect({ a: 1, b: 2 }).pull('a') // => [1, { b: 2 }]
   */
  pull<D = null>(key: K, fallback?: Type.Fallback<D>): [removed: V | D, rest: this] {
    const position = this.positionOf(key);
    return [this.copyAt(position, fallback), this.without([position])];
  }

  /**
   * The items with one replaced; unchanged when there is no such position or key.
   * @example collect([1, 2, 3]).set(1, 9) // => [1, 9, 3]
   */
  set(key: K, value: V): this {
    const position = this.positionOf(key);
    return this.withItems(position < 0 ? this.items : this.items.with(position, value));
  }

  // Ordering

  /**
   * The items in order of value, of a key or of a comparator. Stable, with missing values last.
   * A function of one parameter is a key, and any other function is a comparator.
   * @example collect([10, 9, null, 1]).sort() // => [1, 9, 10, null]
   * @example people.sort('age', true).pluck('name') // => ['Ann', 'Cy', 'Bo']
   * @example people.sort((person) => person.age).pluck('name') // => ['Bo', 'Ann', 'Cy']
   */
  sort(reversed: boolean | Type.Direction): this;
  sort<S extends Type.SortKey<V>>(key?: S | null, reversed?: boolean | Type.Direction): this;
  sort(key?: unknown, reversed: unknown = false): this {
    if (typeof key === 'boolean' || this.meansDirection(key)) return this.sort(null, key);
    const descending = typeof reversed === 'string' ? isDescending(reversed) : Boolean(reversed);
    return this.pick(
      typeof key === 'function' && key.length !== 1
        ? sortedPositions(this.items, descending, key as Type.Comparator<V>)
        : sortedPositions(this.column(key), descending),
    );
  }

  /**
   * `sort`, descending.
   * @example collect([1, 3, 2]).sortDesc() // => [3, 2, 1]
   */
  sortDesc<S extends Type.SortKey<V>>(key?: S): this {
    return this.sort(key, true);
  }

  /**
   * The items in order of a key, or of several `[key, direction]` levels.
   * @example people.sortBy('age').pluck('name') // => ['Bo', 'Ann', 'Cy']
   * @example people.sortBy(['age', ['name', 'desc']]).pluck('name') // => ['Bo', 'Cy', 'Ann']
   */
  sortBy<S extends Selector<V, K> | readonly Type.SortLevel<V, K>[]>(
    key: S,
    direction: Type.Direction = 'asc',
  ): this {
    const descending = isDescending(direction);
    if (isComparator(key, this.items)) {
      // Where items and keys are alike, `(a, b) => a - b` also makes sense as a key.
      if (typeof this.items[0] !== typeof this.keyAt(0)) return this.sort(key as never, descending);
      throw new TypeError('This may be a comparator or a key: use sort(), or entries().sortBy().');
    }
    if (!isArray(key)) return this.pick(sortedPositions(this.column(key), descending));
    if (key.length === 2 && this.meansDirection(key[1])) return this.sortBy([key] as never);
    // Stable sorts, from the last level to the first, leave each level to break the ties of the one before.
    return key.reduceRight<this>((sorted, level: unknown) => {
      if (isArray(level)) return sorted.sortBy(level[0] as never, (level[1] ?? direction) as never);
      return typeof level === 'function' && level.length > 1
        ? sorted.sort(level as never, descending)
        : sorted.sortBy(level as never, direction);
    }, this.collect());
  }

  /**
   * `sortBy`, descending.
   * @example people.sortByDesc('age').pluck('name') // => ['Ann', 'Cy', 'Bo']
   */
  sortByDesc<S extends Selector<V, K> | readonly Type.SortLevel<V, K>[]>(key: S): this {
    return this.sortBy(key, 'desc');
  }

  /**
   * The items in order of their keys.
   * @example collect({ b: 1, a: 2 }).sortKeys().keys() // => ['a', 'b']
   */
  sortKeys(direction: Type.Direction = 'asc'): this {
    return this.pick(sortedPositions(this.keyColumn(), isDescending(direction)));
  }

  /**
   * `sortKeys`, descending.
   * @example collect({ a: 1, b: 2 }).sortKeysDesc().keys() // => ['b', 'a']
   */
  sortKeysDesc(): this {
    return this.sortKeys('desc');
  }

  /**
   * The items from last to first.
   * @example collect([1, 2, 3]).reverse() // => [3, 2, 1]
   */
  reverse(): this {
    return this.pick(sequence(this.length, this.length - 1, -1));
  }

  /**
   * The items in random order.
   * @example collect([1, 2, 3]).shuffle().sort() // => [1, 2, 3]
   */
  shuffle(): this {
    return this.pick(randomPositions(this.length, this.length));
  }

  // Numbers

  /**
   * The sum of the items, or of a key; 0 for nothing.
   * @example people.sum('age') // => 87
   */
  sum<S extends Selector<V, K>>(key?: Type.Summable<V, S>): number {
    return this.total(key).sum;
  }

  /**
   * The average of the items, or of a key; `null` for nothing.
   * @example collect([1, null, 2]).avg() // => 1.5
   */
  avg<S extends Selector<V, K>>(key?: Type.Summable<V, S>): number | null {
    const { sum, count } = this.total(key);
    return count > 0 ? sum / count : null;
  }

  /**
   * The median of the items, or of a key; `null` for nothing.
   * @example collect([1, 10, 2, 4]).median() // => 3
   */
  median<S extends Selector<V, K>>(key?: Type.Summable<V, S>): number | null {
    return median(this.present(key));
  }

  /**
   * A list of the commonest items, or values of a key.
   * @example collect([1, 1, 2, 2, 3]).mode() // => [1, 2]
   */
  mode(): Collection<NonNullable<V>>;
  mode<S extends Selector<V, K>>(key: S): Collection<NonNullable<Selected<V, S>>>;
  mode(key?: unknown): unknown {
    return this.newList(modes(this.present(key)));
  }

  /**
   * The least item, or value of a key; `null` for nothing.
   * @example people.min('age') // => 25
   */
  min(): NonNullable<V> | null;
  min<S extends Selector<V, K>>(key: S): Selected<V, S> | null;
  min(key?: unknown): unknown {
    return deepCopy(extreme(this.present(key), -1));
  }

  /**
   * The greatest item, or value of a key; `null` for nothing.
   * @example people.max('age') // => 31
   */
  max(): NonNullable<V> | null;
  max<S extends Selector<V, K>>(key: S): Selected<V, S> | null;
  max(key?: unknown): unknown {
    return deepCopy(extreme(this.present(key), 1));
  }

  /**
   * The items folded into one value, starting from `initial`, or from 0.
   * @example collect([1, 2, 3]).reduce((sum, n) => sum + n) // => 6
   */
  reduce(callback: (carry: number, value: V, key: K) => number): number;
  reduce<R>(callback: (carry: R, value: V, key: K) => R, initial: R): R;
  reduce<R>(callback: (carry: R, value: V, key: K) => R, initial = 0 as R): R {
    return this.items.reduce((carry, item, i) => callback(carry, item, this.keyAt(i)), initial);
  }

  // Flow and output

  /**
   * Calls back with each item until the callback returns `false`, and returns the collection.
   * @example collect([1, 2]).each((n) => n < 1) // => [1, 2]
   */
  each(callback: Callback<V, K>): this {
    this.items.some((item, position) => callback(item, this.keyAt(position)) === false);
    return this;
  }

  /**
   * `each`, with the parts of each item as arguments, followed by its position or key.
   * @example collect([[1, 2]]).eachSpread((a, b) => a < b) // => [[1, 2]]
   */
  eachSpread(callback: Type.Spread<V, K>): this {
    return this.each(spreading(callback));
  }

  /**
   * Calls back with a copy of each item, and returns the collection.
   * @example collect([{ a: 1 }]).tap((item) => item.a++) // => [{ a: 1 }]
   */
  tap(callback: Callback<V, K>): this {
    const call = this.step(callback);
    this.items.forEach((item, position) => call(deepCopy(item), position));
    return this;
  }

  /**
   * Calls back with the whole collection, and returns the collection.
   * @example collect([1, 2]).peek((all) => all.sum()) // => [1, 2]
   */
  peek(callback: (collection: this) => unknown): this {
    callback(this);
    return this;
  }

  /**
   * What a callback makes of the whole collection.
   * @example collect([1, 2]).pipe((all) => all.sum()) // => 3
   */
  pipe<R>(callback: (collection: this) => R): R {
    return callback(this);
  }

  /**
   * What `then` gives if the condition is truthy, or else `otherwise`; failing that, the collection.
   * @example collect([1, 2]).when(true, (all) => all.append(3)) // => [1, 2, 3]
   */
  when<C, R, O = undefined>(
    condition: C | ((collection: this) => C),
    then: (collection: this, condition: Type.Truthy<C>) => R,
    otherwise?: (collection: this, condition: C) => O,
  ): Type.OrElse<R | O, this> {
    const value = resolve(condition, this) as Type.Truthy<C>;
    return ((value ? then : otherwise)?.(this, value) ?? this) as Type.OrElse<R | O, this>;
  }

  /**
   * `when`, for a condition that is falsy.
   * @example collect([1, 2]).unless(false, (all) => all.append(3)) // => [1, 2, 3]
   */
  unless<C, R, O = undefined>(
    condition: C | ((collection: this) => C),
    then: (collection: this, condition: C) => R,
    otherwise?: (collection: this, condition: Type.Truthy<C>) => O,
  ): Type.OrElse<R | O, this> {
    return this.when(condition, otherwise ?? (() => undefined as O), then);
  }

  /**
   * `when`, if there are no items.
   * @example collect([]).whenEmpty((all) => all.append('none')) // => ['none']
   */
  whenEmpty<R, O = undefined>(
    then: (collection: this) => R,
    otherwise?: (collection: this) => O,
  ): Type.OrElse<R | O, this> {
    return this.when(this.isEmpty(), then, otherwise);
  }

  /**
   * `when`, if there is an item.
   * @example collect([1]).whenNotEmpty((all) => all.append(2)) // => [1, 2]
   */
  whenNotEmpty<R, O = undefined>(
    then: (collection: this) => R,
    otherwise?: (collection: this) => O,
  ): Type.OrElse<R | O, this> {
    return this.when(this.isNotEmpty(), then, otherwise);
  }

  /**
   * The items joined into text; on records, the values of a key or a function.
   * @example collect([1, 2]).implode('-') // => '1-2'
   * @example people.implode('name') // => 'Ann, Bo, Cy'
   */
  implode<S extends Type.KeyOrGlue<V, K>>(keyOrGlue?: S): string;
  implode<S extends Selector<V, K>>(key: S, glue: string): string;
  implode(keyOrGlue?: unknown, glue?: string): string {
    const byKey = typeof keyOrGlue !== 'string' || glue !== undefined || this.items.some(isRecord);
    const values = byKey ? this.column(keyOrGlue) : this.items;
    const texts = values.map((value) => (isRecord(value) ? describe(value) : value));
    return texts.join(byKey ? (glue ?? ', ') : keyOrGlue);
  }

  /**
   * The items joined into text, with another glue before the last one if that is given.
   * @example collect('abc').join(', ', ' and ') // => 'a, b and c'
   */
  join(glue = ', ', lastGlue = glue): string {
    const parts = [this.slice(0, -1), this.slice(-1)].filter((part) => part.isNotEmpty());
    return parts.map((part) => part.implode(null as never, glue)).join(lastGlue);
  }

  /**
   * A fresh array of the items, or of a keyed collection's values, with nested collections unwrapped.
   * @example collect({ a: 1, b: collect([2]) }).toArray() // => [1, [2]]
   */
  toArray(): Type.Unwrapped<V>[] {
    return unwrapEach(this.items) as Type.Unwrapped<V>[];
  }

  /**
   * The contents in brackets.
   * @example collect([1, 'a']).toString() // => "(1,'a')"
   */
  toString(): string {
    return `(${describeContents(this)})`;
  }

  /**
   * The contents after the name of the class, as Node's console shows them.
   * @example collect('HE').repr() // => "Collection('H','E')"
   */
  repr(): string {
    return describe(this);
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.repr();
  }

  // Aliases

  /** The same as {@link avg}. */
  declare average: this['avg'];
  /** The same as {@link avg}. */
  declare mean: this['avg'];
  /** The same as {@link every}. */
  declare isEvery: this['every'];
  /** The same as {@link contains}. */
  declare some: this['contains'];
  /** The same as {@link each}. */
  declare forEach: this['each'];
  /** The same as {@link sort}. */
  declare sortAsc: this['sort'];

  static {
    limitArguments(this.prototype, [
      'collapse flip isEmpty isNotEmpty keys shuffle sortKeysDesc toArray',
      `avg chunk combine countBy diff diffAssoc diffKeys groupBy intersect intersectByKeys keyBy max
       median min mode skip sortByDesc sortDesc sum take whereInstanceOf whereNotNull whereNull`,
      'first last pluck sort sortBy whereBetween whereNotBetween',
      'whereIn whereNotIn',
    ]);
    alias(this, {
      some: 'contains',
      average: 'avg',
      mean: 'avg',
      isEvery: 'every',
      forEach: 'each',
      sortAsc: 'sort',
    });
  }

  // What the methods are made of

  protected copies(): V[] {
    return mapItems(this.items, (item) => deepCopy(item));
  }

  /** A copy of what a key or a path leads to, or else the fallback. */
  protected read(key: unknown, fallback: unknown): unknown {
    const value = this.lookUp(key);
    return value === ABSENT ? resolve(fallback, key) : deepCopy(value);
  }

  protected without(positions: readonly number[]): this {
    const unwanted = new Set(positions);
    return this.keep((_, position) => !unwanted.has(position));
  }

  /** Whether the arguments of `contains` describe something here. */
  protected holds([first, ...rest]: readonly unknown[], loose: boolean): boolean {
    if (rest.length > 0) {
      const test = comparing(rest, loose);
      const entry = isKeyed(this) ? this.lookUp(first) : ABSENT;
      if (entry !== ABSENT && test(entry)) return true;
      const matches = this.condition(first, test);
      return this.items.some((item, i) => (isObject(item) || !isKeyed(this)) && matches(item, i));
    }
    if (this.items.some(this.itemTest(first, loose))) return true;
    if (typeof first === 'function' || isKeyed(this)) return false;
    // A model goes by its key alone, or a `level` of 1 would pass for the role with the key 1.
    const matches = equalTo(first, loose);
    return this.items.some(
      (item) => isRecord(item) && !isEntity(item) && valuesOf(item).some(matches),
    );
  }

  private copyAt<D = null>(position: number, fallback?: Type.Fallback<D>): V | D {
    const exists = position >= 0 && position < this.length;
    return exists ? deepCopy(this.items[position]!) : (resolve(fallback) as D);
  }

  private pickEach(groups: readonly number[][]): Collection<this> {
    return this.newList(groups.map((positions) => this.pick(positions)));
  }

  /** Reads a path or calls a function on each item. Without either, it gives the item. */
  private reader(key: unknown): Visitor<V> {
    if (key == null) return (item) => item;
    if (typeof key === 'function') return this.visitor(key as Callback<V, K>);
    if (typeof key === 'string' || typeof key === 'number') return pathReader(key);
    throw new TypeError(`A key must be a path or a function, not ${describe(key)}.`);
  }

  private column(key: unknown): readonly unknown[] {
    return key == null ? this.items : mapItems(this.items, this.reader(key));
  }

  /** A column with `null` in place of `undefined`. */
  private selection(key: unknown): unknown[] {
    const read = this.reader(key);
    return mapItems(this.items, (item, position) => read(item, position) ?? null);
  }

  private present(key: unknown): unknown[] {
    const values = hasWildcard(key) ? this.column(key).flat() : this.column(key);
    return filterItems(values, (value) => !isMissing(value));
  }

  private total(key: unknown): { sum: number; count: number } {
    if (hasWildcard(key)) return total(this.present(key), (value) => value);
    return total(this.items, this.reader(key));
  }

  /** The `[key, value]` pairs that a callback gives, one by one or in records. */
  private pairsFrom(callback: Callback<V, K>): (readonly unknown[])[] {
    return this.column(callback).flatMap((given) => (isArray(given) ? [given] : pairsOf(given)));
  }

  private positionsOfKeys(other: object): number[] {
    return keyedItemsOf(other).map(([key]) => this.positionOf(key));
  }

  /** Calls back as `map` does: with the item alone on a list, and with its key too otherwise. */
  private step<R>(callback: Callback<V, K, R>): Visitor<V, R> {
    return isKeyed(this) ? this.visitor(callback) : (item) => (callback as Type.Step<V, R>)(item);
  }

  private hasField(key: unknown): boolean {
    return !isObject(key) && this.items.some((item) => isObject(item) && hasPath(item, key));
  }

  /** A record may well have a field named `desc`, and then that is what is meant. */
  private meansDirection(key: unknown): key is Type.Direction {
    return isDirection(key) && !this.hasField(key);
  }

  private keyColumn(): K[] {
    return mapItems(this.items, (_, position) => this.keyAt(position));
  }

  private condition(key: unknown, test: (value: unknown) => boolean): Visitor<V, boolean> {
    const read = this.reader(checkTest(key));
    if (!hasWildcard(key)) return (item, position) => test(read(item, position) ?? null);
    // Of the values that a `*` leads to, one is enough.
    return (item, position) => [read(item, position)].flat().some((value) => test(value ?? null));
  }

  private optionalCondition(key: unknown, comparison: readonly unknown[]): Visitor<V, boolean> {
    return key == null ? () => true : this.condition(key, comparing(comparison));
  }

  /** Takes a function as a test, and anything else as a value to equal. */
  private itemTest(sought: unknown, loose: boolean): Visitor<V> {
    return typeof sought === 'function' ? this.reader(checkTest(sought)) : sameAs(sought, loose);
  }

  /** Takes a test, a value, or a condition as `where` does. */
  private matcher([first, ...rest]: readonly unknown[]): Visitor<V> {
    const isCondition = rest.length > 0 || (typeof first === 'string' && this.hasField(first));
    return isCondition ? this.condition(first, comparing(rest)) : this.itemTest(first, true);
  }

  /** The position of what the arguments of `search` describe, or -1. */
  private seek([first, ...rest]: readonly unknown[]): number {
    const [second, third] = rest;
    // A second argument says whether to be strict, unless the first is a key.
    const isKey =
      typeof first === 'function'
        ? typeof (second ?? false) !== 'boolean'
        : second !== undefined && this.hasField(first);
    if (rest.length < 2 && !isKey) return this.items.findIndex(this.itemTest(first, !second));

    const hasFlag = typeof third === 'boolean' && !isOperator(second);
    const test = hasFlag ? comparing([second], !third) : comparing(rest);
    return this.items.findIndex(this.condition(first, test));
  }

  private countUntil(test: Visitor<V>): number {
    const position = this.items.findIndex(test);
    return position < 0 ? this.length : position;
  }
}

/** Turns a function of an item's parts and its key into a callback. */
function spreading<R>(callback: (...args: never) => R): Callback<unknown, unknown, R> {
  return (item, key) => (callback as (...args: unknown[]) => R)(...listed(item), key);
}
