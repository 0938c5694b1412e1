import { cmp, Dexie } from 'dexie';
import type { Store } from '../connection.ts';
import type { Row, Settings } from '../types.ts';
import { isSame } from '../values.ts';
import { isIndexable, newKey, primaryKeyOf } from './keys.ts';
import { noteWrite } from './transaction.ts';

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
  const keys: unknown[] = await mutate(rows.length, () =>
    store.bulkAdd(complete, { allKeys: true }),
  );
  return keyColumn ? complete.map((row, i) => ({ [keyColumn]: keys[i], ...row })) : complete;
}

/**
 * Applies changes to rows that this transaction has read, and returns them as stored. A row that
 * would stay the same is not written, and keeps its `updatedAt`.
 */
export async function updateRows(
  store: Store,
  settings: Settings,
  edits: readonly (readonly [row: Row, changes: Row])[],
): Promise<Row[]> {
  const stamp = settings.timestamps ? { updatedAt: now() } : {};
  const rows = edits.map(([row, changes]) => {
    if (Object.entries(changes).every(([column, value]) => isSame(value, row[column]))) return row;
    const edited = { ...row, ...stamp, ...changes };
    const key = primaryKeyOf(store, edited);
    if (!isIndexable(key) || cmp(key, primaryKeyOf(store, row)) !== 0) {
      throw new TypeError(`The key of a row in "${store.name}" cannot be changed.`);
    }
    return edited;
  });
  const changed = rows.filter((row, i) => row !== edits[i]![0]);
  await mutate(changed.length, () => store.bulkPut(changed));
  return rows;
}

export function deleteRows(store: Store, rows: readonly Row[]): Promise<void> {
  return mutate(rows.length, () => store.bulkDelete(rows.map((row) => primaryKeyOf(store, row))));
}

async function mutate<T>(rowCount: number, write: () => Promise<T>): Promise<T> {
  // A write of one row succeeds or changes nothing, but a write of several can fail halfway.
  if (rowCount > 1) noteWrite();
  try {
    const result = await write();
    if (rowCount > 0) noteWrite();
    return result;
  } catch (error) {
    // A broken unique index should be a ConstraintError, however many rows were written.
    throw error instanceof Dexie.BulkError ? (error.failures[0] ?? error) : error;
  }
}
