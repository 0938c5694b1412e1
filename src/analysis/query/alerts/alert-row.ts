import {
  TIME_KIND,
  type AlertTable,
  type NumberColumn,
  type TextColumn,
  type TimeColumn,
} from '../../table/alert-table.ts';
import { codedTexts } from '../columns/coded.ts';
import type { AlertRow } from '../results.ts';

export function alertRow(table: AlertTable, row: number): AlertRow {
  if (!Number.isInteger(row) || row < 0 || row >= table.length) {
    throw new RangeError(`The dataset has no alert at row ${row}.`);
  }
  return {
    row,
    id: textAt(table.id, row),
    time: table.time && isoTime(table.time, row),
    country: textAt(table.country, row),
    city: textAt(table.city, row),
    street: textAt(table.street, row),
    type: textAt(table.type, row),
    subtype: textAt(table.subtype, row),
    reliability: numberAt(table.reliability, row),
    confidence: numberAt(table.confidence, row),
    thumbsUp: numberAt(table.thumbsUp, row),
    sightings: numberAt(table.sightings, row) ?? 1,
    reporter: textAt(table.reporter, row),
    reporterNumber: table.reporter?.codes[row] || null,
    description: textAt(table.description, row),
    latitude: orNull(table.position?.latitude[row]),
    longitude: orNull(table.position?.longitude[row]),
  };
}

function textAt(column: TextColumn | null, row: number): string | null {
  return column && (codedTexts(column).text(column.codes[row]!) || null);
}

function numberAt(column: NumberColumn | null, row: number): number | null {
  return orNull(column?.values[column.codes[row]!]);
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
