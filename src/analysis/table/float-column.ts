import type { Coded } from '../../feeds/records/value-reader.ts';
import { countNumbers, type ColumnKind, type Placement } from './column-kind.ts';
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
