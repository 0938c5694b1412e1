import { COLUMNS, type AlertTable, type Codes } from '../table/alert-table.ts';
import { unpack, type PackedTable } from '../table/packed-table.ts';
import { numberedReporters, type PackedTexts } from '../table/text-dictionary.ts';
import { readColumn } from './layout.ts';
import { openBeside, openColumns, type ColumnsPart } from './open-parts.ts';
import { openPart } from './part.ts';
import type { StoredTable, VisibleTable } from './stored-table.ts';

/**
 * Opens a stored table. Without its `reporters` part, they are "Reporter 1", "Reporter 2" and so on.
 *
 * @throws {StoredTableError} when it is damaged, or was written by a newer version.
 */
export async function openTable({ columns, reporters }: VisibleTable): Promise<AlertTable> {
  if (reporters) return unpack(await openPackedTable({ columns, reporters }));
  const part = await openColumns(columns);
  const { reporter, ...rest } = await readNameless(part);
  return {
    ...unpack({ ...rest, reporter: null }),
    reporter: reporter && { ...reporter, dictionary: numberedReporters(part.meta.reporters) },
  };
}

/** Opens a stored table in the form that more alerts can be joined to. */
export async function openPackedTable(
  stored: Pick<StoredTable, 'columns' | 'reporters'>,
): Promise<PackedTable> {
  const part = await openColumns(stored.columns);
  const [{ reporter, ...rest }, names] = await Promise.all([
    readNameless(part),
    openBeside(part, 'reporters', stored.reporters).then((reporters) =>
      readColumn<PackedTexts>(reporters, 'reporter'),
    ),
  ]);
  return { ...rest, reporter: reporter && names && { ...reporter, ...names } };
}

/** The reporters' names alone, or `null` when the table has none. */
export async function openReporters(reporters: Blob): Promise<PackedTexts | null> {
  return readColumn(await openPart(reporters, 'reporters'), 'reporter');
}

type NamelessTable = Omit<PackedTable, 'reporter'> & { reporter: { codes: Codes } | null };

async function readNameless(part: ColumnsPart): Promise<NamelessTable> {
  const columns = await Promise.all(
    COLUMNS.map(async (name) => [name, await readColumn(part, name)] as const),
  );
  return { length: part.meta.rows, ...Object.fromEntries(columns) } as NamelessTable;
}
