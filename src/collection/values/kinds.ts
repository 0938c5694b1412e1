/** Marks collections, so that plain functions can tell them without importing the classes. */
export const KIND = Symbol('kind');

export type Fields = Record<PropertyKey, unknown>;

/** A collection of either kind, as plain functions see it. */
interface AnyCollection extends Iterable<unknown> {
  readonly [KIND]: 'list' | 'keyed';
  all(): unknown;
  get(key: unknown, fallback?: unknown): unknown;
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isArray(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === 'string' || (isObject(value) && Symbol.iterator in value);
}

export function isCollection(value: unknown): value is AnyCollection {
  return isObject(value) && (value as Fields)[KIND] !== undefined;
}

export function isList(value: unknown): value is AnyCollection {
  return isCollection(value) && value[KIND] === 'list';
}

/** Whether `value` is a Map or a keyed collection. */
export function isKeyed(value: unknown): value is Iterable<[unknown, unknown]> {
  return value instanceof Map || (isCollection(value) && value[KIND] === 'keyed');
}

/** Whether `value` is an object literal, from this realm or another, or has no prototype. */
export function isPlainObject(value: unknown): value is Fields {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return (
    prototype === Object.prototype ||
    prototype === null ||
    (Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype as object, 'valueOf'))
  );
}

/** Whether `value` has named fields: a plain object, a class instance or something keyed. */
export function isRecord(value: unknown): value is object {
  return isObject(value) && !(value instanceof Date) && (!isIterable(value) || isKeyed(value));
}

/** Whether `value` is `null`, `undefined`, `NaN` or an invalid date. */
export function isMissing(value: unknown): boolean {
  return value == null || Number.isNaN(value instanceof Date ? value.getTime() : value);
}

const NUMERIC = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i;

/** The number that a numeric string spells; any other value as it is. */
export function numberIfNumeric(value: unknown): unknown {
  return typeof value === 'string' && NUMERIC.test(value) ? Number(value) : value;
}

const ISO_DATE = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d|$)/;

/** The date that ISO 8601 text spells, as `new Date` reads it; any other value as it is. */
export function dateIfIso(value: unknown): unknown {
  return typeof value === 'string' && ISO_DATE.test(value) ? new Date(value) : value;
}

/** The fields of a record. A class instance says what they are through `toJSON`, if it has one. */
export function entriesOf(record: object): [unknown, unknown][] {
  if (isKeyed(record)) return [...record];
  const { toJSON } = record as Fields;
  const shown: unknown =
    typeof toJSON === 'function' && !isPlainObject(record) ? toJSON.call(record) : record;
  return Object.entries(isObject(shown) ? shown : record);
}

/** The values inside a record, an array, a Set or a collection. */
export function valuesOf(container: object): unknown[] {
  return isIterable(container) && !isKeyed(container)
    ? [...container]
    : entriesOf(container).map(([, value]) => value);
}

/** Whether `value` is an array, a Set, a Map or a collection. */
export function isContainer(value: unknown): value is Iterable<unknown> {
  return isArray(value) || isCollection(value) || value instanceof Set || value instanceof Map;
}
