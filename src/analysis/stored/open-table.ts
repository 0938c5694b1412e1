import { encodeTexts, type Texts } from '../../feeds/bytes/texts.ts';
import { ALERT_FIELDS } from '../../feeds/fields/alert-fields.ts';
import type { AlertTable } from '../table/alert-table.ts';
import { openBeside, openColumns, readColumn, readJsonSection, readTable } from './layout.ts';
import { openPart } from './part.ts';
import type { RejectedRecord, Rejection, VisibleTable } from './stored-table.ts';

/**
 * Opens a stored table. Without its `reporters` part, they are "Reporter 1", "Reporter 2" and so on.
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
