import type { Coded, Rows } from './coded.ts';

export interface Groups {
  /** The rows, by rising rank. Rows of one rank keep their order. */
  rows: Rows;
  /** The rows of rank `r` run from `starts[r]` to `starts[r + 1]`. */
  starts: Uint32Array;
}

/** A counting sort. `ranks` gives each of the column's codes a place from 0 to its size. */
export function groupByRank(rows: Rows, { codes, size }: Coded, ranks: Uint32Array): Groups {
  const starts = new Uint32Array(size + 2);
  for (let index = 0; index < rows.length; index++) starts[ranks[codes[rows[index]!]!]! + 1]!++;
  for (let rank = 1; rank < starts.length; rank++) starts[rank]! += starts[rank - 1]!;

  const next = starts.slice();
  const sorted = new Uint32Array(rows.length);
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index]!;
    sorted[next[ranks[codes[row]!]!]!++] = row;
  }
  return { rows: sorted, starts };
}
