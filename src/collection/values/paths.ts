import { RELATED, isEntity } from './entities.ts';
import {
  type Fields,
  entriesOf,
  isCollection,
  isKeyed,
  isObject,
  isPlainObject,
  isRecord,
  valuesOf,
} from './kinds.ts';

/** What a path leads to when it leads nowhere, as opposed to a field that holds `undefined`. */
export const ABSENT = Symbol('absent');

/**
 * One field. Getters and loaded relations count, but methods and what every object inherits do not.
 * If the field is `required`, a relation that is not loaded throws.
 */
export function readField(source: unknown, key: unknown, required = false): unknown {
  if (source instanceof Map) return source.has(key) ? source.get(key) : ABSENT;
  if (isCollection(source)) {
    if (isKeyed(source)) return source.get(key, ABSENT);
    if (key !== 'length')
      return /^\d+$/.test(String(key)) ? source.get(Number(key), ABSENT) : ABSENT;
  }
  if (typeof source === 'string') return key === 'length' ? source.length : ABSENT;
  if (!isObject(source)) return ABSENT;

  const related = isEntity(source) ? source[RELATED](key, required) : undefined;
  if (related !== undefined) return related;

  const name = key as PropertyKey;
  if (Object.hasOwn(source, name)) return (source as Fields)[name];
  if (isPlainObject(source) || name in Object.prototype) return ABSENT;
  const value = (source as Fields)[name];
  return typeof value === 'function' || (value === undefined && !(name in source)) ? ABSENT : value;
}

/** The key that a path starts with, and the rest of the path, if any. */
export type Split<Key = unknown> = [key: Key, rest?: string];

/** Splits a path at the longest key that exists, so a key that holds a dot wins over a nested one. */
export function splitPath(path: unknown, exists: (key: unknown) => boolean): Split | null {
  if (exists(path)) return [path];
  if (typeof path !== 'string') return null;
  for (let dot = path.length; dot > 0 && (dot = path.lastIndexOf('.', dot - 1)) >= 0;) {
    const key = path.slice(0, dot);
    if (exists(key)) return [key, path.slice(dot + 1)];
  }
  return null;
}

/** Whether one of the steps of a path is `*`. */
export function hasWildcard(path: unknown): path is string {
  return typeof path === 'string' && `.${path}.`.includes('.*.');
}

/** Splits a path that starts with `*` at that step. */
export function splitAtWildcard(path: unknown): Split | null {
  return splitPath(path, (key) => key === '*');
}

/** Splits a path at a field of `source`, or at each of its fields if the path starts with `*`. */
export function splitAtFields(source: object, path: unknown): Split[] {
  const split = splitPath(path, (key) => readField(source, key) !== ABSENT);
  if (split) return hasPath(source, path) ? [split] : [];
  const each = splitAtWildcard(path);
  if (!each) return [];
  const entries = isRecord(source) ? entriesOf(source) : Object.entries(source);
  return entries.map(([key]) => [key, each[1]]);
}

/** What a key or a dotted path leads to, or `ABSENT`. A `*` gives an array, however many follow. */
export function readPath(source: unknown, path: unknown, required = false): unknown {
  const value = readField(source, path, required);
  if (value !== ABSENT) return value;
  const split = splitPath(path, (key) => readField(source, key, required) !== ABSENT);
  if (split) return readPath(readField(source, split[0]), split[1], required);

  const each = splitAtWildcard(path);
  if (!each || !isObject(source)) return ABSENT;
  const [, rest] = each;
  return valuesOf(source).flatMap((item) => {
    const inner = rest === undefined ? item : readPath(item, rest, required);
    if (hasWildcard(rest)) return inner === ABSENT ? [] : inner;
    return [inner === ABSENT ? null : inner];
  });
}

export function hasPath(source: unknown, path: unknown): boolean {
  return readPath(source, path) !== ABSENT;
}

/** A function that reads `path` from an item, and gives `null` where there is nothing. */
export function pathReader(path: string | number): (item: unknown) => unknown {
  const readAny = (item: unknown) => {
    const value = readPath(item, path, true);
    return value === ABSENT ? null : (value ?? null);
  };
  const keys = String(path).split('.');
  if (keys.some((key) => key === '*' || key in Object.prototype)) return readAny;

  // Object literals are by far the commonest items, and need none of the checks above.
  if (keys.length === 1) return (item) => (isLiteral(item) ? (item[path] ?? null) : readAny(item));
  return (item) => {
    if (!isLiteral(item) || path in item) return readAny(item);
    let value: unknown = item;
    for (const key of keys) value = isLiteral(value) ? value[key] : undefined;
    return value === undefined ? readAny(item) : value;
  };
}

function isLiteral(value: unknown): value is Fields {
  return (value as Fields | null | undefined)?.constructor === Object;
}
