import type { Field } from '../../feeds/fields/field.ts';
import type { Codes } from './growing.ts';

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
