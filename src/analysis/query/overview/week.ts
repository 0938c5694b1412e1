import type { AlertTable } from '../../table/alert-table.ts';
import { entriesOf, tally } from '../columns/tally.ts';
import type { Scope } from '../queries.ts';
import { isAmong, select, without } from '../selection/select.ts';
import type { Overview, WeekRates } from '../summaries.ts';
import { periodOf, weekdayOf } from '../time/calendar.ts';
import { hourOfSlot, localTime, weekdayOfSlot } from '../time/local-time.ts';
import { forEachObservedHour, selectObserved, type Observation } from '../time/observation.ts';

const zeros = (length: number) => new Array<number>(length).fill(0);

export const hoursByRow = (rows: number) => Array.from({ length: rows }, () => zeros(24));

/** One tally of the slots of the week gives all of these, with and without the filter's own slots. */
export function countWeek(
  table: AlertTable,
  scope: Scope,
  observation: Observation | null,
): Pick<Overview, 'week' | 'withoutDate' | 'withoutClockTime'> {
  const rows = select(table, scope, 'weekday', 'hour');
  const grid = hoursByRow(7);
  const hours = zeros(24);
  const weekdays = zeros(7);
  let withoutDate = 0;
  let withoutClockTime = 0;

  for (const { code, count } of entriesOf(tally(rows, localTime(table, scope.zone).slots))) {
    const weekday = weekdayOfSlot(code);
    const hour = hourOfSlot(code);
    const weekdayPasses = isAmong(weekday, scope.filter.weekday);
    const hourPasses = isAmong(hour, scope.filter.hour);

    if (weekday !== null && hour !== null) grid[weekday - 1]![hour] = count;
    if (hour !== null && weekdayPasses) hours[hour]! += count;
    if (weekday !== null && hourPasses) weekdays[weekday - 1]! += count;
    if (weekdayPasses && hourPasses) {
      if (weekday === null) withoutDate += count;
      if (hour === null) withoutClockTime += count;
    }
  }
  return {
    week: { grid, hours, weekdays, rates: observation && rateWeek(table, scope, observation) },
    withoutDate,
    withoutClockTime,
  };
}

function rateWeek(table: AlertTable, chosen: Scope, observation: Observation): WeekRates {
  const scope = without(chosen, 'weekday', 'hour');
  const observedHours = hoursByRow(7);
  forEachObservedHour(observation, scope.filter, (observed, day, hour) => {
    observedHours[weekdayOf(day) - 1]![hour]! += observed;
  });
  const counts = hoursByRow(7);
  const rows = selectObserved(table, observation, scope);
  for (const { code, count } of entriesOf(tally(rows, localTime(table, scope.zone).slots))) {
    const [weekday, hour] = [weekdayOfSlot(code), hourOfSlot(code)];
    if (weekday !== null && hour !== null) counts[weekday - 1]![hour] = count;
  }
  const { basis, days } = observation;
  return { basis, days: periodOf(days), observedHours, rates: divide(counts, observedHours) };
}

/** Each amount for an hour of observed time, and `null` where there was none. */
export function divide(amounts: number[][], hours: number[][]): (number | null)[][] {
  return hours.map((row, at) =>
    row.map((each, hour) => (each > 0 ? amounts[at]![hour]! / each : null)),
  );
}
