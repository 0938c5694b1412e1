// A packer sends each distinct value once. Its later columns carry on the dictionary of its earlier
// ones, so they must all reach the same joiner, in order.
import type { Coded } from '../../../feeds/records/value-reader.ts';
import { withRoom } from '../../../arrays/typed-arrays.ts';
import type { Codes } from './column.ts';

export interface CodedColumn {
  readonly codes: Codes;
  /** How many codes earlier columns have given out. The column's own values come after those. */
  readonly carried?: number;
}

/** It bounds the joiner's memory where values never repeat. */
const MOST_CARRIED = 2 ** 20;

export class DictionaryPacker<Value> {
  #values: Coded<Value>['values'] = [];
  #lasting = 0;
  /** By a value's code in its batch: the code that it was sent under, or 0. */
  #sent = new Uint32Array(0);
  #size = 0;

  /** The codes of some rows and the values that are new among them, or `null` if all are missing. */
  pack({ codes, values, lasting }: Coded<Value>, rows: Uint32Array): [CodedColumn, Value[]] | null {
    if (values !== this.#values || this.#size > MOST_CARRIED) this.#size = this.#lasting = 0;
    const sent = (this.#sent = withRoom(this.#sent, values.length).fill(
      0,
      this.#lasting,
      values.length,
    ));
    this.#values = values;
    this.#lasting = lasting;

    const carried = this.#size;
    const packed = new Uint32Array(rows.length);
    const added = recode(codes, rows, sent, carried, packed).map((code) => values[code]!);
    this.#size += added.length;
    return packed.some(Boolean)
      ? [{ codes: packed, ...(carried > 0 && { carried }) }, added]
      : null;
  }
}

/** Writes the rows' codes to `packed` as they are sent, and gives those that are sent first now. */
function recode(
  codes: Uint32Array,
  rows: Uint32Array,
  sent: Uint32Array,
  carried: number,
  packed: Uint32Array,
): number[] {
  const added: number[] = [];
  for (let index = 0; index < rows.length; index++) {
    const code = codes[rows[index]!]!;
    if (code !== 0) packed[index] = sent[code] ||= carried + added.push(code);
  }
  return added;
}

/** For each packer, the joined column's code for each of that packer's codes. */
export class Translations {
  readonly #byPacker = new Map<string, Uint32Array>();

  /** @param translate Writes the joined codes of the column's own values. */
  extend(
    packer: string,
    { carried = 0 }: CodedColumn,
    added: number,
    translate: (codes: Uint32Array) => void,
  ): Uint32Array {
    const all = withRoom(this.#byPacker.get(packer) ?? new Uint32Array(0), carried + added + 1);
    translate(all.subarray(carried + 1, carried + added + 1));
    this.#byPacker.set(packer, all);
    return all;
  }
}

/** Gives each row that has no value yet the joined code for its own. */
export function fillBlanks(held: Codes, rows: Uint32Array, codes: Codes, joined: Uint32Array) {
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index]!;
    if (held[row] === 0) held[row] = joined[codes[index]!]!;
  }
}
