import { MERGE_RULES, type MergeRule } from '../../../feeds/fields/field.ts';
import type { Positions } from '../../../feeds/records/read-positions.ts';
import type { Coded } from '../../../feeds/records/value-reader.ts';
import {
  countNumbers,
  countPresent,
  gatherNumbers,
  GrowingCodes,
  GrowingNumbers,
  renumber,
  type Codes,
  type ColumnKind,
  type Placement,
} from './column.ts';
import { DictionaryPacker, Translations, type CodedColumn } from './dictionary.ts';

/** It also holds yes and no, as 1 and 0. */
export interface NumberColumn extends CodedColumn {
  /** The number behind each code, exactly as it was read. `values[0]` is `NaN`. */
  readonly values: Float64Array;
}

class NumberJoiner {
  readonly #combine: (held: number, repeat: number) => number;
  /** Whether the rule changes a number that is repeated as it is, as a sum does. */
  readonly #mergesEquals: boolean;
  readonly #codes = new GrowingCodes();
  readonly #translations = new Translations();
  /** The distinct numbers, in order of first appearance. */
  readonly #values = [NaN];
  readonly #codeOfValue = new Map<number, number>();

  constructor(rule: MergeRule) {
    this.#combine = MERGE_RULES[rule];
    this.#mergesEquals = this.#combine(1, 1) !== 1;
  }

  append(column: NumberColumn, { rows, length, packer }: Placement): void {
    const { codes, values } = column;
    const joined = this.#translations.extend(packer, column, values.length - 1, (added) => {
      for (let index = 0; index < added.length; index++)
        added[index] = this.#codeOf(values[index + 1]!);
    });
    let held = this.#codes.reserve(length, this.#values.length - 1);
    for (const index of fillOrList(held, rows, codes, joined, this.#mergesEquals)) {
      const before = this.#values[held[rows[index]!]!]!;
      const merged = this.#combine(before, this.#values[joined[codes[index]!]!]!);
      if (merged === before) continue;
      // A sum may be a number that no row had.
      const code = this.#codeOf(merged);
      held = this.#codes.reserve(length, code);
      held[rows[index]!] = code;
    }
  }

  finish(length: number): NumberColumn | null {
    const codes = this.#codes.finish(length, this.#values.length - 1);
    return codes && { codes, values: Float64Array.from(this.#values) };
  }

  #codeOf(value: number): number {
    let code = this.#codeOfValue.get(value);
    if (code === undefined) this.#codeOfValue.set(value, (code = this.#values.push(value) - 1));
    return code;
  }
}

/** Gives each row that has no number yet its own, and lists the repeats that have to be merged. */
function fillOrList(
  held: Codes,
  rows: Uint32Array,
  codes: Codes,
  joined: Uint32Array,
  mergesEquals: boolean,
): number[] {
  const repeats: number[] = [];
  for (let index = 0; index < rows.length; index++) {
    const code = joined[codes[index]!]!;
    const before = held[rows[index]!];
    if (before === 0) held[rows[index]!] = code;
    else if (code !== 0 && (code !== before || mergesEquals)) repeats.push(index);
  }
  return repeats;
}

export const numberColumns: ColumnKind<Coded<number | boolean>, NumberColumn> = {
  createPacker() {
    const dictionary = new DictionaryPacker<number | boolean>();
    return (numbers, rows) => {
      const packed = dictionary.pack(numbers, rows);
      return packed && { ...packed[0], values: Float64Array.from([NaN, ...packed[1]], Number) };
    };
  },
  createJoiner: ({ merge }) => new NumberJoiner(merge),
  countFilled: ({ codes }) => countPresent(codes),
  take({ codes, values }, rows) {
    const taken = renumber(codes, rows, values.length - 1);
    return (
      taken && {
        codes: taken.codes,
        values: Float64Array.from([0, ...taken.used], (code) => values[code]!),
      }
    );
  },
};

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
  take(column, rows) {
    const numbers = gatherNumbers(column.numbers, rows);
    return numbers.every(Number.isNaN) ? null : { numbers };
  },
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
  take(column, rows) {
    const longitude = gatherNumbers(column.longitude, rows);
    return longitude.every(Number.isNaN)
      ? null
      : { longitude, latitude: gatherNumbers(column.latitude, rows) };
  },
};
