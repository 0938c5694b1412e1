import { encodeTexts, type Texts } from '../../feeds/bytes/texts.ts';
import { ALERT_FIELDS } from '../../feeds/fields/alert-fields.ts';
import { JAM_FIELDS, type JamFields } from '../../feeds/fields/jam-fields.ts';
import type { AlertTable } from '../table/alert-table.ts';
import type { JamTable, Snapshots, Tables } from '../table/tables.ts';
import { JAMS, openBeside, openColumns, readColumn, readJsonSection, readTable } from './layout.ts';
import { openPart } from './part.ts';
import type { RejectedRecord, Rejection, VisibleTable } from './stored-table.ts';

/**
 * Opens the alerts of a stored table. Without its `reporters` part, they are "Reporter 1", "Reporter 2" and so on.
 *
 * @throws {StoredTableError} when it is damaged, or was written by a newer version.
 */
export async function openTable({ columns, reporters }: VisibleTable): Promise<AlertTable> {
  const part = await openColumns(columns);
  const [table, names] = await Promise.all([
    readTable(part, ALERT_FIELDS, part.meta.rows),
    reporters
      ? openBeside(part, 'reporters', reporters).then((own) => readColumn<Texts>(own, 'reporter'))
      : numberedReporters(part.meta.reporters),
  ]);
  return { ...table, reporter: table.reporter && names && { ...table.reporter, ...names } };
}

export async function openSnapshots({ columns }: VisibleTable): Promise<Snapshots | null> {
  const part = await openColumns(columns);
  const { snapshots } = part.meta;
  return snapshots
    ? { ...snapshots, millis: (await part.read('snapshots.millis')) as Float64Array }
    : null;
}

/** @param leftOut A column that is not needed, and is given as `null`. */
export async function openJams(
  { columns }: VisibleTable,
  leftOut?: keyof JamFields,
): Promise<JamTable | null> {
  const part = await openColumns(columns);
  if (part.meta.jams === undefined) return null;
  const sectionNames = part.sectionNames.filter(
    (name) => !name.startsWith(`${JAMS}${leftOut ?? ''}.`),
  );
  const table = await readTable({ ...part, sectionNames }, JAM_FIELDS, part.meta.jams, JAMS);
  return { ...table, starts: (await part.read('jamRows.starts')) as Uint32Array };
}

export async function openTables(stored: VisibleTable): Promise<Tables> {
  const [alerts, jams, snapshots] = await Promise.all([
    openTable(stored),
    openJams(stored),
    openSnapshots(stored),
  ]);
  return { alerts, jams, snapshots };
}

function numberedReporters(length: number): Texts {
  return encodeTexts(Array.from({ length }, (_, index) => `Reporter ${index + 1}`));
}

/** The reporters' names alone, or `null` when the table has none. */
export async function openReporters(reporters: Blob): Promise<Texts | null> {
  return readColumn(await openPart(reporters, 'reporters'), 'reporter');
}

/** The rejected records that a table kept. Without its `rejected` part, they have no text. */
export async function openRejected({ columns, rejected }: VisibleTable): Promise<RejectedRecord[]> {
  const part = await openColumns(columns);
  const rejections = await readJsonSection<Rejection>(part, 'rejections');
  const texts = rejected
    ? await readJsonSection<string>(await openBeside(part, 'rejected', rejected), 'texts')
    : [];
  return rejections.map((rejection, index) => ({ ...rejection, text: texts[index] ?? null }));
}
