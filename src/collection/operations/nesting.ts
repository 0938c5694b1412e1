import { toObject } from '../values/copy.ts';
import { describe } from '../values/describe.ts';
import { entriesOf, isKeyed, isPlainObject } from '../values/kinds.ts';
import { group } from './grouping.ts';

type Entry = readonly [key: unknown, value: unknown];

const hasEntries = (value: unknown): value is object => isPlainObject(value) || isKeyed(value);

/** One entry for each key that `keyOf` gives, with what `join` makes of the entries that share it. */
function joinEntries(
  entries: readonly Entry[],
  keyOf: (key: unknown) => unknown,
  join: (shared: Entry[], key: unknown) => unknown,
): Entry[] {
  // In brackets, a key that is an array stays one key.
  const { keys, items } = group(entries, ([key]) => [keyOf(key)]);
  return keys.map((key, i) => [key, join(items[i]!, key)]);
}

/** Where a key repeats, records are merged in the same way, and other values gather in an array. */
export function mergeDeeply(entries: readonly Entry[]): Entry[] {
  return joinEntries(
    entries,
    (key) => key,
    (shared) => {
      const values = shared.map(([, value]) => value);
      if (values.length === 1) return values[0];
      if (!values.every(hasEntries)) return values.flat();
      return toObject(mergeDeeply(values.flatMap(entriesOf)));
    },
  );
}

/** Turns dotted keys into nested objects, or into arrays where the keys count up from 0. */
export function nest(entries: readonly Entry[]): Entry[] {
  return joinEntries(
    entries,
    (key) => (typeof key === 'string' ? key.split('.')[0] : key),
    (shared, head) => {
      const [key, value] = shared[0]!;
      if (shared.length === 1 && key === head) return value;
      const inner = nest(shared.flatMap((entry) => entriesBelow(head as string, entry)));
      const isList = inner.every(([name], i) => name === String(i));
      return isList ? inner.map(([, item]) => item) : toObject(inner);
    },
  );
}

function entriesBelow(head: string, [key, value]: Entry): Entry[] {
  if (key !== head) return [[(key as string).slice(head.length + 1), value]];
  if (hasEntries(value)) return entriesOf(value);
  throw new TypeError(`The key ${describe(key)} has both a value and keys inside it.`);
}
