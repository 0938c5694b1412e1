import { flagRepeatedNotices } from '../engine/crashes/repeated-notices.ts';
import {
  CELLS,
  type AlertCells,
  type AlertTable,
  type Cell,
  type CellName,
  type NumberColumnName,
  type TextColumnName,
} from '../engine/table/alert-table.ts';
import { isoTime, type TimeColumn } from '../engine/table/time-column.ts';
import { numberColumn, textColumn } from '../engine/columns/coded.ts';
import { remember } from '../engine/remember.ts';
import type { AlertRow } from './results.ts';

type CellReader = (row: number) => AlertCells[CellName];

/** A function for each of `CELLS`, which gives a row's value. */
export const cellReaders = remember((table: AlertTable) =>
  CELLS.map((cell) => readerOf(table, cell)),
);

export function alertRow(table: AlertTable, row: number): AlertRow {
  if (!Number.isInteger(row) || row < 0 || row >= table.length) {
    throw new RangeError(`The dataset has no alert at row ${row}.`);
  }
  const cells = cellReaders(table).map((read, index) => [CELLS[index]!.name, read(row)]);
  return {
    ...(Object.fromEntries(cells) as AlertCells),
    row,
    isRepeatedNotice: flagRepeatedNotices(table)[row] === 1,
    reporterNumber: table.reporter?.codes[row] || null,
  };
}

function readerOf(table: AlertTable, { name, column, kind, ifMissing }: Cell): CellReader {
  if (!table[column]) return () => ifMissing ?? null;
  switch (kind) {
    case 'id':
    case 'text': {
      const { codes, text } = textColumn(table, column as TextColumnName);
      return (row) => text(codes[row]!) || null;
    }
    case 'number':
    case 'boolean': {
      const { codes, values } = numberColumn(table, column as NumberColumnName);
      const valueOf = kind === 'boolean' ? Boolean : Number;
      return (row) => (codes[row] === 0 ? (ifMissing ?? null) : valueOf(values[codes[row]!]));
    }
    case 'time':
      return (row) => isoTime(table[column] as TimeColumn, row);
    case 'position': {
      const degrees = table.position![name as 'latitude' | 'longitude'];
      return (row) => (Number.isNaN(degrees[row]) ? null : degrees[row]!);
    }
  }
}
