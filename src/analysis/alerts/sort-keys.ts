import { sequence } from '../../arrays/typed-arrays.ts';
import {
  cellNamed,
  type AlertField,
  type AlertTable,
  type NumberColumnName,
  type TextColumnName,
} from '../engine/table/alert-table.ts';
import { allocateCodes } from '../engine/table/column.ts';
import type { TimeColumn } from '../engine/table/time-column.ts';
import { labelOf } from '../engine/words.ts';
import { blankColumn, numberColumn, textColumn, type Coded } from '../engine/columns/coded.ts';

/** A column with each code's place in rising order, from 1. A missing value has the place 0. */
export interface SortKey extends Coded {
  readonly places: Uint32Array;
}

/** "Route 9" comes before "Route 10". */
const collator = new Intl.Collator('en', { numeric: true });

export function sortKey(table: AlertTable, field: AlertField): SortKey {
  const { column, kind, ifMissing } = cellNamed(field);
  switch (kind) {
    case 'time':
      return measureKey(table, (table[column] as TimeColumn | null)?.millis);
    case 'position':
      return measureKey(table, table.position?.[field as 'latitude' | 'longitude']);
    case 'number':
    case 'boolean':
      return numberKey(table, column as NumberColumnName, ifMissing);
    case 'id':
    case 'text':
      return textKey(table, column as TextColumnName);
  }
}

function textKey(table: AlertTable, name: TextColumnName): SortKey {
  const { codes, size, text } = textColumn(table, name);
  const labels = Array.from({ length: size + 1 }, (_, code) => labelOf(name, text(code)));
  // Digits in an id are no numbers, and engines compare a million ids far faster this way.
  const compare =
    name === 'id'
      ? (a: number, b: number) => labels[a]!.localeCompare(labels[b]!)
      : (a: number, b: number) => collator.compare(labels[a]!, labels[b]!);

  const places = new Uint32Array(size + 1);
  Array.from({ length: size }, (_, index) => index + 1)
    .sort(compare)
    .forEach((code, index) => (places[code] = index + 1));
  return { codes, size, places };
}

function numberKey(table: AlertTable, name: NumberColumnName, ifMissing = NaN): SortKey {
  const { codes, size, values } = numberColumn(table, name);
  const numbers = values.with(0, ifMissing);
  return { codes, size: size + 1, places: Uint32Array.from(placesOf(numbers).codes) };
}

function measureKey(table: AlertTable, values: Float64Array | undefined): SortKey {
  const { codes, size } = values ? placesOf(values) : blankColumn(table);
  return { codes, size, places: sequence(size + 1) };
}

/** Each value's place among the distinct ones. A native sort and a search beat a comparator. */
function placesOf(values: Float64Array): Coded {
  const distinct = values.toSorted();
  let size = 0;
  for (const value of distinct) {
    if (!Number.isNaN(value) && value !== distinct[size - 1]) distinct[size++] = value;
  }

  const codes = allocateCodes(values.length, size);
  for (let index = 0; index < values.length; index++) {
    const value = values[index]!;
    if (Number.isNaN(value)) continue;
    let low = 0;
    for (let span = size; span > 1;) {
      const half = span >>> 1;
      low += half * +(distinct[low + half]! <= value);
      span -= half;
    }
    codes[index] = low + 1;
  }
  return { codes, size };
}
