import { cellReaders } from '../query/alerts/alert-row.ts';
import type { Rows } from '../query/columns/coded.ts';
import type { ExportQuery } from '../query/queries.ts';
import type { ExportPiece } from '../query/results.ts';
import type { AlertTable } from '../table/alert-table.ts';
import { FORMATS } from './formats.ts';

/** The text of ten million alerts would not fit in a string, nor in memory. */
const ROWS_PER_PIECE = 10_000;

export function exportPiece(
  table: AlertTable,
  rows: Rows,
  { format, offset }: ExportQuery,
): ExportPiece {
  const { type, opening, separator, closing, write } = FORMATS[format];
  const readers = cellReaders(table);
  const end = Math.min(offset + ROWS_PER_PIECE, rows.length);
  const records = Array.from(rows.subarray(offset, end), (row) =>
    write(readers.map((read) => read(row))),
  );
  const parts = [
    offset === 0 ? opening : separator,
    records.join(separator),
    end === rows.length ? closing : '',
  ];
  return { blob: new Blob(parts, { type }), end, total: rows.length };
}
