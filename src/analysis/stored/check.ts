import { openBeside, openColumns } from './layout.ts';
import type { StoredTable } from './stored-table.ts';

/**
 * Checks the parts' versions, headers and lengths, and that they belong together. It reads no
 * column, so it is quick at any size: each section is checked when it is opened.
 *
 * @returns How many alerts it holds.
 * @throws {StoredTableError} when it is damaged, or was written by a newer version.
 */
export async function checkStoredTable(stored: StoredTable): Promise<number> {
  const columns = await openColumns(stored.columns);
  await openBeside(columns, 'reporters', stored.reporters);
  await openBeside(columns, 'rejected', stored.rejected);
  return columns.meta.rows;
}
