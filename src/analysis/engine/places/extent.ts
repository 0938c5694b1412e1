import { WORLD, type Bounds } from '../filter.ts';
import { allRows, type Rows } from '../columns/coded.ts';
import { remember } from '../remember.ts';
import { withinBounds, type Located } from '../columns/narrow.ts';

/** The rows that have a position. */
export const locatedRows = remember((table: Located) => withinBounds(allRows(table), table, WORLD));

/** The smallest rectangle around the rows' positions, across the date line if that is narrower. */
export function extentOf({ position }: Located, rows: Rows): Bounds | null {
  if (!position) return null;
  const { longitude, latitude } = position;
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  // The edges of a rectangle that goes the other way round, over the Pacific.
  let [farWest, farEast] = [Infinity, -Infinity];

  for (let index = 0; index < rows.length; index++) {
    const x = longitude[rows[index]!]!;
    const y = latitude[rows[index]!]!;
    if (x < west) west = x;
    if (x > east) east = x;
    if (y < south) south = y;
    if (y > north) north = y;
    if (x >= 0 && x < farWest) farWest = x;
    if (x < 0 && x > farEast) farEast = x;
  }

  if (south > north) return null;
  const overPacific = west < 0 && east >= 0 && farEast + 360 - farWest < Math.min(east - west, 180);
  return overPacific
    ? { west: farWest, south, east: farEast, north }
    : { west, south, east, north };
}

/** Both ends of each piece, as a table of positions. */
export function endsOfPieces(points: Float64Array) {
  const every = (offset: number) =>
    new Float64Array(points.length / 2).map((_, at) => points[2 * at + offset]!);
  return { length: points.length / 2, position: { longitude: every(0), latitude: every(1) } };
}
