import { createMatcher, matchJamName } from '../fields/names.ts';
import { columnsOfRecords, columnsOfRows, type RawColumn } from '../raw-columns.ts';
import type { ColumnScanner } from '../scanner/column-scanner.ts';
import type { ImportSettings } from '../settings.ts';
import { sequence } from '../../arrays/typed-arrays.ts';
import type { Batch, CutRecords } from '../types.ts';
import type { CutFile } from './batch-builder.ts';
import { withoutTotals } from './csv/totals.ts';

/** What follows the bytes at hand: more bytes, the end of the file, or a break in reading it. */
export type Next = 'more' | 'end' | 'break';

/**
 * Adds the whole records in `bytes` to the batch, and returns how many bytes it is done with.
 * The rest come again, at the start of the next call. It throws a `FeedError` to stop the file.
 */
export type Cut = (bytes: Uint8Array, next: Next) => number;

/** A record that cannot be parsed. The reason quotes nothing from it. */
export class Broken {
  readonly reason: string;

  constructor(reason: string) {
    this.reason = reason;
  }
}

/** Named values, or a table's cells, or `undefined` for what is no record, such as a blank row. */
export type Parsed = Record<string, unknown> | string[] | Broken | undefined;

/** A file format: how to find its records in a stream, and how to parse them. */
export interface Format {
  /** The byte that is put between the records of a batch. */
  separator: number;
  /** `opening` is the text that the file starts with. */
  createCutter: (file: CutFile, opening: string, settings: ImportSettings) => Cut | Promise<Cut>;
  /** One result for each record, in order. */
  parse: (records: CutRecords) => Parsed[];
  /** A quicker way to the same columns, which may decline any batch. */
  scan?: (scanner: ColumnScanner, records: CutRecords) => RawColumn[] | undefined;
}

/** A batch as raw columns, which have a row for each record that was cut. */
export interface RawBatch {
  columns: RawColumn[];
  /** The rows that hold a record. The others are broken or blank. */
  rows: Uint32Array;
  broken: { row: number; reason: string }[];
}

/** Uses the scanner if there is one and it accepts the batch, and else the format's own parser. */
export function readRawBatch(batch: Batch, format: Format, scanner?: ColumnScanner): RawBatch {
  const columns = scanner && format.scan?.(scanner, batch);
  const raw = columns
    ? { columns, rows: sequence(batch.ends.length), broken: [] }
    : parseRawBatch(batch, format);
  return batch.header ? withoutTotals(raw) : raw;
}

function parseRawBatch(batch: Batch, format: Format): RawBatch {
  const rows: number[] = [];
  const broken: RawBatch['broken'] = [];
  const records = format.parse(batch).map((record, row) => {
    if (record instanceof Broken) return void broken.push({ row, reason: record.reason });
    if (record) rows.push(row);
    return record;
  });
  const { mapping = {} } = batch.settings;
  const match = createMatcher({ mapping });
  const columns = batch.header
    ? columnsOfRows(records as (string[] | undefined)[], batch.header.columns)
    : columnsOfRecords(
        records as (Record<string, unknown> | undefined)[],
        (path) => !!(match(path) ?? matchJamName(path)) || Object.values(mapping).includes(path),
      );
  return { columns, rows: Uint32Array.from(rows), broken };
}
