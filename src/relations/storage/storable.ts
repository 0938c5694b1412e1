// Values that a store would keep in another form than the caller meant.
import { isCollection, isObject } from '../../collection/values/kinds.ts';
import { castStrictly } from '../casts.ts';
import type { Row, Settings } from '../types.ts';
import { valueAt } from '../values.ts';

/** The caller's values as they are to be stored. */
export function toStorable(settings: Settings, values: Row): Row {
  return castStrictly(settings, withoutCollections(values));
}

/**
 * A value with each collection in it, at any depth, turned into what its `all()` gives. A store
 * would keep the collection's inner fields instead. Parts that hold no collection are not copied.
 */
export function withoutCollections<T>(value: T, seen?: Map<object, unknown>): T {
  if (!isObject(value) || ArrayBuffer.isView(value)) return value;
  if (seen?.has(value)) return seen.get(value) as T;
  const isIterated = value instanceof Map || value instanceof Set;
  const source = isCollection(value) ? (value.all() as object) : value;
  const parts: unknown[] = isIterated ? [...value] : Object.values(source);
  if (!parts.some(isObject)) return source as T;

  // Noted before its parts are visited, so that a cycle ends here.
  const known = (seen ?? new Map<object, unknown>()).set(value, source);
  const plain = parts.map((part) => withoutCollections(part, known));
  if (plain.some((part, i) => !Object.is(part, parts[i]))) known.set(value, rebuild(source, plain));
  return known.get(value) as T;
}

function rebuild(source: object, parts: unknown[]): object {
  if (source instanceof Map) return new Map(parts as [unknown, unknown][]);
  if (source instanceof Set) return new Set(parts);
  const fields = Object.fromEntries(Object.keys(source).map((key, i) => [key, parts[i]]));
  return Array.isArray(source) ? Object.assign(source.slice() as unknown[], fields) : fields;
}

/** Eloquent writes a path with arrows. */
const STEP = /\.|->/;
const NAME = /^[\p{L}\p{N}_$]+$/u;

/** `prefs.theme` gives `prefs`. */
export const columnOfPath = (path: string): string => path.split(STEP, 1)[0]!;

export function pathInWrite(path: string): TypeError {
  return new TypeError(
    `A write cannot follow the path "${path}". Give the whole value of "${columnOfPath(path)}".`,
  );
}

/**
 * Refuses a path in place of a column. A column's name may hold a dot, so it is only a path if it
 * leads into an object of the row, or if it reads like one and would be new to the `stored` row.
 */
export function checkNoPaths(values: Row, stored?: Row): void {
  for (const name of Object.keys(values)) {
    if (!STEP.test(name)) continue;
    const leadsIntoObject = isObject(valueAt({ ...stored, ...values }, columnOfPath(name)));
    const isNew = stored !== undefined && !Object.hasOwn(stored, name);
    const readsLikePath = name.split(STEP).every((step) => NAME.test(step));
    if (leadsIntoObject || (isNew && readsLikePath)) throw pathInWrite(name);
  }
}
