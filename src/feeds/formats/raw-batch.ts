import { createMatcher, matchJamName } from '../fields/names.ts';
import { columnsOfRecords, columnsOfRows, type RawColumn } from '../raw-columns.ts';
import type { ColumnScanner } from '../scanner/column-scanner.ts';
import { sequence } from '../typed-arrays.ts';
import type { Batch } from '../types.ts';
import { Broken, type Format } from './format.ts';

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
  return columns
    ? { columns, rows: sequence(batch.ends.length), broken: [] }
    : parseRawBatch(batch, format);
}

function parseRawBatch(batch: Batch, format: Format): RawBatch {
  const rows: number[] = [];
  const broken: RawBatch['broken'] = [];
  const records = format.parse(batch).map((record, row) => {
    if (record instanceof Broken) return void broken.push({ row, reason: record.reason });
    if (record) rows.push(row);
    return record;
  });
  const match = createMatcher({ mapping: batch.settings.mapping ?? {} });
  const columns = batch.header
    ? columnsOfRows(records as (string[] | undefined)[], batch.header.columns)
    : columnsOfRecords(
        records as (Record<string, unknown> | undefined)[],
        (path) => !!(match(path) ?? matchJamName(path)),
      );
  return { columns, rows: Uint32Array.from(rows), broken };
}
