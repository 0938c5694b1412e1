import type { AlertTable } from '../../table/alert-table.ts';
import { entriesOf, tally } from '../columns/tally.ts';
import type { Scope } from '../queries.ts';
import { isAmong } from '../selection/conditions.ts';
import { select } from '../selection/select.ts';
import type { Overview } from '../summaries.ts';
import { hourOfSlot, localTime, weekdayOfSlot } from '../time/local-time.ts';

const zeros = (length: number) => new Array<number>(length).fill(0);

/** One tally of the slots of the week gives all of these, with and without the filter's own slots. */
export function countWeek(
  table: AlertTable,
  scope: Scope,
): Pick<Overview, 'week' | 'withoutDate' | 'withoutClockTime'> {
  const rows = select(table, scope, 'weekday', 'hour');
  const grid = Array.from({ length: 7 }, () => zeros(24));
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
  return { week: { grid, hours, weekdays }, withoutDate, withoutClockTime };
}
