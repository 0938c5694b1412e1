// The part that a whole table and a segment have in common, and the two that can be withheld from it.
import { encodeTexts, type Texts } from '../../../feeds/bytes/bytes.ts';
import { ALERT_FIELD_LIST, ALERT_FIELDS } from '../../../feeds/fields/alert-fields.ts';
import type { AlertTable, ColumnName } from '../table/alert-table.ts';
import type { Snapshots } from '../table/tables.ts';
import { openPart, writePart, type Part, type Section } from './part.ts';
import {
  columnIn,
  jsonSection,
  readColumns,
  readJsonSection,
  sectionsOf,
  sectionsOfTable,
  tableIn,
} from './sections.ts';
import { StoredTableError, type RejectedRecord, type Rejection } from './stored-table.ts';

/** What the header of the `columns` part says of the whole table. */
export interface ColumnsMeta {
  rows: number;
  /** The size of the reporters' dictionary, which is in a part of its own. */
  reporters: number;
  /** How many rejected records were kept. */
  rejected: number;
  /** These two are absent where there are none. */
  jams?: number;
  snapshots?: Omit<Snapshots, 'millis'>;
  hasOtherFiles?: true;
}

export type ColumnsPart = Part<ColumnsMeta>;

export const openColumns = (blob: Blob): Promise<ColumnsPart> => openPart(blob, 'columns');

export const ALERT_COLUMNS = ALERT_FIELD_LIST.map(({ name }) => name);

/** What figures and filters need. The other columns are only shown or searched. */
export const COUNTED_COLUMNS: ColumnName[] = [
  'time',
  'position',
  'country',
  'city',
  'street',
  'type',
  'subtype',
  'roadType',
  'reliability',
  'reporter',
];
export const DETAIL_COLUMNS = ALERT_COLUMNS.filter((name) => !COUNTED_COLUMNS.includes(name));

export interface ColumnsContent {
  alerts: AlertTable;
  snapshots: Snapshots | null;
  rejected: readonly RejectedRecord[];
  jamCount?: number;
  hasOtherFiles?: boolean;
}

/** Writes alerts and rejected records, with all that can name a person apart from the rest. */
export function writeColumns(
  { alerts, snapshots, rejected, jamCount, hasOtherFiles }: ColumnsContent,
  more: [string, Section][],
  version?: number,
) {
  const { reporter } = alerts;
  const nameless = { ...alerts, reporter: reporter && { codes: reporter.codes } };
  const meta: ColumnsMeta = {
    rows: alerts.length,
    reporters: countTexts(reporter),
    rejected: rejected.length,
    jams: jamCount,
    hasOtherFiles: hasOtherFiles || undefined,
    snapshots: snapshots
      ? { isLocal: snapshots.isLocal, areAllFiles: snapshots.areAllFiles }
      : undefined,
  };
  const rejections = rejected.map(({ file, position, reason }) => ({ file, position, reason }));
  const sections = [
    ...sectionsOf('snapshots', snapshots && { millis: snapshots.millis }),
    ...sectionsOfTable('', nameless, [...COUNTED_COLUMNS, ...DETAIL_COLUMNS]),
    ...more,
    jsonSection('rejections', rejections),
  ];
  const texts = jsonSection(
    'texts',
    rejected.map(({ text }) => text),
  );
  return {
    columns: writePart('columns', meta, sections, version),
    rejected: writePart('rejected', { count: meta.rejected }, [texts], version),
  };
}

export const countTexts = (texts: Texts | null) => (texts ? texts.ends.length - 1 : 0);

export function writeReporters(names: Texts | null, version?: number): Blob {
  const sections = sectionsOf('reporter', names && { bytes: names.bytes, ends: names.ends });
  return writePart('reporters', { count: countTexts(names) }, sections, version);
}

/** The reporters' names, or `null` when there are none. */
export async function openReporters(reporters: Blob): Promise<Texts | null> {
  return columnIn(
    await readColumns(await openPart(reporters, 'reporters'), ['reporter']),
    'reporter',
  );
}

/** What someone who may not see reporters' names has in their place. */
export const numberedReporters = (length: number): Texts =>
  encodeTexts(Array.from({ length }, (_, index) => `Reporter ${index + 1}`));

/** Opens one of the two parts that can be withheld, and checks that it fits the columns. */
export async function openBeside(columns: ColumnsPart, name: 'reporters' | 'rejected', blob: Blob) {
  const part = await openPart<{ count: number }>(blob, name);
  if (part.meta.count !== columns.meta[name])
    throw new StoredTableError('damaged', `its ${name} part belongs to another table`);
  return part;
}

/** Some columns of the alerts. The reporters' codes are their numbers among `names`. */
export async function readAlerts(
  part: ColumnsPart,
  names: Texts | null,
  columns = ALERT_COLUMNS,
): Promise<AlertTable> {
  const table = tableIn(await readColumns(part, columns), ALERT_FIELDS, part.meta.rows);
  return {
    ...table,
    reporter: table.reporter && names && { ...names, codes: table.reporter.codes },
  };
}

export async function readSnapshots(part: ColumnsPart): Promise<Snapshots | null> {
  const { snapshots } = part.meta;
  const times =
    snapshots &&
    columnIn<{ millis: Float64Array }>(await readColumns(part, ['snapshots']), 'snapshots');
  return snapshots && times ? { ...snapshots, ...times } : null;
}

/** The rejected records that were kept. Without the `rejected` part, they have no text. */
export async function readRejected(
  part: ColumnsPart,
  rejected: Blob | null,
): Promise<RejectedRecord[]> {
  const rejections = await readJsonSection<Rejection>(part, 'rejections');
  const texts = rejected
    ? await readJsonSection<string>(await openBeside(part, 'rejected', rejected), 'texts')
    : [];
  return rejections.map((rejection, index) => ({ ...rejection, text: texts[index] ?? null }));
}
