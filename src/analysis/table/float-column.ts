import type { Positions } from '../../feeds/records/read-positions.ts';
import type { Coded } from '../../feeds/records/value-reader.ts';
import { countNumbers, gatherNumbers, type ColumnKind, type Placement } from './column-kind.ts';
import { GrowingNumbers } from './growing.ts';

export interface FloatColumn {
  /** `NaN` where the number is missing. */
  readonly numbers: Float64Array;
}

/** The first number of a row stays. */
class FloatJoiner {
  readonly #numbers = new GrowingNumbers();

  append({ numbers }: FloatColumn, { rows, length }: Placement): void {
    const held = this.#numbers.reserve(length);
    for (let index = 0; index < rows.length; index++) {
      if (Number.isNaN(held[rows[index]!])) held[rows[index]!] = numbers[index]!;
    }
  }

  finish(length: number): FloatColumn | null {
    const numbers = this.#numbers.finish(length);
    return numbers && { numbers };
  }
}

export const floatColumns: ColumnKind<Coded<number>, FloatColumn> = {
  createPacker:
    () =>
    ({ codes, values }, rows) => {
      const numbers = new Float64Array(rows.length);
      for (let index = 0; index < rows.length; index++)
        numbers[index] = values[codes[rows[index]!]!] ?? NaN;
      return numbers.every(Number.isNaN) ? null : { numbers };
    },
  createJoiner: () => new FloatJoiner(),
  countFilled: ({ numbers }) => countNumbers(numbers),
};

export type PositionColumn = Positions;

/** The first position of a row stays. */
class PositionJoiner {
  readonly #longitude = new GrowingNumbers();
  readonly #latitude = new GrowingNumbers();

  append({ longitude, latitude }: PositionColumn, { rows, length }: Placement): void {
    const heldLongitude = this.#longitude.reserve(length);
    const heldLatitude = this.#latitude.reserve(length);
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index]!;
      if (!Number.isNaN(heldLongitude[row])) continue;
      heldLongitude[row] = longitude[index]!;
      heldLatitude[row] = latitude[index]!;
    }
  }

  finish(length: number): PositionColumn | null {
    const longitude = this.#longitude.finish(length);
    const latitude = this.#latitude.finish(length);
    return longitude && latitude && { longitude, latitude };
  }
}

export const positionColumns: ColumnKind<Positions, PositionColumn> = {
  createPacker: () => (positions, rows) => {
    const gather = (degrees: Float64Array) =>
      rows.length === degrees.length ? degrees : gatherNumbers(degrees, rows);
    const longitude = gather(positions.longitude);
    return longitude.every(Number.isNaN)
      ? null
      : { longitude, latitude: gather(positions.latitude) };
  },
  createJoiner: () => new PositionJoiner(),
  countFilled: ({ longitude }) => countNumbers(longitude),
};
