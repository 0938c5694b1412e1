import { TEXT_DIMENSIONS, type Filter } from '../../filter.ts';
import type { AlertTable } from '../../table/alert-table.ts';
import { flagCodes, numberColumn, textColumn, type Coded, type Rows } from '../columns/coded.ts';
import type { Scope } from '../queries.ts';
import { dayRange } from '../time/calendar.ts';
import { hourOfSlot, localTime, weekdayOfSlot } from '../time/local-time.ts';
import { withCodes, withinArea } from './narrow.ts';
import { withWord, wordsOf } from './text-search.ts';

/** One dimension of a filter. Conditions with equal keys keep the same rows. */
export interface Condition {
  key: string;
  narrow: (rows: Rows) => Rows;
}

/**
 * The conditions that a filter sets. Those that no panel leaves out come first, so that the panels'
 * selections begin alike and share the work. An empty list or range sets none.
 */
export function conditionsOf(table: AlertTable, { filter, zone }: Scope): Condition[] {
  const conditions: Condition[] = [];
  const add = (key: unknown[], narrow: Condition['narrow']) =>
    conditions.push({ key: JSON.stringify(key), narrow });
  const addCoded = (key: unknown[], column: Coded, test: (code: number) => boolean) =>
    add(key, (rows) => withCodes(rows, column.codes, flagCodes(column, test)));

  for (const word of wordsOf(filter.text ?? '')) {
    add(['text', word], (rows) => withWord(rows, table, word));
  }

  const { area, reporter, reliability, weekday, hour } = filter;
  if (area) add(['area', area], (rows) => withinArea(rows, table, area));

  if (reporter?.length) {
    const numbers = new Set(reporter);
    addCoded(['reporter', reporter], textColumn(table, 'reporter'), (code) => numbers.has(code));
  }

  for (const name of TEXT_DIMENSIONS) {
    const texts = new Set(filter[name]);
    const column = textColumn(table, name);
    if (texts.size > 0) addCoded([name, ...texts], column, (code) => texts.has(column.text(code)));
  }

  if (isBounded(reliability)) {
    const { min = -Infinity, max = Infinity } = reliability;
    const column = numberColumn(table, 'reliability');
    const { values } = column;
    addCoded(
      ['reliability', min, max],
      column,
      (code) => values[code]! >= min && values[code]! <= max,
    );
  }

  const dates = dayRange(filter.dates);
  if (dates) {
    const { days } = localTime(table, zone);
    addCoded(['dates', zone, dates], days, (code) => {
      const day = days.origin + code;
      return code !== 0 && day >= dates.from && day <= dates.to;
    });
  }

  if (weekday?.length) {
    const { slots } = localTime(table, zone);
    addCoded(['weekday', zone, weekday], slots, (slot) => isAmong(weekdayOfSlot(slot), weekday));
  }
  if (hour?.length) {
    const { slots } = localTime(table, zone);
    addCoded(['hour', zone, hour], slots, (slot) => isAmong(hourOfSlot(slot), hour));
  }
  return conditions;
}

function isBounded(range: Filter['reliability']): range is NonNullable<Filter['reliability']> {
  return range?.min !== undefined || range?.max !== undefined;
}

/** Whether a value passes a filter's list. Everything passes an empty one. */
export function isAmong(value: number | null, list: readonly number[] = []): boolean {
  return list.length === 0 || (value !== null && list.includes(value));
}
