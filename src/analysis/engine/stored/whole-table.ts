// All of a dataset in three parts, as versions 1.0 and 1.1 stored it and as their routes still give it.
import { JAM_FIELD_LIST, JAM_FIELDS } from '../../../feeds/fields/jam-fields.ts';
import type { JamTable, Tables } from '../table/tables.ts';
import {
  openBeside,
  openColumns,
  writeColumns,
  writeReporters,
  type ColumnsPart,
} from './columns-part.ts';
import { WHOLE_TABLE_VERSION } from './part.ts';
import { columnIn, sectionsOf, sectionsOfTable, tableIn } from './sections.ts';
import type { RejectedRecord, StoredTable } from './stored-table.ts';

const JAM_COLUMNS = JAM_FIELD_LIST.map(({ name }) => name);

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

export function storeTables(
  { alerts, jams, snapshots }: Tables,
  rejected: readonly RejectedRecord[],
): StoredTable {
  const ofJams = jams
    ? [
        ...sectionsOfTable('jams.', jams, JAM_COLUMNS),
        ...sectionsOf('jamRows', { starts: jams.starts }),
      ]
    : [];
  return {
    ...writeColumns(
      { alerts, snapshots, rejected, jamCount: jams?.length },
      ofJams,
      WHOLE_TABLE_VERSION,
    ),
    reporters: writeReporters(alerts.reporter, WHOLE_TABLE_VERSION),
  };
}

export async function readWholeJams(part: ColumnsPart): Promise<JamTable | null> {
  if (part.meta.jams === undefined) return null;
  const sections = await part.read((name) => name.startsWith('jams.') || name === 'jamRows.starts');
  const { starts } = columnIn<Pick<JamTable, 'starts'>>(sections, 'jamRows')!;
  return { ...tableIn(sections, JAM_FIELDS, part.meta.jams, 'jams.'), starts };
}
