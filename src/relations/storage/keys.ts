import { cmp, type IndexableType } from 'dexie';
import type { TableSchema } from '../store.ts';
import type { Row } from '../types.ts';
import { groupBy, valueAt } from '../values.ts';

/** Whether an index can hold the value. It cannot hold `null` or booleans. */
export function isIndexable(value: unknown): value is IndexableType {
  if (Array.isArray(value)) return value.every(isIndexable);
  if (typeof value === 'number' || value instanceof Date) return !Number.isNaN(Number(value));
  return typeof value === 'string';
}

/** Stands for a key in a Map or Set: dates and compound keys are equal by value. */
export function tokenOf(key: unknown): unknown {
  if (key instanceof Date) return `date ${key.getTime()}`;
  return typeof key === 'number' ? key : JSON.stringify(key);
}

/** Orders two values as an index does. */
export const compareKeys: (a: unknown, b: unknown) => number = cmp;

export function primaryKeyOf({ key: { columns } }: TableSchema, row: Row): unknown {
  if (columns.length === 1) return valueAt(row, columns[0]!);
  return columns.map((column) => valueAt(row, column));
}

export function inKeyOrder(table: TableSchema, rows: Row[]): Row[] {
  return rows.sort((a, b) => compareKeys(primaryKeyOf(table, a), primaryKeyOf(table, b)));
}

/** Groups items by a key, and returns the function that finds a key's items. */
export function indexBy<T>(items: Iterable<T>, keyOf: (item: T) => unknown): (key: unknown) => T[] {
  const groups = groupBy(items, (item) => tokenOf(keyOf(item)));
  return (key) => groups.get(tokenOf(key)) ?? [];
}

let lastTick = 0;

/** A random key that sorts after this tab's earlier ones, so rows keep their order of creation. */
export function newKey(): string {
  lastTick = Math.max(lastTick + 1, Date.now() * 1000);
  // Unlike randomUUID, getRandomValues also exists on pages served over plain HTTP.
  const random = Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) =>
    (byte % 32).toString(32),
  );
  return lastTick.toString(32).padStart(11, '0') + random.join('');
}
