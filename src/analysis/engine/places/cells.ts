import { CellNumbers } from './cell-numbers.ts';
import { METRES_PER_DEGREE, shrinkage } from './square.ts';

/** Positions are rounded to cells of this size, so that a million of them become a few thousand. */
const CELL_METRES = 150;
const CELLS_PER_DEGREE = METRES_PER_DEGREE / CELL_METRES;
const SCALES = Float64Array.from(
  { length: 181 },
  (_, degree) => CELLS_PER_DEGREE * shrinkage(degree - 90),
);

const scaleOn = (line: number) => SCALES[Math.round(line / CELLS_PER_DEGREE)]!;

export type Cell = [column: number, line: number];

export const middleOf = ([column, line]: Cell): [longitude: number, latitude: number] => [
  (column + 0.5) / scaleOn(line) - 180,
  (line + 0.5) / CELLS_PER_DEGREE - 90,
];

/** The cells that each place touches. They do not depend on the order in which they are added. */
export class PlaceCells {
  readonly byPlace = new Map<number, Cell[]>();
  readonly #seen = new CellNumbers();

  addPosition(place: number, longitude: number, latitude: number): void {
    const line = Math.floor((latitude + 90) * CELLS_PER_DEGREE);
    this.add(place, Math.floor((longitude + 180) * scaleOn(line)), line);
  }

  add(place: number, column: number, line: number): void {
    // A column and a line need 19 bits each, which leaves room for the place beside them.
    const before = this.#seen.size;
    this.#seen.add(column | (place << 19), line | ((place >>> 13) << 19));
    if (this.#seen.size > before && !this.byPlace.get(place)?.push([column, line]))
      this.byPlace.set(place, [[column, line]]);
  }
}
