import { asFeedError, FeedError } from './failures.ts';
import type { FieldTable } from './fields/field.ts';
import type { FieldsOf, RecordKind } from './fields/record-kinds.ts';
import { recordText } from './formats/batch-builder.ts';
import { ROW_OF_TOTALS } from './formats/csv/totals.ts';
import { loadFormat } from './formats/detect.ts';
import { readRawBatch } from './formats/format.ts';
import { NoticeCounter } from './notices.ts';
import type { Records } from './records/read-fields.ts';
import { readAlerts, readJams } from './records/read-records.ts';
import type { Run } from './records/runs.ts';
import { sortRecords, type SortedBatch } from './records/sort-records.ts';
import { survey } from './records/survey.ts';
import { ColumnScanner } from './scanner/column-scanner.ts';
import { loadScanner } from './scanner/scanner.ts';
import type { FormatName } from './settings.ts';
import type { Batch, BatchSummary, BrokenRecord } from './types.ts';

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

type DecodedKinds = { [Kind in RecordKind]: Decoded<FieldsOf<Kind>> };

export interface DecodedBatch extends DecodedKinds {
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
      try {
        return decode(batch, sortRecords(batch, readRawBatch(batch, format, this.#scanner)));
      } catch (error) {
        this.#scanner = undefined;
        return failed(batch, error);
      }
    };
  }
}

/** A batch that could not be decoded fails its file, and all its records count as rejected. */
function failed(batch: Batch, error: unknown): DecodedBatch {
  const broken = Array.from(batch.ends, (_, row) => ({ row, reason: 'Could not be read' }));
  const summary = { notices: [], failure: asFeedError(error).toFailure() };
  const rows = new Uint32Array(0);
  return {
    alerts: describe(batch, undefined, rows, batch.isJams ? [] : broken),
    jams: describe(batch, undefined, rows, batch.isJams ? broken : []),
    emptySnapshots: [],
    summary,
  };
}

function describe<Fields extends FieldTable>(
  batch: Batch,
  read: Pick<Decoded<Fields>, 'records' | 'runs'> | undefined,
  rows: Uint32Array,
  broken: SortedBatch['broken'],
): Decoded<Fields> {
  const textAt = (row: number) => recordText(batch, row).trim();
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

function decode(batch: Batch, raw: SortedBatch): DecodedBatch {
  const summary = settleDialect(batch, raw);
  const notices = new NoticeCounter();
  const hasOnlyJams = batch.isJams || (raw.jams.length > 0 && raw.rows.length === 0);
  const alerts = summary.dialect && readAlerts(batch, raw, summary.dialect, notices);
  const jams = hasOnlyJams || raw.jams.length > 0 ? readJams(batch, raw, notices) : undefined;

  const broken = (hasOnlyJams ? jams : alerts) ? raw.broken : [];
  for (const { reason } of broken)
    notices.add(reason === ROW_OF_TOTALS ? 'totals' : 'broken-records', 1);
  notices.add('irregularities-skipped', raw.irregularities);
  notices.add('lists-skipped', raw.otherLists);
  return {
    alerts: describe(batch, alerts, raw.rows, hasOnlyJams ? [] : broken),
    jams: describe(batch, jams, raw.jams, hasOnlyJams ? broken : []),
    emptySnapshots: raw.emptySnapshots.filter((time) => time !== undefined),
    summary: {
      ...summary,
      jamDialect: jams?.dialect,
      preview: summary.preview ?? jams?.preview,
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
