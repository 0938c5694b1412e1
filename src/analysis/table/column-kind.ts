import type { Field } from '../../feeds/fields/field.ts';
import type { Coded } from '../../feeds/records/value-reader.ts';
import { allocateCodes, type Codes } from './growing.ts';

/** Where the rows of a table go in the one that it is joined to. */
export interface Placement {
  /** For each row, its new place: a row of its own, or the one that it repeats. */
  readonly rows: Uint32Array;
  /** The length of the joined table, these rows included. */
  readonly length: number;
}

/** Fills one column from the same column of other tables, merging repeats by the field's rule. */
export interface ColumnJoiner<Column> {
  append(column: Column, placement: Placement): void;
  /** `null` when no row has a value. */
  finish(length: number): Column | null;
}

/** How the fields of one kind are held. A column is an object of typed arrays and nothing else. */
export interface ColumnKind<Values, Column> {
  /** The column of these rows of a batch, or `null` when none of them has a value. */
  pack(values: Values, rows: Uint32Array): Column | null;
  createJoiner(field: Field): ColumnJoiner<Column>;
  countFilled(column: Column): number;
}

/** The codes of some rows, or `null` when all are 0. */
export function gatherCodes({ codes, values }: Coded<unknown>, rows: Uint32Array): Codes | null {
  const gathered = allocateCodes(rows.length, values.length - 1);
  let any = 0;
  for (let index = 0; index < rows.length; index++) any |= gathered[index] = codes[rows[index]!]!;
  return any === 0 ? null : gathered;
}

export function gatherNumbers(values: Float64Array, rows: Uint32Array): Float64Array {
  const gathered = new Float64Array(rows.length);
  for (let index = 0; index < rows.length; index++) gathered[index] = values[rows[index]!]!;
  return gathered;
}

export function countAbove(floor: number, values: ArrayLike<number>): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) if (values[row]! > floor) count++;
  return count;
}
