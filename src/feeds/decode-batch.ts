import { FeedError } from './failures.ts';
import { ALERT_FIELD_LIST, type AlertFields } from './fields/alert-fields.ts';
import { namingOf } from './fields/names.ts';
import { recordText } from './formats/batch-builder.ts';
import { loadFormat } from './formats/detect.ts';
import type { Format } from './formats/format.ts';
import { readRawBatch, type RawBatch } from './formats/raw-batch.ts';
import { NoticeCounter } from './notices.ts';
import { valueAt } from './raw-columns.ts';
import { readFields, type Records } from './records/read-fields.ts';
import { Slots } from './records/slots.ts';
import { survey } from './records/survey.ts';
import { ValueReader } from './records/value-reader.ts';
import { ColumnScanner } from './scanner/column-scanner.ts';
import { loadScanner } from './scanner/instance.ts';
import type { Dialect, FormatName, MappableField } from './settings.ts';
import type { Batch, BatchSummary, BrokenRecord } from './types.ts';
import { isLine } from './values/position.ts';

/** The records read from a batch are its `alerts` and its `broken` ones. */
export interface DecodedBatch {
  alerts: Records<AlertFields>;
  broken: BrokenRecord[];
  summary: BatchSummary;
  /** The position, as in `BrokenRecord`, of the alert at this index. */
  positionOf: (index: number) => number;
  /** The record that an alert was read from, as the file has it. */
  textOf: (index: number) => string;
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
      return this.#decode(batch, format);
    };
  }

  #decode(batch: Batch, format: Format): DecodedBatch {
    const raw = readRawBatch(batch, format, this.#scanner);
    const summary = settleDialect(batch, raw);
    const notices = new NoticeCounter();
    const { alerts, rows } = summary.dialect
      ? readAlerts(batch, raw, summary.dialect, notices)
      : { alerts: { length: 0 }, rows: [] };

    const textAt = (row: number) => recordText(batch, row).trim();
    const broken = (summary.dialect ? raw.broken : []).map(({ row, reason }) => ({
      position: batch.position + row,
      reason,
      text: textAt(row),
    }));
    notices.add('broken-records', broken.length);
    return {
      alerts,
      broken,
      summary: { ...summary, notices: [...summary.notices, ...notices.toNotices()] },
      positionOf: (index) => batch.position + rows[index]!,
      textOf: (index) => textAt(rows[index]!),
    };
  }
}

/** A batch that is a whole file has its dialect settled here, and may be refused. */
function settleDialect(batch: Batch, raw: RawBatch): BatchSummary {
  if (batch.dialect) return { dialect: batch.dialect, notices: [] };
  try {
    return survey(batch, raw);
  } catch (error) {
    if (!(error instanceof FeedError)) throw error;
    return { notices: [], failure: error.toFailure(), preview: error.preview };
  }
}

function readAlerts({ settings }: Batch, raw: RawBatch, dialect: Dialect, notices: NoticeCounter) {
  const naming = namingOf(dialect, settings.mapping);
  const slots = new Slots(raw.columns, naming);
  const records = slots.withoutEmptySnapshots(raw.rows);
  const mayHaveJams = dialect.feed === 'waze' && !slots.isInAll('reliability', records);
  const rows = mayHaveJams ? records.filter((row) => !isJam(slots, row)) : records;
  notices.add('jams-skipped', records.length - rows.length);

  const fields = ALERT_FIELD_LIST.filter(
    ({ feeds, property }) =>
      !feeds || feeds.includes(dialect.feed) || naming.mapping[property as MappableField],
  );
  const reader = new ValueReader({ dateOrder: settings.dateOrder, ...dialect }, notices);
  return { alerts: readFields<AlertFields>(fields, reader, slots, rows), rows };
}

/** Tools that flatten a snapshot list its jams among its alerts. */
function isJam(slots: Slots, row: number): boolean {
  if (slots.has('reliability', row)) return false;
  return (
    slots.has('jamMark', row) ||
    slots
      .of('position')
      .some(({ column }) =>
        isLine(valueAt(column.children.find(({ key }) => key === 'type') ?? column, row)),
      )
  );
}
