import { tableOf } from '../connection.ts';
import { removePivotRows } from '../pivots/clean-up.ts';
import { deleteRows, hasSoftDeletes, now, updateRows } from '../storage/rows.ts';
import { toStorable } from '../storage/storable.ts';
import type { ModelClass, Row } from '../types.ts';

export function isTrashed(model: ModelClass, row: Row): boolean {
  return hasSoftDeletes(model) && row.deletedAt != null;
}

export async function changeRows(model: ModelClass, rows: Row[], values: Row): Promise<void> {
  const changes = toStorable(model, values);
  await updateRows(
    tableOf(model),
    model,
    rows.map((row) => [row, changes]),
  );
}

/** Moves rows to the trash, or removes them if their model has none. */
export function discardRows(model: ModelClass, rows: Row[]): Promise<void> {
  if (!hasSoftDeletes(model)) return destroyRows(model, rows);
  const live = rows.filter((row) => !isTrashed(model, row));
  return changeRows(model, live, { deletedAt: now() });
}

export async function destroyRows(model: ModelClass, rows: Row[]): Promise<void> {
  await removePivotRows(model, rows);
  await deleteRows(tableOf(model), rows);
}
