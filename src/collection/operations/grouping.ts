import { OwnedEntries } from '../owned.ts';
import { isArray, isObject } from '../values/kinds.ts';
import { ValueIndex } from '../values/value-index.ts';
import type { Visitor } from './arrays.ts';

/** The items under each key. An item whose key is an array joins the group of each element. */
export function group<T>(items: readonly T[], keyOf: Visitor<T>): OwnedEntries<unknown, T[]> {
  const keys = new ValueIndex();
  const groups: T[][] = [];
  for (let i = 0; i < items.length; i++) {
    const item = items[i]!;
    const key = keyOf(item, i) ?? null;
    if (!isArray(key)) (groups[keys.add(key)] ??= []).push(item);
    else for (const each of new ValueIndex(key).values) (groups[keys.add(each)] ??= []).push(item);
  }
  return new OwnedEntries(keys.values, groups);
}

/** How many items have each key. */
export function tally<T>(items: readonly T[], keyOf: Visitor<T>): OwnedEntries<unknown, number> {
  const keys = new ValueIndex();
  const counts: number[] = [];
  for (let i = 0; i < items.length; i++) {
    const id = keys.add(keyOf(items[i]!, i) ?? null);
    counts[id] = (counts[id] ?? 0) + 1;
  }
  return new OwnedEntries(keys.values, counts);
}

/** Pairs keys with values. A repeated key keeps its first place and takes its last value. */
export function pair<K, V>(keys: readonly K[], values: readonly V[]): OwnedEntries<K, V> {
  const index = new ValueIndex<K>();
  const latest: V[] = [];
  for (let i = 0; i < keys.length; i++) latest[index.add(keys[i]!)] = values[i]!;
  return new OwnedEntries(index.values, latest);
}

/** A test that passes the first item with each key. */
export function firstOfEach<T>(keyOf: Visitor<T>): Visitor<T, boolean> {
  const objects = new ValueIndex();
  // Plain keys need no ids, and a Set of them is half the size of an index.
  const primitives = new Set();
  return (item, position) => {
    const key = keyOf(item, position);
    if (isObject(key)) return objects.values.length === objects.add(key);
    return primitives.size < primitives.add(key).size;
  };
}

/** The positions of the values that equal an earlier one. */
export function repeatedPositions(values: readonly unknown[], loose: boolean): number[] {
  const seen = new ValueIndex<unknown>([], loose);
  const positions: number[] = [];
  values.forEach((value, position) => {
    if (seen.has(value)) positions.push(position);
    else seen.add(value);
  });
  return positions;
}
