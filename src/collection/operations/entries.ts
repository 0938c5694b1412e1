import { OwnedEntries } from '../owned.ts';
import { entriesOf, isArray, isIterable, isObject } from '../values/kinds.ts';
import { pair } from './grouping.ts';

/** The `[key, value]` pairs of an object, or of an iterable of pairs such as a Map. */
export function pairsOf(source: unknown): (readonly unknown[])[] {
  if (!isObject(source)) throw new TypeError('Expected an object, a Map or [key, value] pairs.');
  if (!isIterable(source)) return entriesOf(source);
  return Array.from(source, (entry) => {
    if (isArray(entry)) return entry;
    throw new TypeError('Each entry must be a [key, value] pair.');
  });
}

/** The contents of a keyed collection that holds what `source` does. */
export function readEntries(source: unknown): OwnedEntries<unknown, unknown> {
  if (source instanceof OwnedEntries) return source as OwnedEntries<unknown, unknown>;
  const pairs = pairsOf(source);
  const keys = pairs.map(([key]) => key);
  const values = pairs.map(([, value]) => value);
  // The keys of a Map or an object are distinct already.
  if (!isIterable(source)) return new OwnedEntries(keys, values, keys.length > 0);
  return source instanceof Map ? new OwnedEntries(keys, values) : pair(keys, values);
}
