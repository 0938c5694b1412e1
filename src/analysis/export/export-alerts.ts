import { TIME_KIND } from '../../feeds/values/alert-time.ts';
import { cellReaders } from '../alerts/alert-row.ts';
import { selectInOrder } from '../alerts/page.ts';
import type { Sort } from '../alerts/results.ts';
import type { Rows } from '../engine/columns/coded.ts';
import type { Scope } from '../engine/scope.ts';
import { DAY } from '../engine/time/calendar.ts';
import { ZoneOffsets } from '../engine/time/local-time.ts';
import { incidentsIn } from '../engine/crashes/incidents.ts';
import { CELLS, type AlertTable } from '../engine/table/alert-table.ts';
import { isoTime } from '../engine/table/time-column.ts';
import { FORMATS, type ExportFormat } from './formats.ts';

/** The text of ten million alerts would not fit in a string, nor in memory. */
const ROWS_PER_PIECE = 10_000;

export function exportPiece(table: AlertTable, query: ExportQuery): ExportPiece {
  const { filter, zone, format, offset } = query;
  const rows = selectInOrder(table, query);
  const end = Math.min(offset + ROWS_PER_PIECE, rows.length);
  const piece = rows.subarray(offset, end);
  const { type, opening, separator, closing, write } = FORMATS[format];
  const reports = filter.incidents && incidentsIn(table, filter.incidents).reports;
  // These names leave nothing to guess when the file is read again.
  const names = [
    ...CELLS.map(({ exportName }) => exportName),
    ...(reports ? ['reports'] : []),
    'local_time',
  ];
  const readers = [
    ...cellReaders(table),
    ...(reports ? [(row: number) => reports[row] || null] : []),
    localTimeReader(table, piece, zone),
  ];
  const records = Array.from(piece, (row) =>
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

/** Gives `2026-01-05 08:00:00`. Spreadsheets take a time with a `T` or an offset for text. */
function localTimeReader({ time }: AlertTable, rows: Rows, zone: string) {
  if (!time) return () => null;
  const { kinds, millis } = time;
  const days = Array.from(rows)
    .filter((row) => kinds[row] === TIME_KIND.instant)
    .map((row) => Math.floor(millis[row]! / DAY));
  const first = Math.min(...days);
  const offsets = days.length > 0 && new ZoneOffsets(zone, first, Math.max(...days) - first + 1);
  return (row: number) => {
    const iso =
      offsets && kinds[row] === TIME_KIND.instant
        ? new Date(millis[row]! + offsets.at(millis[row]!)).toISOString()
        : isoTime(time, row);
    return iso && iso.replace('T', ' ').replace(/\.\d+Z?$/, '');
  };
}

export interface ExportQuery extends Scope {
  format: ExportFormat;
  sort?: Sort;
  /** Where the last piece ended, or 0 for the first. */
  offset: number;
}

/** A part of an exported file. It ends after `end` of the `total` alerts. */
export interface ExportPiece {
  blob: Blob;
  end: number;
  total: number;
}
