import type { Area } from '../../filter.ts';
import type { AlertTable } from '../../table/alert-table.ts';
import type { PositionColumn } from '../../table/float-column.ts';
import { textColumn, type Rows } from '../columns/coded.ts';
import type { MapQuery } from '../queries.ts';
import type { Density, Points } from '../results.ts';
import { withinArea } from '../selection/narrow.ts';
import { select } from '../selection/select.ts';

const MOST_POINTS = 1500;
const CELL_PIXELS = 10;
const WORLD_PIXELS = 512;
/** Enough for a very large screen. Bounds that ask for more get larger cells. */
const MOST_CELLS = 60_000;

/** What a map shows of the alerts in its bounds: each one when they are few, else their density. */
export function mapView(table: AlertTable, query: MapQuery): Density | Points {
  const { position } = table;
  if (!position) return { kind: 'points', inView: 0, points: [] };

  const rows = withinArea(select(table, query), table, query.bounds);
  if (rows.length > MOST_POINTS) {
    return { kind: 'density', inView: rows.length, cells: bin(position, rows, gridOver(query)) };
  }
  const types = textColumn(table, 'type');
  const points = Array.from(rows, (row) => ({
    row,
    type: types.text(types.codes[row]!),
    longitude: position.longitude[row]!,
    latitude: position.latitude[row]!,
  }));
  return { kind: 'points', inView: rows.length, points };
}

interface Grid {
  bounds: Area;
  /** Cells to a degree. */
  scaleX: number;
  scaleY: number;
  left: number;
  bottom: number;
  columns: number;
  lines: number;
}

/** The grid is fixed to the Earth, not to the view, so that cells stay put as the map is dragged. */
function gridOver({ bounds, zoom }: Pick<MapQuery, 'bounds' | 'zoom'>): Grid {
  const { west, south, east, north } = bounds;
  const scaleX = ((WORLD_PIXELS / CELL_PIXELS) * 2 ** (Math.floor(zoom * 2) / 2)) / 360;
  // The map stretches towards the poles. Rounding the latitude keeps the grid steady.
  const latitude = Math.min(Math.abs(Math.round((south + north) / 20) * 10), 80);
  const scaleY = scaleX / Math.cos((latitude * Math.PI) / 180);

  const left = Math.floor(west * scaleX);
  const bottom = Math.floor(south * scaleY);
  const columns = Math.floor((west > east ? east + 360 : east) * scaleX) - left + 1;
  const lines = Math.floor(north * scaleY) - bottom + 1;
  return columns * lines > MOST_CELLS
    ? gridOver({ bounds, zoom: zoom - 1 })
    : { bounds, scaleX, scaleY, left, bottom, columns, lines };
}

function bin({ longitude, latitude }: PositionColumn, rows: Rows, grid: Grid): Density['cells'] {
  const { bounds, scaleX, scaleY, left, bottom, columns, lines } = grid;
  const { west } = bounds;
  const counts = new Uint32Array(columns * lines);
  const sumsX = new Float64Array(counts.length);
  const sumsY = new Float64Array(counts.length);

  for (let index = 0; index < rows.length; index++) {
    const row = rows[index]!;
    const x = longitude[row]! < west ? longitude[row]! + 360 : longitude[row]!;
    const y = latitude[row]!;
    const cell = (Math.floor(y * scaleY) - bottom) * columns + Math.floor(x * scaleX) - left;
    counts[cell]!++;
    sumsX[cell]! += x;
    sumsY[cell]! += y;
  }

  const cells: Density['cells'] = [];
  counts.forEach((count, cell) => {
    if (count === 0) return;
    const x = sumsX[cell]! / count;
    cells.push({ count, longitude: x > 180 ? x - 360 : x, latitude: sumsY[cell]! / count });
  });
  return cells;
}
