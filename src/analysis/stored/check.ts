import { openBeside, openColumns } from './open-parts.ts';
import type { StoredTable } from './stored-table.ts';

export { StoredTableError } from './stored-table-error.ts';

/**
 * Reads every byte of a stored table against its checksums, one section at a time.
 *
 * @returns How many alerts it holds.
 * @throws {StoredTableError} when it is damaged, or was written by a newer version.
 */
export async function checkStoredTable(stored: StoredTable): Promise<number> {
  const columns = await openColumns(stored.columns);
  const reporters = await openBeside(columns, 'reporters', stored.reporters);
  const rejected = await openBeside(columns, 'rejected', stored.rejected);
  for (const part of [columns, reporters, rejected]) {
    for (const section of part.sectionNames) await part.read(section);
  }
  return columns.meta.rows;
}
