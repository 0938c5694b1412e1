import { encodeTexts, type Texts } from '../../../feeds/bytes/bytes.ts';
import { ALERT_FIELD_LIST, ALERT_FIELDS } from '../../../feeds/fields/alert-fields.ts';
import type { FieldTable } from '../../../feeds/fields/field.ts';
import { JAM_FIELD_LIST, JAM_FIELDS, type JamFields } from '../../../feeds/fields/jam-fields.ts';
import type { AlertTable } from '../table/alert-table.ts';
import type { Table } from '../table/table.ts';
import type { JamTable, Snapshots, Tables } from '../table/tables.ts';
import { openPart, writePart, type Part, type Section } from './part.ts';
import {
  StoredTableError,
  type RejectedRecord,
  type Rejection,
  type StoredTable,
  type VisibleTable,
} from './stored-table.ts';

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
}

export type ColumnsPart = Part<ColumnsMeta>;

export function openColumns(blob: Blob): Promise<ColumnsPart> {
  return openPart(blob, 'columns');
}

/** Opens one of the two parts that can be withheld, and checks that it fits the columns. */
async function openBeside(
  columns: ColumnsPart,
  name: 'reporters' | 'rejected',
  blob: Blob,
): Promise<Part<unknown>> {
  const part = await openPart<{ count: number }>(blob, name);
  if (part.meta.count !== columns.meta[name]) {
    throw new StoredTableError('damaged', `its ${name} part belongs to another table`);
  }
  return part;
}

/** What the names of the jams' sections start with. */
const JAMS = 'jams.';

/** A column's arrays are stored as sections named `column.array`: `city.codes`, `time.millis`. */
function sectionsOf(name: string, column: object | null): [string, Section][] {
  const arrays = Object.entries(column ?? {}) as [string, Section][];
  return arrays.map(([key, array]) => [`${name}.${key}`, array]);
}

/** The inverse of `sectionsOf`. */
async function readColumn<Column>(part: Part<unknown>, name: string): Promise<Column | null> {
  const prefix = `${name}.`;
  const arrays = await Promise.all(
    part.sectionNames
      .filter((section) => section.startsWith(prefix))
      .map(async (section) => [section.slice(prefix.length), await part.read(section)] as const),
  );
  return arrays.length === 0 ? null : (Object.fromEntries(arrays) as Column);
}

async function readTable<Fields extends FieldTable>(
  part: Part<unknown>,
  fields: Fields,
  length: number,
  prefix = '',
): Promise<Table<Fields>> {
  const columns = Object.keys(fields).map(async (name) => [
    name,
    await readColumn(part, prefix + name),
  ]);
  return { length, ...Object.fromEntries(await Promise.all(columns)) } as Table<Fields>;
}

function jsonSection(name: string, list: unknown[]): [string, Section] {
  return [name, new TextEncoder().encode(JSON.stringify(list))];
}

async function readJsonSection<Item>(part: Part<unknown>, name: string): Promise<Item[]> {
  return JSON.parse(new TextDecoder().decode(await part.read(name))) as Item[];
}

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

/** Writes a dataset's tables and its rejected records, with all that can name a person apart from the rest. */
export function storeTables(
  { alerts: table, jams, snapshots }: Tables,
  rejected: readonly RejectedRecord[],
): StoredTable {
  const { reporter } = table;
  const nameless = { ...table, reporter: reporter && { codes: reporter.codes } };
  const names = reporter && { bytes: reporter.bytes, ends: reporter.ends };
  const rejections = rejected.map(({ file, position, reason }) => ({ file, position, reason }));
  const texts = rejected.map(({ text }) => text);
  const meta: ColumnsMeta = {
    rows: table.length,
    reporters: names ? names.ends.length - 1 : 0,
    rejected: rejected.length,
    jams: jams?.length,
    snapshots: snapshots
      ? { isLocal: snapshots.isLocal, areAllFiles: snapshots.areAllFiles }
      : undefined,
  };
  return {
    columns: writePart('columns', meta, [
      ...ALERT_FIELD_LIST.flatMap(({ name }) => sectionsOf(name, nameless[name])),
      ...JAM_FIELD_LIST.flatMap(({ name }) => sectionsOf(JAMS + name, jams && jams[name])),
      ...sectionsOf('snapshots', snapshots && { millis: snapshots.millis }),
      ...sectionsOf('jamRows', jams && { starts: jams.starts }),
      jsonSection('rejections', rejections),
    ]),
    reporters: writePart('reporters', { count: meta.reporters }, sectionsOf('reporter', names)),
    rejected: writePart('rejected', { count: meta.rejected }, [jsonSection('texts', texts)]),
  };
}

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
