import type { DatasetData } from '../../analysis/import/options.ts';
import { checkStoredTable } from '../../analysis/engine/stored/layout.ts';
import { StoredTableError } from '../../analysis/engine/stored/stored-table.ts';

/** What is wrong with a stored table, going by its headers and its summary, or `null`. */
export async function findFault({
  stored,
  summary,
}: DatasetData): Promise<StoredTableError | null> {
  try {
    if ((await checkStoredTable(stored)) === summary.records.kept) return null;
    return new StoredTableError(
      'damaged',
      'its table and its summary differ in their number of alerts',
    );
  } catch (error) {
    if (error instanceof StoredTableError) return error;
    throw error;
  }
}
