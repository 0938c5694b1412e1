import { MERGE_RULES, type MergeRule } from '../../feeds/fields/field.ts';
import type { Coded } from '../../feeds/records/value-reader.ts';
import { countAbove, gatherCodes, type ColumnKind, type Placement } from './column-kind.ts';
import { GrowingCodes, type Codes } from './growing.ts';

/** It also holds yes and no, as 1 and 0. */
export interface NumberColumn {
  readonly codes: Codes;
  /** The number behind each code, exactly as it was read. `values[0]` is `NaN`. */
  readonly values: Float64Array;
}

class NumberJoiner {
  readonly #combine: (held: number, repeat: number) => number;
  readonly #codes = new GrowingCodes();
  /** The distinct numbers, in order of first appearance. */
  readonly #values = [NaN];
  readonly #codeOfValue = new Map<number, number>();

  constructor(rule: MergeRule) {
    this.#combine = MERGE_RULES[rule];
  }

  append({ codes, values }: NumberColumn, { rows, length }: Placement): void {
    // A sum may be a number that neither side had, so each row may add one.
    const mostNew = this.#combine === MERGE_RULES.sum ? rows.length : values.length;
    const held = this.#codes.reserve(length, this.#values.length + mostNew);
    const translated = new Uint32Array(values.length);
    for (let index = 0; index < rows.length; index++) {
      const code = codes[index]!;
      const row = rows[index]!;
      if (code === 0) continue;
      if (held[row] === 0) {
        held[row] = translated[code] ||= this.#codeOf(values[code]!);
      } else {
        const before = this.#values[held[row]!]!;
        const merged = this.#combine(before, values[code]!);
        if (merged !== before) held[row] = this.#codeOf(merged);
      }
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

export const numberColumns: ColumnKind<Coded<number | boolean>, NumberColumn> = {
  pack(numbers, rows) {
    const codes = gatherCodes(numbers, rows);
    return codes && { codes, values: new Float64Array(numbers.values.map(Number)) };
  },
  createJoiner: ({ merge }) => new NumberJoiner(merge as MergeRule),
  countFilled: ({ codes }) => countAbove(0, codes),
};
