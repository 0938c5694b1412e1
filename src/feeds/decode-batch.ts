import { FeedError } from './failures.ts';
import { ALERT_FIELD_LIST, type AlertFields } from './fields/alert-fields.ts';
import type { FieldTable } from './fields/field.ts';
import { JAM_FIELD_LIST, type JamFields } from './fields/jam-fields.ts';
import { isSameName, matchJamName, namingOf } from './fields/names.ts';
import { recordText } from './formats/batch-builder.ts';
import { loadFormat } from './formats/detect.ts';
import { readRawBatch } from './formats/format.ts';
import { NoticeCounter, type NoticeCode } from './notices.ts';
import { isValue, type RawColumn } from './raw-columns.ts';
import { codeListOfJams } from './records/code-list.ts';
import { readFields, type Records } from './records/read-fields.ts';
import { findRuns, type Run } from './records/runs.ts';
import { Slots } from './records/slots.ts';
import { jamDialectOf, sortRecords, type SortedBatch } from './records/sort-records.ts';
import { listedColumns, survey } from './records/survey.ts';
import { ValueReader } from './records/value-reader.ts';
import { ColumnScanner } from './scanner/column-scanner.ts';
import { loadScanner } from './scanner/scanner.ts';
import type { Dialect, FormatName, MappableField } from './settings.ts';
import type { Batch, BatchSummary, BrokenRecord } from './types.ts';
import { cleanTime } from './values/time.ts';

const PLACE_FIELDS = ['country', 'city', 'street', 'roadType'] as const;

/** The records of one kind in a batch. Those that were read are its `records` and its `broken` ones. */
export interface Decoded<Fields extends FieldTable> {
  records: Records<Fields>;
  runs: Run[];
  broken: BrokenRecord[];
  /** The position, as in `BrokenRecord`, of the record at this index. */
  positionOf: (index: number) => number;
  /** The record at this index, as the file has it. */
  textOf: (index: number) => string;
}

export interface DecodedBatch {
  alerts: Decoded<AlertFields>;
  jams: Decoded<JamFields>;
  /** The times of the snapshots that have no list of records. */
  emptySnapshots: number[];
  summary: BatchSummary;
}

/**
 * The second stage of reading: batches to clean columns, in any order. One decoder serves a whole
 * import, because it remembers each distinct value from one batch to the next.
 */
export class BatchDecoder {
  #scanner: ColumnScanner | undefined;

  /** Loads what a format needs. Its function's result must be used before anything is awaited. */
  async prepare(name: FormatName): Promise<(batch: Batch) => DecodedBatch> {
    const format = await loadFormat(name);
    const instantiate = format.scan && (await loadScanner());
    return (batch) => {
      if (instantiate && this.#scanner?.isFull !== false)
        this.#scanner = new ColumnScanner(instantiate);
      return decode(batch, sortRecords(batch, readRawBatch(batch, format, this.#scanner)));
    };
  }
}

function decode(batch: Batch, raw: SortedBatch): DecodedBatch {
  const summary = settleDialect(batch, raw);
  const notices = new NoticeCounter();
  const hasOnlyJams = batch.isJams || (raw.jams.length > 0 && raw.rows.length === 0);
  const alerts = summary.dialect && readAlerts(batch, raw, summary.dialect, notices);
  const jams = hasOnlyJams || raw.jams.length > 0 ? readJams(batch, raw, notices) : undefined;

  const textAt = (row: number) => recordText(batch, row).trim();
  function describe<Fields extends FieldTable>(
    read: Pick<Decoded<Fields>, 'records' | 'runs'> | undefined,
    rows: Uint32Array,
    hasBroken: boolean,
  ): Decoded<Fields> {
    const broken = read && hasBroken ? raw.broken : [];
    notices.add('broken-records', broken.length);
    return {
      records: read?.records ?? ({ length: 0 } as Records<Fields>),
      runs: read?.runs ?? [],
      broken: broken.map(({ row, reason }) => ({
        position: batch.position + row,
        reason,
        text: textAt(row),
      })),
      positionOf: (index) => batch.position + rows[index]!,
      textOf: (index) => textAt(rows[index]!),
    };
  }
  notices.add('irregularities-skipped', raw.irregularities);
  return {
    alerts: describe(alerts, raw.rows, !hasOnlyJams),
    jams: describe(jams, raw.jams, hasOnlyJams),
    emptySnapshots: raw.emptySnapshots.filter((time) => time !== undefined),
    summary: {
      ...summary,
      jamDialect: jams?.dialect,
      notices: [...summary.notices, ...notices.toNotices()],
    },
  };
}

/** A batch that is a whole file has its dialect settled here, and may be refused. */
function settleDialect(batch: Batch, raw: SortedBatch): BatchSummary {
  if (batch.dialect && !batch.isJams) return { dialect: batch.dialect, notices: [] };
  try {
    return survey(batch, raw);
  } catch (error) {
    if (!(error instanceof FeedError)) throw error;
    return { notices: [], failure: error.toFailure(), preview: error.preview };
  }
}

function readAlerts(batch: Batch, raw: SortedBatch, dialect: Dialect, notices: NoticeCounter) {
  const { mapping, dateOrder } = batch.settings;
  const naming = namingOf(dialect, mapping);
  const fields = ALERT_FIELD_LIST.filter(
    ({ feeds, property }) =>
      !feeds || feeds.includes(dialect.feed) || naming.mapping[property as MappableField],
  );
  const reader = new ValueReader({ dateOrder, ...dialect }, notices);
  const slots = new Slots(raw.columns, naming);
  let records = readFields<AlertFields>(fields, reader, slots, raw.rows);
  if (dialect.dashboardTable === 'accidents') {
    const codes = new Uint32Array(records.length).fill(1);
    records = { ...records, type: { codes, values: [undefined, 'accident'], lasting: 1 } };
  }
  noteUnused('unused-columns', slots.leftOver(raw.rows), batch, notices);
  return { records, runs: findRuns(batch, raw.columns, raw.rows, reader, records.time) };
}

function readJams(batch: Batch, { columns, jams: rows }: SortedBatch, notices: NoticeCounter) {
  const { mapping: given = {}, dateOrder } = batch.settings;
  // A mapping is about alerts, but a table of jams from the same tool has its places in the same columns.
  const mapping = Object.fromEntries(
    PLACE_FIELDS.filter((field) => columns.some(({ path }) => path === given[field])).map(
      (field) => [field, given[field]],
    ),
  );
  const slots = new Slots(columns, { mapping }, matchJamName);
  const dialect = {
    ...jamDialectOf(batch),
    countryCodes: batch.settings.countryCodes ?? codeListOfJams(slots, rows),
    dateOrder,
    columns: listedColumns(slots).map(({ path }) => path),
  };
  const reader = new ValueReader(dialect, notices);
  const records = readFields<JamFields>(JAM_FIELD_LIST, reader, slots, rows);
  const began = new ValueReader(dialect, new NoticeCounter()).read(
    slots.of('began'),
    rows,
    cleanTime,
  );
  const runs = findRuns(batch, columns, rows, reader, began);
  // Some jams bring along the alert that causes them.
  for (const { codes } of columns.filter(({ key }) => key === 'causeAlert')) {
    notices.add('copies-skipped', rows.filter((row) => isValue(codes[row]!)).length);
  }
  noteUnused('unused-jam-columns', slots.leftOver(rows), batch, notices);
  return { records, runs, dialect };
}

function noteUnused(code: NoticeCode, columns: RawColumn[], batch: Batch, notices: NoticeCounter) {
  const { snapshotColumn = '' } = batch.settings;
  // The alert that causes a jam is named once, and not by each of its fields.
  const paths = columns.map(({ path }) => path.replace(/^causeAlert\..*/, 'causeAlert'));
  for (const path of paths) {
    if (path !== '' && !isSameName(snapshotColumn, path)) notices.add(code, 1, path.slice(0, 100));
  }
}
