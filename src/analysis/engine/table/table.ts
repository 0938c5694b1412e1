import type { Field, FieldTable } from '../../../feeds/fields/field.ts';
import type { Records, ValuesOfKind } from '../../../feeds/records/read-fields.ts';
import type { ColumnKind } from './column.ts';
import { lineColumns, type LineColumn } from './line-column.ts';
import {
  floatColumns,
  numberColumns,
  positionColumns,
  type FloatColumn,
  type NumberColumn,
  type PositionColumn,
} from './number-column.ts';
import { idColumns, textColumns, type TextColumn } from './text-column.ts';
import { timeColumns, type TimeColumn } from './time-column.ts';

interface ColumnOfKind {
  id: TextColumn;
  text: TextColumn;
  number: NumberColumn;
  float: FloatColumn;
  line: LineColumn;
  boolean: NumberColumn;
  time: TimeColumn;
  position: PositionColumn;
}

const KINDS: { [Kind in Field['kind']]: ColumnKind<ValuesOfKind[Kind], ColumnOfKind[Kind]> } = {
  id: idColumns,
  text: textColumns,
  number: numberColumns,
  float: floatColumns,
  line: lineColumns,
  boolean: numberColumns,
  time: timeColumns,
  position: positionColumns,
};

/**
 * Records as columns, in the order in which they were first read. A column that no record has is
 * `null`. It is made of typed arrays alone, so it crosses between workers and is stored as it is.
 */
export type Table<Fields extends FieldTable> = { readonly length: number } & {
  readonly [Name in keyof Fields]: ColumnOfKind[Fields[Name]['kind']] | null;
};

export const kindOf = ({ kind }: Field) => KINDS[kind] as ColumnKind<unknown, object>;

/** One value for each field of a table. */
export function perField<Fields extends FieldTable, Value>(
  fields: Fields,
  make: (name: keyof Fields & string, field: Field) => Value,
): Record<keyof Fields, Value> {
  const entries = Object.entries(fields).map(([name, field]) => [name, make(name, field)]);
  return Object.fromEntries(entries) as Record<keyof Fields, Value>;
}

/** A table whose columns are made one by one. Each must be of its field's kind. */
export function createTable<Fields extends FieldTable>(
  fields: Fields,
  length: number,
  makeColumn: (name: keyof Fields & string, field: Field) => object | null,
): Table<Fields> {
  return { length, ...perField(fields, makeColumn) } as Table<Fields>;
}

/** Its function gives the table of some rows of a batch. Join those tables in the order made. */
export function createTablePacker<Fields extends FieldTable>(fields: Fields) {
  const packers = perField(fields, (_, field) => kindOf(field).createPacker());
  return (records: Records<Fields>, rows: Uint32Array): Table<Fields> =>
    createTable(fields, rows.length, (name) =>
      records[name] ? packers[name](records[name], rows) : null,
    );
}

/** How many rows have a value in each column. */
export function countFilled<Fields extends FieldTable>(fields: Fields, table: Table<Fields>) {
  return perField(fields, (name, field) => {
    const column: object | null = table[name];
    return column ? kindOf(field).countFilled(column) : 0;
  });
}

/** Some rows of a joined table, as a table that holds nothing else. */
export function takeRows<Fields extends FieldTable>(
  fields: Fields,
  table: Table<Fields>,
  rows: Uint32Array,
): Table<Fields> {
  return createTable(fields, rows.length, (name, field) => {
    const column: object | null = table[name];
    return column && kindOf(field).take(column, rows);
  });
}
