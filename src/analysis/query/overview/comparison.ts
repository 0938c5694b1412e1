import type { AlertTable } from '../../table/alert-table.ts';
import { textColumn } from '../columns/coded.ts';
import { countOf, isPresent, leaders, tally, type Tally } from '../columns/tally.ts';
import type { Scope } from '../queries.ts';
import type { Comparison } from '../summaries.ts';
import { dayRange, periodOf, type DayRange } from '../time/calendar.ts';
import { observedHours, selectObserved, type Observation } from '../time/observation.ts';

const MOST_TYPES = 12;

/** The chosen dates against as many days before them. An open end stops where observed time does. */
export function compare(
  table: AlertTable,
  scope: Scope,
  observation: Observation | null,
): Comparison | null {
  const chosen = dayRange(scope.filter.dates);
  if (!chosen || !observation) return null;
  const from = Number.isFinite(chosen.from) ? chosen.from : observation.days.from;
  const to = Number.isFinite(chosen.to) ? chosen.to : observation.days.to;
  if (from > to) return null;

  const types = textColumn(table, 'type');
  const measure = (days: DayRange) => {
    const filter = { ...scope.filter, dates: periodOf(days) };
    const rows = selectObserved(table, observation, { ...scope, filter });
    const period = {
      ...filter.dates,
      count: rows.length,
      hours: observedHours(observation, filter),
    };
    return [period, tally(rows, types)] as const;
  };
  const [current, byType] = measure({ from, to });
  const [previous, earlierByType] = measure({ from: from - (to - from + 1), to: from - 1 });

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
  return leaders(counts, MOST_TYPES, isPresent).top.map(({ code }) => code);
}
