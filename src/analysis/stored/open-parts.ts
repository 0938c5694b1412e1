import type { ColumnsMeta } from './layout.ts';
import { openPart, type Part } from './part.ts';
import { StoredTableError } from './stored-table-error.ts';

export type ColumnsPart = Part<ColumnsMeta>;

export function openColumns(blob: Blob): Promise<ColumnsPart> {
  return openPart(blob, 'columns');
}

/** Opens one of the two parts that can be withheld, and checks that it fits the columns. */
export async function openBeside(
  columns: ColumnsPart,
  name: 'reporters' | 'rejected',
  blob: Blob,
): Promise<Part<unknown>> {
  const part = await openPart<{ count: number }>(blob, name);
  if (part.meta.count !== columns.meta[name]) {
    throw new StoredTableError('damaged', `its ${name} part belongs to another table`);
  }
  return part;
}
