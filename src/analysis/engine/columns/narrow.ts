import type { Bounds } from '../filter.ts';
import type { AlertTable } from '../table/alert-table.ts';
import type { Codes } from '../table/column.ts';
import type { Rows } from './coded.ts';

export type Located = Pick<AlertTable, 'length' | 'position'>;

/** The rows whose code is flagged with a 1. */
export function withCodes(rows: Rows, codes: Codes, flags: Uint8Array): Rows {
  const kept = new Uint32Array(rows.length);
  let length = 0;
  // Writing every row and advancing by its flag avoids a branch that cannot be predicted.
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index]!;
    kept[length] = row;
    length += flags[codes[row]!]!;
  }
  return trimmed(rows, kept, length);
}

/** The rows that lie in the area, its edges included. */
export function withinBounds(rows: Rows, { position }: Located, area: Bounds): Rows {
  if (!position) return new Uint32Array(0);
  const { longitude, latitude } = position;
  const { west, south, east, north } = area;
  // Across the date line, a longitude need be on the right side of only one of the two edges.
  const edgesNeeded = west > east ? 1 : 2;

  const kept = new Uint32Array(rows.length);
  let length = 0;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index]!;
    const x = longitude[row]!;
    const y = latitude[row]!;
    kept[length] = row;
    length += +(+(x >= west) + +(x <= east) >= edgesNeeded) & +(y >= south) & +(y <= north);
  }
  return trimmed(rows, kept, length);
}

/** The rows that are flagged with a 1. */
export function withFlags(rows: Rows, flags: Uint8Array): Rows {
  const kept = new Uint32Array(rows.length);
  let length = 0;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index]!;
    kept[length] = row;
    length += flags[row]!;
  }
  return trimmed(rows, kept, length);
}

/** When nothing was dropped, the same rows come back, and with them their remembered tallies. */
function trimmed(rows: Rows, kept: Rows, length: number): Rows {
  return length === rows.length ? rows : kept.slice(0, length);
}
