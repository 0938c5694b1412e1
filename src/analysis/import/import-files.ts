import { storeTables } from '../stored/store-table.ts';
import { buildTable } from './build-table.ts';
import type { ImportOptions, ImportResult, SourceFile } from './options.ts';
import { createPackBatch } from './pack-batch.ts';
import type { Packer } from './pack-in-order.ts';

export const packInThisThread = (): Packer => ({ pack: createPackBatch(), capacity: 1 });

/**
 * Reads files into a stored table. Nothing that it is given is changed, `base` included.
 *
 * @throws {ImportError} when no file can be read, or a limit is passed.
 */
export async function importFiles(
  files: readonly SourceFile[],
  options: ImportOptions = {},
  packer: Packer = packInThisThread(),
): Promise<ImportResult> {
  const { tables, rejected, summary, unrecognised } = await buildTable(files, options, packer);
  return { stored: storeTables(tables, rejected), summary, ...(unrecognised && { unrecognised }) };
}
