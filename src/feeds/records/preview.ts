import type { Preview } from '../failures.ts';
import { valueAt, type RawColumn } from '../raw-columns.ts';
import type { Slots } from './slots.ts';

const MOST_COLUMNS_LISTED = 200;
const PREVIEWED_ROWS = 5;
const LONGEST_PREVIEWED_CELL = 100;

/** The columns that hold values, rather than other columns. */
export function listedColumns({ columns }: Slots): RawColumn[] {
  const parents = new Set(columns.map(({ parent }) => parent));
  return columns.filter((column) => !parents.has(column)).slice(0, MOST_COLUMNS_LISTED);
}

export function previewOf(slots: Slots, rows: Uint32Array): Preview {
  const columns = listedColumns(slots);
  const cellAt = (column: RawColumn, row: number) => {
    const value = valueAt(column, row) ?? '';
    const text = typeof value === 'string' ? value : JSON.stringify(value);
    return text.trim().slice(0, LONGEST_PREVIEWED_CELL);
  };
  return {
    columns: columns.map(({ path }) => path),
    rows: Array.from(rows.subarray(0, PREVIEWED_ROWS), (row) =>
      columns.map((column) => cellAt(column, row)),
    ),
  };
}
