import type { AlertTable } from '../../table/alert-table.ts';
import { textColumn } from '../columns/coded.ts';
import { countOf, isPresent, leaders, tally, type Tally } from '../columns/tally.ts';
import type { Scope } from '../queries.ts';
import { allRows, select } from '../selection/select.ts';
import type { Comparison } from '../summaries.ts';
import { dayRange, periodOf } from '../time/calendar.ts';
import { countByDay, spanOfDays } from '../time/day-counts.ts';
import { localTime } from '../time/local-time.ts';

const MOST_TYPES = 12;

/** The chosen dates against as many days before them. An open end stops where the dataset does. */
export function compare(table: AlertTable, scope: Scope, byType: Tally): Comparison | null {
  const chosen = dayRange(scope.filter.dates);
  const all = chosen && spanOfDays(countByDay(allRows(table), localTime(table, scope.zone).days));
  if (!chosen || !all) return null;

  const from = Number.isFinite(chosen.from) ? chosen.from : all.from;
  const to = Number.isFinite(chosen.to) ? chosen.to : all.to;
  if (from > to) return null;
  const earlier = { from: from - (to - from + 1), to: from - 1 };

  const dates = periodOf(earlier);
  const earlierRows = select(table, { ...scope, filter: { ...scope.filter, dates } });
  const types = textColumn(table, 'type');
  const earlierByType = tally(earlierRows, types);

  return {
    current: { ...periodOf({ from, to }), count: select(table, scope).length },
    previous: { ...dates, count: earlierRows.length },
    complete: all.from <= earlier.from,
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
