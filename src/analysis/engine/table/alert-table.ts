import { ALERT_FIELD_LIST, type AlertFields } from '../../../feeds/fields/alert-fields.ts';
import type { NamesOfKind, ValueOfKind } from '../../../feeds/fields/field.ts';
import type { Table } from './table.ts';

/** A reporter's code is their number in the dataset. */
export type AlertTable = Table<AlertFields>;

export type ColumnName = keyof AlertFields;
export type TextColumnName = NamesOfKind<AlertFields, 'id' | 'text'>;
export type NumberColumnName = NamesOfKind<AlertFields, 'number' | 'boolean'>;

/** An alert as screens and exports have it. A time is in ISO 8601, and what is missing is `null`. */
export type AlertCells = {
  [Name in Exclude<ColumnName, 'position'>]:
    (Omit<ValueOfKind, 'time'> & { time: string })[AlertFields[Name]['kind']] | null;
} & { latitude: number | null; longitude: number | null };

export type CellName = keyof AlertCells;

export interface Cell {
  name: CellName;
  /** The column that it is read from. */
  column: ColumnName;
  kind: AlertFields[ColumnName]['kind'];
  label: string;
  exportName: string;
  shownAt?: number;
  ifMissing?: number;
}

/** The cells of an alert: one for each field, and two for its position. */
export const CELLS = ALERT_FIELD_LIST.flatMap((field): Cell[] => {
  const { name: column, kind } = field;
  if (field.kind !== 'position')
    return [{ ...field, name: column as CellName, column, exportName: field.exportName! }];
  return [
    { name: 'latitude', column, kind, label: 'Latitude', exportName: 'latitude' },
    { name: 'longitude', column, kind, label: 'Longitude', exportName: 'longitude' },
  ];
});

export const cellNamed = (name: string): Cell => CELLS.find((cell) => cell.name === name)!;

export type AlertField = keyof AlertCells;
