import type { Scope } from '../engine/scope.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import { entriesOf, tally } from '../engine/columns/tally.ts';
import { isAmong, select, without } from '../engine/selection/select.ts';
import { divide, hoursByRow } from '../engine/time/week-grid.ts';
import type { Overview, WeekRates } from './results.ts';
import { periodOf, weekdayOf } from '../engine/time/calendar.ts';
import { hourOfSlot, localTime, weekdayOfSlot } from '../engine/time/local-time.ts';
import {
  forEachObservedHour,
  selectObserved,
  type Observation,
} from '../engine/selection/observation.ts';

const zeros = (length: number) => new Array<number>(length).fill(0);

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
