import {
  TIME_KIND,
  type AlertTable,
  type NumberColumnName,
  type TextColumnName,
  type TimeColumn,
} from '../../table/alert-table.ts';
import { textColumn } from '../columns/coded.ts';
import type { AlertRow } from '../results.ts';

export function alertRow(table: AlertTable, row: number): AlertRow {
  if (!Number.isInteger(row) || row < 0 || row >= table.length) {
    throw new RangeError(`The dataset has no alert at row ${row}.`);
  }
  const text = (name: TextColumnName) => {
    const column = textColumn(table, name);
    return column.text(column.codes[row]!) || null;
  };
  const number = (name: NumberColumnName) => {
    const column = table[name];
    return orNull(column?.values[column.codes[row]!]);
  };

  return {
    row,
    id: text('id'),
    time: table.time && isoTime(table.time, row),
    country: text('country'),
    city: text('city'),
    street: text('street'),
    type: text('type'),
    subtype: text('subtype'),
    reliability: number('reliability'),
    confidence: number('confidence'),
    thumbsUp: number('thumbsUp'),
    sightings: number('sightings') ?? 1,
    reporter: text('reporter'),
    reporterNumber: table.reporter?.codes[row] || null,
    description: text('description'),
    latitude: orNull(table.position?.latitude[row]),
    longitude: orNull(table.position?.longitude[row]),
  };
}

function orNull(value: number | undefined): number | null {
  return value === undefined || Number.isNaN(value) ? null : value;
}

function isoTime({ kinds, millis }: TimeColumn, row: number): string | null {
  if (kinds[row] === TIME_KIND.missing) return null;
  const instant = new Date(millis[row]!).toISOString().replace('.000Z', 'Z');
  switch (kinds[row]) {
    case TIME_KIND.wallClock:
      return instant.slice(0, -1);
    case TIME_KIND.date:
      return instant.slice(0, instant.indexOf('T'));
    case TIME_KIND.clock:
      return instant.slice(instant.indexOf('T') + 1, -1);
    default:
      return instant;
  }
}
