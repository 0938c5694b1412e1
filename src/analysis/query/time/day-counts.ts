import type { Rows } from '../columns/coded.ts';
import { entriesOf, tally } from '../columns/tally.ts';
import type { DayRange } from './calendar.ts';
import type { Days } from './local-time.ts';

export interface DayCount {
  day: number;
  count: number;
}

/** The days on which the rows fall, earliest first. */
export function countByDay(rows: Rows, days: Days): DayCount[] {
  return entriesOf(tally(rows, days))
    .filter(({ code }) => code !== 0)
    .map(({ code, count }) => ({ day: days.origin + code, count }))
    .sort((a, b) => a.day - b.day);
}

/** From the first day to the last, or `null` when there are none. */
export function spanOfDays(counts: readonly DayCount[]): DayRange | null {
  return counts.length === 0 ? null : { from: counts[0]!.day, to: counts.at(-1)!.day };
}
