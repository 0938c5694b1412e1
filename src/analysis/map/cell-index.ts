import { sequence } from '../../arrays/typed-arrays.ts';
import type { Bounds, Position } from '../engine/filter.ts';
import { gatherNumbers } from '../engine/table/column.ts';
import type { PositionColumn } from '../engine/table/number-column.ts';
import type { Rows } from '../engine/columns/coded.ts';
import { groupByRank } from '../engine/columns/order.ts';
import { CellNumbers } from '../engine/places/cell-numbers.ts';
import { METRES_PER_DEGREE, shrinkage } from '../engine/places/square.ts';

/** Some alerts: how many, and their mean position. */
export interface AlertGroup extends Position {
  count: number;
}

/** Positions sorted into small square cells, so that those in a small area are found at once. */
export class CellIndex {
  readonly #cellsPerDegree: number;
  /** For each whole degree of latitude, from the south pole: cells to a degree of longitude. */
  readonly #scales: Float64Array;
  readonly #numbers = new CellNumbers();
  /** These three list the alerts cell by cell. */
  readonly #rows: Rows;
  readonly #xs: Float64Array;
  readonly #ys: Float64Array;
  readonly #starts: Uint32Array;

  constructor({ longitude, latitude }: PositionColumn, rows: Rows, cellMetres: number) {
    this.#cellsPerDegree = METRES_PER_DEGREE / cellMetres;
    this.#scales = Float64Array.from(
      { length: 182 },
      (_, degree) => this.#cellsPerDegree * shrinkage(degree - 90),
    );

    const codes = new Uint32Array(longitude.length);
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index]!;
      const line = this.#lineOf(latitude[row]!);
      codes[row] = this.#numbers.add(this.#columnOf(longitude[row]!, line), line);
    }
    const { size } = this.#numbers;
    const groups = groupByRank(rows, { codes, size }, sequence(size + 1));
    this.#rows = groups.rows;
    this.#starts = groups.starts;
    this.#xs = gatherNumbers(longitude, groups.rows);
    this.#ys = gatherNumbers(latitude, groups.rows);
  }

  /** The alerts of each cell, fullest cell first. */
  *groups(): Generator<AlertGroup> {
    const starts = this.#starts;
    const counts = starts.subarray(1).map((end, cell) => end - starts[cell]!);
    const size = counts.reduce((most, count) => Math.max(most, count));
    const fullestFirst = sequence(size + 1).reverse();

    for (const cell of groupByRank(sequence(counts.length), { codes: counts, size }, fullestFirst)
      .rows) {
      const count = counts[cell]!;
      if (count === 0) return;
      const mean = (values: Float64Array) =>
        values.subarray(starts[cell], starts[cell + 1]).reduce((sum, value) => sum + value) / count;
      yield { count, longitude: mean(this.#xs), latitude: mean(this.#ys) };
    }
  }

  /** The alerts in an area, edges included. Their rows are added to `found`, if it is given. */
  groupIn({ west, south, east, north }: Bounds, found?: number[]): AlertGroup {
    const [xs, ys, starts] = [this.#xs, this.#ys, this.#starts];
    let count = 0;
    let sumX = 0;
    let sumY = 0;

    for (let line = this.#lineOf(south); line <= this.#lineOf(north); line++) {
      for (
        let column = this.#columnOf(west, line);
        column <= this.#columnOf(east, line);
        column++
      ) {
        const cell = this.#numbers.find(column, line);
        for (let index = starts[cell]!; index < starts[cell + 1]!; index++) {
          const x = xs[index]!;
          const y = ys[index]!;
          if (x < west || x > east || y < south || y > north) continue;
          count++;
          sumX += x;
          sumY += y;
          found?.push(this.#rows[index]!);
        }
      }
    }
    return { count, longitude: sumX / count, latitude: sumY / count };
  }

  #lineOf(latitude: number): number {
    return Math.floor((latitude + 90) * this.#cellsPerDegree);
  }

  #columnOf(longitude: number, line: number): number {
    return Math.floor(longitude * this.#scales[Math.round(line / this.#cellsPerDegree)]!);
  }
}
