import { sequence } from '../../../arrays/typed-arrays.ts';
import { TIME_KIND } from '../../../feeds/values/alert-time.ts';
import { ACCIDENT } from '../../../waze/rankings.ts';
import { flagCodes, textColumn, type Rows } from '../columns/coded.ts';
import { remember } from '../remember.ts';
import { CellNumbers } from '../places/cell-numbers.ts';
import { withCodes } from '../columns/narrow.ts';
import { DAY } from '../time/calendar.ts';
import type { AlertTable } from '../table/alert-table.ts';

const FEWEST_DAYS = 3;
/** Positions are compared in ten-millionths of a degree, which is a centimetre. */
const UNITS = 1e7;
/** A position with four decimals or fewer is a whole number of these. */
const COARSE = 1000;

export const accidentRows = remember((table: AlertTable): Rows => {
  const types = textColumn(table, 'type');
  const isAccident = flagCodes(types, (code) => types.text(code) === ACCIDENT);
  return withCodes(sequence(table.length), types.codes, isAccident);
});

/**
 * A 1 for each accident report at a position that has one on three days or more. Drivers never
 * report from the same metre, but agencies' systems post one notice again and again.
 */
export const flagRepeatedNotices = remember((table: AlertTable): Uint8Array => {
  const flags = new Uint8Array(table.length);
  if (!table.position || !table.time) return flags;
  const { longitude, latitude } = table.position;
  const { kinds, millis } = table.time;
  const rows = accidentRows(table);
  const places = new CellNumbers();
  const placeOf = new Uint32Array(rows.length);
  /** For each place, the first few different days. */
  const days = new Float64Array((rows.length + 1) * FEWEST_DAYS).fill(NaN);

  rows.forEach((row, index) => {
    const [x, y] = [Math.round(longitude[row]! * UNITS), Math.round(latitude[row]! * UNITS)];
    const kind = kinds[row];
    if (!(x % COARSE || y % COARSE) || kind === TIME_KIND.missing || kind === TIME_KIND.clock)
      return;
    // Days go by the sun, so that the zone on display changes nothing.
    const day = Math.floor(
      millis[row]! / DAY + (kind === TIME_KIND.instant ? longitude[row]! / 360 : 0),
    );
    let at = (placeOf[index] = places.add(x, y)) * FEWEST_DAYS;
    const last = at + FEWEST_DAYS - 1;
    while (at < last && days[at] !== day && !Number.isNaN(days[at])) at++;
    days[at] = day;
  });
  rows.forEach((row, index) => {
    flags[row] = +!Number.isNaN(days[(placeOf[index]! + 1) * FEWEST_DAYS - 1]);
  });
  return flags;
});

export function countRepeatedNotices(table: AlertTable, rows: Rows): number {
  const flags = flagRepeatedNotices(table);
  let count = 0;
  for (let index = 0; index < rows.length; index++) count += flags[rows[index]!]!;
  return count;
}
