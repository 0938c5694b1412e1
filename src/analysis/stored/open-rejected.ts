import { readJsonSection } from './layout.ts';
import { openBeside, openColumns } from './open-parts.ts';
import type { RejectedRecord, Rejection } from './rejected-record.ts';
import type { VisibleTable } from './stored-table.ts';

/** The rejected records that a table kept. Without its `rejected` part, they have no text. */
export async function openRejected({ columns, rejected }: VisibleTable): Promise<RejectedRecord[]> {
  const part = await openColumns(columns);
  const rejections = await readJsonSection<Rejection>(part, 'rejections');
  const texts = rejected
    ? await readJsonSection<string>(await openBeside(part, 'rejected', rejected), 'texts')
    : [];
  return rejections.map((rejection, index) => ({ ...rejection, text: texts[index] ?? null }));
}
