import { cellReaders } from '../query/alerts/alert-row.ts';
import { selectInOrder } from '../query/alerts/page.ts';
import type { ExportQuery } from '../query/queries.ts';
import type { ExportPiece } from '../query/results.ts';
import { incidentsIn } from '../studies/incidents.ts';
import { CELLS, type AlertTable } from '../table/alert-table.ts';
import { FORMATS } from './formats.ts';

/** The text of ten million alerts would not fit in a string, nor in memory. */
const ROWS_PER_PIECE = 10_000;

export function exportPiece(table: AlertTable, query: ExportQuery): ExportPiece {
  const { filter, format, offset } = query;
  const rows = selectInOrder(table, query);
  const { type, opening, separator, closing, write } = FORMATS[format];
  const reports = filter.incidents && incidentsIn(table, filter.incidents).reports;
  // These names leave nothing to guess when the file is read again.
  const names = [...CELLS.map(({ exportName }) => exportName), ...(reports ? ['reports'] : [])];
  const readers = [
    ...cellReaders(table),
    ...(reports ? [(row: number) => reports[row] || null] : []),
  ];
  const end = Math.min(offset + ROWS_PER_PIECE, rows.length);
  const records = Array.from(rows.subarray(offset, end), (row) =>
    write(
      readers.map((read) => read(row)),
      names,
    ),
  );
  const parts = [
    offset === 0 ? opening(names) : separator,
    records.join(separator),
    end === rows.length ? closing : '',
  ];
  return { blob: new Blob(parts, { type }), end, total: rows.length };
}
