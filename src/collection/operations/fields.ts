import { toObject } from '../values/copy.ts';
import { entriesOf, isArray, isList, isRecord } from '../values/kinds.ts';
import { type Split, hasWildcard, readField, splitAtFields } from '../values/paths.ts';

/** For each key that is named, the paths named inside it; `null` when the whole value is. */
export type InnerPaths<Key> = Map<Key, string[] | null>;

export function innerPaths<Key>(splits: readonly Split<Key>[]): InnerPaths<Key> {
  const paths: InnerPaths<Key> = new Map();
  for (const [key, rest] of splits) {
    if (rest === undefined) paths.set(key, null);
    else if (paths.has(key)) paths.get(key)?.push(rest);
    else paths.set(key, [rest]);
  }
  return paths;
}

function pathsByKey(source: object, paths: readonly unknown[]): InnerPaths<unknown> {
  return innerPaths(paths.flatMap((path) => splitAtFields(source, path)));
}

/** A plain object with only the given paths of a record. */
export function pickPaths(source: unknown, paths: readonly unknown[]): unknown {
  if (isList(source) && paths.some(hasWildcard)) return pickPaths([...source], paths);
  if (!isRecord(source) && !isArray(source)) return source;
  const entries = [...pathsByKey(source, paths)].map(([key, inner]) => {
    const value = readField(source, key);
    return [key, inner ? pickPaths(value, inner) : value] as const;
  });
  return rebuild(source, entries);
}

/** A plain object with all but the given paths of a record. */
export function omitPaths(source: unknown, paths: readonly unknown[]): unknown {
  if (isList(source) && paths.some(hasWildcard)) return omitPaths([...source], paths);
  if (!isRecord(source) && !isArray(source)) return source;
  const unwanted = pathsByKey(source, paths);
  const entries = (isArray(source) ? Object.entries(source) : entriesOf(source))
    .filter(([key]) => unwanted.get(key) !== null)
    .map(([key, value]) => {
      const inner = unwanted.get(key);
      return [key, inner ? omitPaths(value, inner) : value] as const;
    });
  return rebuild(source, entries);
}

function rebuild(source: object, entries: (readonly [unknown, unknown])[]): unknown {
  return isArray(source) ? entries.map(([, value]) => value) : toObject(entries);
}
