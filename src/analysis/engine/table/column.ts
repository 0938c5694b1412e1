import type { Field } from '../../../feeds/fields/field.ts';
import { withRoom } from '../../../arrays/typed-arrays.ts';

/** Where the rows of a table go in the one that it is joined to. */
export interface Placement {
  /** For each row, its new place: a row of its own, or the one that it repeats. */
  readonly rows: Uint32Array;
  /** The length of the joined table, these rows included. */
  readonly length: number;
  /** Names the packer that made the table. */
  readonly packer: string;
}

/** Fills one column from the same column of other tables, merging repeats by the field's rule. */
export interface ColumnJoiner<Column> {
  append(column: Column, placement: Placement): void;
  /** `null` when no row has a value. */
  finish(length: number): Column | null;
}

/** How the fields of one kind are held. A column is an object of typed arrays and nothing else. */
export interface ColumnKind<Values, Column> {
  /** Its function gives the column of some rows of a batch, or `null` if none has a value. */
  createPacker(): (values: Values, rows: Uint32Array) => Column | null;
  createJoiner(field: Field): ColumnJoiner<Column>;
  countFilled(column: Column): number;
  /** Some rows of a joined column, with only the values that they use, or `null` if they have none. */
  take(column: Column, rows: Uint32Array): Column | null;
}

export function gatherNumbers(values: Float64Array, rows: Uint32Array): Float64Array {
  const gathered = new Float64Array(rows.length);
  for (let index = 0; index < rows.length; index++) gathered[index] = values[rows[index]!]!;
  return gathered;
}

/** How many codes are not 0. */
export function countPresent(codes: Codes): number {
  let count = codes.length;
  for (let row = codes.indexOf(0); row >= 0 && row < codes.length; row++)
    count -= +(codes[row] === 0);
  return count;
}

export function countNumbers(numbers: Float64Array): number {
  let count = 0;
  for (let row = 0; row < numbers.length; row++) if (!Number.isNaN(numbers[row])) count++;
  return count;
}

/** One code for each row, in the narrowest array that holds them. Code 0 is a missing value. */
export type Codes = Uint8Array | Uint16Array | Uint32Array;

const arrayFor = (highestCode: number) =>
  highestCode > 0xffff ? Uint32Array : highestCode > 0xff ? Uint16Array : Uint8Array;

export const allocateCodes = (length: number, highestCode: number): Codes =>
  new (arrayFor(highestCode))(length);

export function gatherCodes(codes: Codes, rows: Uint32Array): Codes {
  const gathered = new (codes.constructor as new (length: number) => Codes)(rows.length);
  for (let index = 0; index < rows.length; index++) gathered[index] = codes[rows[index]!]!;
  return gathered;
}

/** The codes of some rows, numbered anew as they appear. `used[n - 1]` is what code `n` was. */
export function renumber(codes: Codes, rows: Uint32Array, size: number) {
  const newCodes = new Uint32Array(size + 1);
  const used = new Uint32Array(Math.min(size, rows.length));
  let count = 0;
  for (let index = 0; index < rows.length; index++) {
    const code = codes[rows[index]!]!;
    if (code !== 0 && newCodes[code] === 0) newCodes[(used[count++] = code)] = count;
  }
  const renumbered = allocateCodes(rows.length, count);
  for (let index = 0; index < rows.length; index++)
    renumbered[index] = newCodes[codes[rows[index]!]!]!;
  return count === 0 ? null : { codes: renumbered, used: used.subarray(0, count) };
}

/** The runs of an array that some codes stand for, laid end to end. */
export function gatherRuns<Items extends Uint8Array | Uint32Array>(
  items: Items,
  ends: Uint32Array,
  codes: Uint32Array,
) {
  const newEnds = new Uint32Array(codes.length + 1);
  codes.forEach(
    (code, index) => (newEnds[index + 1] = newEnds[index]! + ends[code]! - ends[code - 1]!),
  );
  const gathered = new (items.constructor as new (length: number) => Items)(newEnds.at(-1)!);
  let length = 0;
  for (const code of codes) {
    for (let at = ends[code - 1]!; at < ends[code]!; at++) gathered[length++] = items[at]!;
  }
  return { items: gathered, ends: newEnds };
}

/** Hands an array's memory to a new object, since old garbage may wait for minutes. */
export function release({ buffer }: ArrayBufferView): void {
  structuredClone(buffer, { transfer: [buffer as ArrayBuffer] });
}

function replace<Grown extends ArrayBufferView>(old: ArrayBufferView, grown: Grown): Grown {
  if (grown !== old) release(old);
  return grown;
}

/** A code for each row, in an array that grows longer and wider only when it has to. */
export class GrowingCodes {
  #codes: Codes = new Uint8Array(0);

  /** The array, fit for that many rows and such codes, so that a loop need not check either. */
  reserve(length: number, highestCode: number): Codes {
    const Wide = arrayFor(highestCode);
    if (Wide.BYTES_PER_ELEMENT > this.#codes.BYTES_PER_ELEMENT)
      this.#codes = replace(this.#codes, new Wide(this.#codes));
    return (this.#codes = replace(this.#codes, withRoom(this.#codes, length)));
  }

  /** `null` when there is no code but 0. */
  finish(length: number, highestCode: number): Codes | null {
    if (highestCode === 0 || this.#codes.length === 0) return null;
    const codes = withRoom(this.#codes, length).subarray(0, length);
    const Narrowest = arrayFor(highestCode);
    return codes instanceof Narrowest ? codes : new Narrowest(codes);
  }
}

/** A number for each row, and `NaN` for a row that was given none. */
export class GrowingNumbers {
  #values = new Float64Array(0);
  /** Places from here on are left untouched, so that spare room takes no real memory. */
  #length = 0;

  /** The array, fit for that many rows. */
  reserve(length: number): Float64Array {
    this.#values = replace(this.#values, withRoom(this.#values, length));
    this.#values.fill(NaN, this.#length, length);
    this.#length = Math.max(this.#length, length);
    return this.#values;
  }

  /** `null` when no room was ever reserved. */
  finish(length: number): Float64Array | null {
    return this.#length === 0 ? null : this.reserve(length).subarray(0, length);
  }
}
