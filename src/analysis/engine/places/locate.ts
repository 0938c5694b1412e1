import Flatbush from 'flatbush';
import type { Coded } from '../columns/coded.ts';
import { remember } from '../remember.ts';
import type { PositionColumn } from '../table/number-column.ts';
import type { Area } from '../areas.ts';

/** A code for each position, which stands for the areas that contain it. Code 0 is none. */
export interface Membership extends Coded {
  /** By code: the places of those areas in their set. */
  readonly areas: number[][];
}

/** Positions are first looked up in a grid that has about this many of them in a cell. */
const POSITIONS_PER_CELL = 16;
const UNKNOWN = -1;
const ON_BORDER = -2;

/** Finds the areas that contain a position, by the edges that a line due east of it crosses. */
class Borders {
  readonly index: Flatbush;
  readonly combinations: number[][] = [[]];
  readonly #codeOfCombination = new Map([['', 0]]);
  /** For each edge: four numbers for its ends, and its polygon. */
  readonly #ends: number[] = [];
  readonly #polygonOfEdge: number[] = [];
  readonly #polygons: { area: number; west: number }[] = [];
  #widest = 0;

  constructor(areas: readonly Pick<Area, 'polygons'>[]) {
    areas.forEach(({ polygons }, area) => {
      for (const rings of polygons) this.#addPolygon(rings, area);
    });
    this.index = new Flatbush(this.#polygonOfEdge.length);
    for (let at = 0; at < this.#ends.length; at += 4) {
      const [x1 = 0, y1 = 0, x2 = 0, y2 = 0] = this.#ends.slice(at, at + 4);
      this.index.add(Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2));
    }
    this.index.finish();
  }

  /** A position on an edge that two areas share is in exactly one of them. */
  codeAt(x: number, y: number): number {
    const ends = this.#ends;
    const odd: number[] = [];
    for (const edge of this.index.search(x, y, x + this.#widest, y)) {
      const polygon = this.#polygonOfEdge[edge]!;
      const [y1, y2] = [ends[4 * edge + 1]!, ends[4 * edge + 3]!];
      if (y1 > y === y2 > y || this.#polygons[polygon]!.west > x) continue;
      const x1 = ends[4 * edge]!;
      if (x >= x1 + ((ends[4 * edge + 2]! - x1) * (y - y1)) / (y2 - y1)) continue;
      const place = odd.indexOf(polygon);
      if (place < 0) odd.push(polygon);
      else odd.splice(place, 1);
    }
    const areas = odd.map((polygon) => this.#polygons[polygon]!.area);
    return this.#codeOf(areas.length > 1 ? [...new Set(areas)].sort((a, b) => a - b) : areas);
  }

  #codeOf(areas: number[]): number {
    const key = areas.join();
    let code = this.#codeOfCombination.get(key);
    if (code === undefined)
      this.#codeOfCombination.set(key, (code = this.combinations.push(areas) - 1));
    return code;
  }

  #addPolygon(rings: number[][][], area: number): void {
    let [west, east] = [Infinity, -Infinity];
    for (const ring of rings) {
      ring.forEach((point, at) => {
        const next = ring[(at + 1) % ring.length]!;
        // An edge runs northwards, so that two neighbours work out the same crossing of it.
        this.#ends.push(...(point[1]! <= next[1]! ? [...point, ...next] : [...next, ...point]));
        this.#polygonOfEdge.push(this.#polygons.length);
        west = Math.min(west, point[0]!);
        east = Math.max(east, point[0]!);
      });
    }
    this.#polygons.push({ area, west });
    this.#widest = Math.max(this.#widest, east - west);
  }
}

const bordersOf = remember((areas: readonly Pick<Area, 'polygons'>[]) => new Borders(areas));

/** A cell that no edge comes near lies in the same areas all over, and is asked about once. */
export function locate(
  { longitude, latitude }: PositionColumn,
  areas: readonly Pick<Area, 'polygons'>[],
): Membership {
  const codes = new Uint32Array(longitude.length);
  if (areas.length === 0) return { codes, size: 0, areas: [[]] };
  const borders = bordersOf(areas);
  const { minX, minY, maxX, maxY } = borders.index;
  const side = Math.ceil(Math.sqrt(codes.length / POSITIONS_PER_CELL));
  const [width, height] = [(maxX - minX) / side, (maxY - minY) / side];
  const cells = new Int32Array(side * side).fill(UNKNOWN);

  for (let row = 0; row < codes.length; row++) {
    const [x, y] = [longitude[row]!, latitude[row]!];
    if (!(x >= minX && x < maxX && y >= minY && y < maxY)) continue;
    const column = Math.min(Math.floor((x - minX) / width), side - 1);
    const line = Math.min(Math.floor((y - minY) / height), side - 1);
    const cell = line * side + column;
    if (cells[cell] === UNKNOWN) {
      // The margin covers a position that rounding has put in the next cell.
      const [west, south] = [minX + (column - 0.01) * width, minY + (line - 0.01) * height];
      const near = borders.index.search(west, south, west + 1.02 * width, south + 1.02 * height);
      cells[cell] = near.length > 0 ? ON_BORDER : borders.codeAt(x, y);
    }
    codes[row] = cells[cell] === ON_BORDER ? borders.codeAt(x, y) : cells[cell]!;
  }
  return { codes, size: borders.combinations.length - 1, areas: borders.combinations };
}
