import type { AlertTable } from '../engine/table/alert-table.ts';
import type { PositionColumn } from '../engine/table/number-column.ts';
import { textColumn, type CodedTexts, type Rows } from '../engine/columns/coded.ts';
import { remember } from '../engine/remember.ts';
import { leaders, tally } from '../engine/columns/tally.ts';
import type { Density, Points, MapQuery } from './results.ts';
import { withinBounds } from '../engine/columns/narrow.ts';
import { select } from '../engine/selection/select.ts';
import { screenOf, southing, type Screen } from '../engine/places/mercator.ts';

const MOST_POINTS = 1500;
const MOST_TYPES = 8;
/** A cell is one pixel where alerts are many enough to trace the roads, and larger where they are few. */
const CELL_SIZES = [
  { fewestAlerts: 40_000, pixels: 1 },
  { fewestAlerts: 8000, pixels: 2 },
  { fewestAlerts: 0, pixels: 4 },
];

/** What a map shows of the alerts in its bounds: each one when they are few, else their density. */
export function mapView(table: AlertTable, query: MapQuery): Density | Points {
  const { position } = table;
  if (!position) return { kind: 'points', inView: 0, points: [] };

  const rows = withinBounds(select(table, query), table, query.bounds);
  const types = textColumn(table, 'type');
  if (rows.length > MOST_POINTS) return bin(position, types, rows, screenOf(query));
  const points = Array.from(rows, (row) => ({
    row,
    type: types.text(types.codes[row]!),
    longitude: position.longitude[row]!,
    latitude: position.latitude[row]!,
  }));
  return { kind: 'points', inView: rows.length, points };
}

const southingsOf = remember(({ latitude }: PositionColumn) => latitude.map(southing));

/** A cell is drawn where its first alert is, so that the dots follow the roads and not a grid. */
function bin(position: PositionColumn, types: CodedTexts, rows: Rows, screen: Screen): Density {
  const { bounds, width, height, top, pixelsPerDegree } = screen;
  const { west } = bounds;
  const { longitude } = position;
  const southings = southingsOf(position);
  const cellPixels = CELL_SIZES.find(({ fewestAlerts }) => rows.length >= fewestAlerts)!.pixels;
  const columns = Math.floor(width / cellPixels) + 1;
  const cellAt = new Uint32Array(columns * (Math.floor(height / cellPixels) + 1));
  const most = Math.min(cellAt.length, rows.length);
  const [xs, ys] = [new Float32Array(most), new Float32Array(most)];
  const byType = new Uint32Array(most * MOST_TYPES);

  const commonest = leaders(tally(rows, types), MOST_TYPES, () => true).top;
  const placeOfType = new Uint8Array(types.size + 1).fill(MOST_TYPES - 1);
  commonest.forEach(({ code }, place) => (placeOfType[code] = place));

  let length = 0;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index]!;
    const x = (longitude[row]! - west + (longitude[row]! < west ? 360 : 0)) * pixelsPerDegree;
    const y = Math.max((southings[row]! - top) * pixelsPerDegree, 0);
    const at = Math.floor(y / cellPixels) * columns + Math.floor(x / cellPixels);
    if (cellAt[at] === 0) {
      xs[length] = x;
      ys[length] = y;
      cellAt[at] = ++length;
    }
    byType[(cellAt[at]! - 1) * MOST_TYPES + placeOfType[types.codes[row]!]!]!++;
  }
  return {
    kind: 'density',
    inView: rows.length,
    bounds,
    width,
    height,
    cellPixels,
    types: commonest.map(({ code }) => types.text(code)),
    cells: { x: xs.slice(0, length), y: ys.slice(0, length), ...sumTypes(byType, length) },
  };
}

function sumTypes(byType: Uint32Array, length: number) {
  const [counts, mainTypes] = [new Uint32Array(length), new Uint8Array(length)];
  for (let cell = 0; cell < length; cell++) {
    const first = cell * MOST_TYPES;
    for (let type = 0; type < MOST_TYPES; type++) {
      counts[cell]! += byType[first + type]!;
      if (byType[first + type]! > byType[first + mainTypes[cell]!]!) mainTypes[cell] = type;
    }
  }
  return { counts, mainTypes };
}
