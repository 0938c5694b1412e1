import type { Scope } from '../engine/scope.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import { textColumn } from '../engine/columns/coded.ts';
import { countOf, isPresent, leaders, sum, tally, type Tally } from '../engine/columns/tally.ts';
import type { Comparison } from './results.ts';
import { dayRange, overlapOf, periodOf, type DayRange } from '../engine/time/calendar.ts';
import {
  areDaysWhole,
  forEachObservedHour,
  hourCells,
  selectObserved,
  type Observation,
} from '../engine/selection/observation.ts';

const MOST_TYPES_COMPARED = 12;

/**
 * The chosen dates against the same weekdays just before them. An hour counts only where both
 * observed about as much of it, so that a morning is not set against a whole day.
 */
export function compareWithWeeksBefore(
  table: AlertTable,
  scope: Scope,
  observation: Observation | null,
): Comparison | null {
  const chosen = dayRange(scope.filter.dates);
  if (!chosen || !observation) return null;
  const later = overlapOf(chosen, observation.days);
  if (!later) return null;
  const length = later.to - later.from + 1;
  const shift = 7 * Math.ceil(length / 7);
  const earlier = { from: later.from - shift, to: later.to - shift };

  const hoursIn = (days: DayRange) => {
    const hours = new Array<number>(length * 24).fill(0);
    const filter = { ...scope.filter, dates: periodOf(days) };
    forEachObservedHour(observation, filter, (observed, day, hour) => {
      hours[(day - days.from) * 24 + hour] = observed;
    });
    return hours;
  };
  const [now, then] = [hoursIn(later), hoursIn(earlier)];
  const isShared = now.map(
    (hours, at) => 2 * Math.min(hours, then[at]!) > Math.max(hours, then[at]!),
  );

  const types = textColumn(table, 'type');
  const measure = (days: DayRange, observed: number[]) => {
    const filter = { ...scope.filter, dates: periodOf(days) };
    const cellOf = hourCells(table, scope.zone, days);
    const rows = selectObserved(table, observation, { ...scope, filter }).filter(
      (row) => isShared[cellOf(row)],
    );
    const hours = observed.map((each, at) => (isShared[at] ? each : 0));
    const byDay = Array.from({ length }, (_, day) => sum(hours.slice(day * 24, (day + 1) * 24)));
    const period = { ...filter.dates, count: rows.length, hours: sum(hours) };
    return [{ ...period, areDaysWhole: areDaysWhole(byDay) }, tally(rows, types)] as const;
  };
  const [current, byType] = measure(later, now);
  const [previous, earlierByType] = measure(earlier, then);

  return {
    basis: observation.basis,
    current,
    previous,
    types: [...new Set([byType, earlierByType].flatMap(commonestCodes))]
      .map((code) => ({
        type: types.text(code),
        current: countOf(byType, code),
        previous: countOf(earlierByType, code),
      }))
      .sort((a, b) => b.current - a.current),
  };
}

function commonestCodes(counts: Tally): number[] {
  return leaders(counts, MOST_TYPES_COMPARED, isPresent).top.map(({ code }) => code);
}
