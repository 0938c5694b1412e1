import { cmp, Dexie } from 'dexie';
import type { Store } from '../connection.ts';
import type { Row, Settings } from '../types.ts';
import { isIndexable, newKey, primaryKeyOf } from './keys.ts';

export const now = (): string => new Date().toISOString();

/** Adds rows, and returns them as stored: with their keys and timestamps. */
export async function insertRows(
  store: Store,
  settings: Settings,
  rows: readonly Row[],
): Promise<Row[]> {
  const { keyPath, auto } = store.schema.primKey;
  const keyColumn = typeof keyPath === 'string' ? keyPath : undefined;
  const time = now();
  const complete = rows.map((given) => {
    const row = { ...given };
    if (keyColumn && row[keyColumn] == null) {
      if (auto) Reflect.deleteProperty(row, keyColumn);
      else row[keyColumn] = settings.newKey?.() ?? newKey();
    }
    if (settings.timestamps) {
      row.createdAt ??= time;
      row.updatedAt ??= time;
    }
    if (settings.softDeletes) row.deletedAt ??= null;
    return row;
  });
  const keys: unknown[] = await store.bulkAdd(complete, { allKeys: true }).catch(throwCause);
  return keyColumn ? complete.map((row, i) => ({ [keyColumn]: keys[i], ...row })) : complete;
}

/** Applies changes to rows that this transaction has read, and returns them as stored. */
export async function updateRows(
  store: Store,
  settings: Settings,
  edits: readonly (readonly [row: Row, changes: Row])[],
): Promise<Row[]> {
  const stamp = settings.timestamps ? { updatedAt: now() } : {};
  const rows = edits.map(([row, changes]) => {
    const changed = { ...row, ...stamp, ...changes };
    const key = primaryKeyOf(store, changed);
    if (!isIndexable(key) || cmp(key, primaryKeyOf(store, row)) !== 0) {
      throw new TypeError(`The key of a row in "${store.name}" cannot be changed.`);
    }
    return changed;
  });
  await store.bulkPut(rows).catch(throwCause);
  return rows;
}

export function deleteRows(store: Store, rows: readonly Row[]): Promise<void> {
  return store.bulkDelete(rows.map((row) => primaryKeyOf(store, row)));
}

/** A broken unique index should be a `ConstraintError`, however many rows were written. */
function throwCause(error: unknown): never {
  throw error instanceof Dexie.BulkError ? (error.failures[0] ?? error) : error;
}
