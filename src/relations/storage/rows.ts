import { castRow } from '../casts.ts';
import type { Table } from '../store.ts';
import type { Row, Settings } from '../types.ts';
import { isSame } from '../values.ts';
import { compareKeys, isIndexable, newKey, primaryKeyOf } from './keys.ts';
import { checkNoPaths } from './storable.ts';

export const now = (): string => new Date().toISOString();

export function hasSoftDeletes({ softDeletes, softDelete }: Settings): boolean {
  return Boolean(softDeletes) || softDelete === true;
}

/** Adds rows, and returns them as stored: with their keys and timestamps. */
export async function insertRows(
  table: Table,
  settings: Settings,
  rows: readonly Row[],
): Promise<Row[]> {
  const { columns } = table.key;
  const keyColumn = columns.length === 1 ? columns[0] : undefined;
  const time = now();
  const stamps = castRow(settings, { createdAt: time, updatedAt: time });
  const complete = rows.map((given) => {
    checkNoPaths(given);
    const row = { ...given };
    if (keyColumn && row[keyColumn] == null) {
      if (table.autoIncrement) Reflect.deleteProperty(row, keyColumn);
      else row[keyColumn] = settings.newKey?.() ?? newKey();
    }
    if (settings.timestamps) {
      row.createdAt ??= stamps.createdAt;
      row.updatedAt ??= stamps.updatedAt;
    }
    if (hasSoftDeletes(settings)) row.deletedAt ??= null;
    return row;
  });
  const keys = await table.insert(complete);
  return keyColumn ? complete.map((row, i) => ({ [keyColumn]: keys[i], ...row })) : complete;
}

/**
 * Applies changes to rows that this transaction has read, and returns them as stored. A row that
 * would stay the same is not written, and keeps its `updatedAt`.
 */
export async function updateRows(
  table: Table,
  settings: Settings,
  edits: readonly (readonly [row: Row, changes: Row])[],
): Promise<Row[]> {
  const stamp = settings.timestamps ? castRow(settings, { updatedAt: now() }) : {};
  const rows = edits.map(([row, changes]) => {
    checkNoPaths(changes, row);
    if (Object.entries(changes).every(([column, value]) => isSame(value, row[column]))) return row;
    const edited = { ...row, ...stamp, ...changes };
    const key = primaryKeyOf(table, edited);
    if (!isIndexable(key) || compareKeys(key, primaryKeyOf(table, row)) !== 0) {
      throw new TypeError(`The key of a row in "${table.name}" cannot be changed.`);
    }
    return edited;
  });
  const changed = rows.filter((row, i) => row !== edits[i]![0]);
  await table.put(changed);
  return rows;
}

export function deleteRows(table: Table, rows: readonly Row[]): Promise<void> {
  return table.delete(rows.map((row) => primaryKeyOf(table, row)));
}
