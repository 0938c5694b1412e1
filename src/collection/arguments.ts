import type { Callback, Step } from './types.ts';
import { describe } from './values/describe.ts';
import { QUERY } from './values/entities.ts';
import {
  type Fields,
  isIterable,
  isObject,
  isPlainObject,
  isRecord,
  valuesOf,
} from './values/kinds.ts';

/** A promise, a stream or a query has no fields of its own, and so would pass for an empty record. */
export function refusePending(source: unknown): void {
  if (!isObject(source) || isPlainObject(source) || isIterable(source)) return;
  if (QUERY in source) throw new TypeError('This is a query: await its get() first.');
  if (typeof (source as Fields).then === 'function' || Symbol.asyncIterator in source) {
    throw new TypeError('These items have not arrived yet: await them first.');
  }
}

/** The items of an iterable or the values of a record. A `limit` makes endless iterables safe. */
export function listed(source: unknown, limit = Infinity): unknown[] {
  refusePending(source);
  if (isRecord(source)) return valuesOf(source);
  if (!isIterable(source)) throw new TypeError(`Expected an iterable, not ${describe(source)}.`);
  const items: unknown[] = [];
  for (const item of source) if (items.push(item) >= limit) break;
  return items;
}

/** The values that a condition lists. Text there was meant as one value, and not as letters. */
export function listedValues(values: unknown): unknown[] {
  if (typeof values !== 'string' || values.length === 1) return listed(values);
  throw new TypeError(`Expected an array of values, not ${describe(values)}.`);
}

/**
 * Refuses `collect(1, 2, 3)`. As the callback of an array's `map` or of `Array.from`, `collect`
 * gets a position too, and perhaps what is being mapped, and those are not items.
 */
export function checkOneSource(source: unknown, [key, owner]: readonly unknown[]): void {
  const isCallback = isObject(owner)
    ? Object.is((owner as Fields)[key as string], source)
    : owner === undefined && typeof key === 'number' && typeof source !== 'number';
  if (isCallback || (key === undefined && owner === undefined)) return;
  throw new TypeError('Too many arguments: put the items in one array.');
}

/** The functions and classes that would refuse a key as a second source. */
export const MAKERS = new Set<unknown>();

/** A callback as it is, unless it makes collections: then it gets the item alone. */
export function sparingMakers<V, K, R>(callback: Callback<V, K, R>, maker: unknown = callback) {
  return MAKERS.has(maker) ? (item: V) => (callback as Step<V, R>)(item) : callback;
}

/** What a function gives, any other value as it is, and `null` for nothing. */
export function resolve(value: unknown, ...args: unknown[]): unknown {
  return typeof value === 'function'
    ? (value as (...args: unknown[]) => unknown)(...args)
    : (value ?? null);
}

/** Gives methods second names, which share their overloads. */
export function alias({ prototype }: { prototype: object }, names: Record<string, string>): void {
  for (const [name, method] of Object.entries(names)) {
    Object.defineProperty(prototype, name, Object.getOwnPropertyDescriptor(prototype, method)!);
  }
}

/** An async function returns a promise, which is truthy, so every item would pass it. */
export function checkTest<T>(test: T): T {
  if ((test as Fields | undefined)?.[Symbol.toStringTag] !== 'AsyncFunction') return test;
  throw new TypeError('A test cannot be async: await its results first.');
}

/** An option that is on or off. Text in its place is a misplaced argument, and not `true`. */
export function checkFlag(flag: unknown): boolean {
  if (typeof flag !== 'string') return Boolean(flag);
  throw new TypeError(`Expected true or false, not ${describe(flag)}.`);
}

/**
 * Makes methods throw on arguments that they would ignore, as in `groupBy('a', 'b')`. Each string
 * names, separated by spaces, the methods that take as many arguments as its position.
 */
export function limitArguments(owner: object, namesByCount: readonly string[]): void {
  const methods = owner as Record<string, (...args: unknown[]) => unknown>;
  namesByCount.forEach((names, most) => {
    for (const name of names.match(/\w+/g) ?? []) {
      const method = methods[name]!;
      methods[name] = function (this: unknown, ...args) {
        if (args.every((arg, i) => i < most || arg === undefined)) return method.apply(this, args);
        throw new TypeError(`Too many arguments for ${name}, which takes ${most}.`);
      };
    }
  });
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
