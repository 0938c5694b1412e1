import { listed, refusePending } from '../arguments.ts';
import { OwnedEntries } from '../owned.ts';
import { entriesOf, isArray, isIterable, isObject, isRecord } from '../values/kinds.ts';
import { pair } from './grouping.ts';

/** The `[key, value]` pairs of an object, or of an iterable of pairs such as a Map. */
export function pairsOf(source: unknown): (readonly unknown[])[] {
  if (!isObject(source)) throw new TypeError('Expected an object, a Map or [key, value] pairs.');
  refusePending(source);
  if (!isIterable(source)) return entriesOf(source);
  return Array.from(source, (entry) => {
    if (isArray(entry)) return entry;
    throw new TypeError('Each entry must be a [key, value] pair.');
  });
}

/** The `[key, value]` pairs of a record, or the `[position, item]` pairs of any other iterable. */
export function keyedItemsOf(source: unknown): (readonly unknown[])[] {
  return isRecord(source) ? pairsOf(source) : [...listed(source).entries()];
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
