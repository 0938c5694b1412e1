import { cellReaders } from '../query/alerts/alert-row.ts';
import type { Rows } from '../query/columns/coded.ts';
import type { ExportFormat } from '../query/queries.ts';
import type { AlertTable } from '../table/alert-table.ts';
import { FORMATS } from './formats.ts';

/** The text of ten million alerts would not fit in a string, nor in memory. */
const ROWS_PER_PIECE = 10_000;

export function exportAlerts(table: AlertTable, rows: Rows, format: ExportFormat): Blob {
  const { type, opening, separator, closing, write } = FORMATS[format];
  const readers = cellReaders(table);
  const pieces: Blob[] = [];
  for (let start = 0; start < rows.length; start += ROWS_PER_PIECE) {
    const records = Array.from(rows.subarray(start, start + ROWS_PER_PIECE), (row) =>
      write(readers.map((read) => read(row))),
    );
    pieces.push(new Blob([start > 0 ? separator : '', records.join(separator)]));
  }
  return new Blob([opening, ...pieces, closing], { type });
}
