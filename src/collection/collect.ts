import { Collection } from './collection.ts';
import { KeyedCollection } from './keyed-collection.ts';
import type { Collected } from './types.ts';
import { isIterable, isKeyed, isRecord } from './values/kinds.ts';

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
export function collect(source?: unknown): unknown {
  if (source == null) return new Collection();
  if (isKeyed(source)) return new KeyedCollection(source);
  if (isIterable(source)) return new Collection(source);
  return isRecord(source) ? new KeyedCollection(source) : new Collection([source]);
}
