import { cmp } from 'dexie';
import { collect } from '../collection/index.ts';
import { checkValues } from './arguments.ts';
import type { OneOrMany, Row } from './types.ts';

export function isPlainObject(value: unknown): value is Row {
  if (typeof value !== 'object' || value === null) return false;
  // Rows can come from another realm, whose Object.prototype is not ours.
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function toList<T>(items: OneOrMany<T>): T[] {
  const isList = typeof items === 'object' && items !== null && Symbol.iterator in items;
  return isList ? Array.from(items) : [items];
}

const typeOf = (value: unknown) => Object.prototype.toString.call(value);

/** Whether a value is an ArrayBuffer or a view of one, from this realm or another. */
export function isBytes(value: unknown): value is ArrayBuffer | ArrayBufferView {
  if (typeof value !== 'object') return false;
  return ArrayBuffer.isView(value) || typeOf(value) === '[object ArrayBuffer]';
}

/** Structural equality, under which `null` and `undefined` are the same. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a == null || b == null) return a == null && b == null;
  if (isBytes(a)) return typeOf(a) === typeOf(b) && cmp(a, b) === 0;
  return typeof a === 'object' ? collect([a]).equals([b]) : a === b || Object.is(a, b);
}

export function pickColumns(row: object, keep: (column: string) => boolean): Row {
  let picked: Row = {};
  for (const column of Object.keys(row)) {
    if (!keep(column)) continue;
    // Assigning this one name would set the prototype, whereas a literal defines a field.
    if (column === '__proto__') picked = { ...picked, [column]: (row as Row)[column] };
    else picked[column] = (row as Row)[column];
  }
  return picked;
}

/** In a write, `undefined` means "not given"; it is `null` that clears a column. */
export function definedOnly(values: object): Row {
  return pickColumns(checkValues(values), (column) => (values as Row)[column] !== undefined);
}

/** The value at a dotted path. Inherited properties do not count. */
export function valueAt(row: Row, path: string): unknown {
  if (Object.hasOwn(row, path)) return row[path];
  let value: unknown = row;
  for (const step of path.split('.')) {
    if (value == null || !Object.hasOwn(value, step)) return undefined;
    value = (value as Row)[step];
  }
  return value;
}

/** `a.b.c` gives `a` and `b.c`; `a` gives `a` alone. */
export function splitPath(path: string): [head: string, rest?: string] {
  const dot = path.indexOf('.');
  return dot < 0 ? [path] : [path.slice(0, dot), path.slice(dot + 1)];
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
