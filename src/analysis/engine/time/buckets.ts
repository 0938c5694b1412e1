import type { Rows } from '../columns/coded.ts';
import { entriesOf, sumOf, tally } from '../columns/tally.ts';
import { DAY, weekdayOf, type DayRange } from './calendar.ts';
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

export const MOST_BUCKETS = 92;

/** At most this share of the alerts, at either end, can count as strays. */
const STRAY_SHARE = 0.1;
/** A stray lies further from the others than this many times their own span. */
const STRAY_DISTANCE = 2;
/** So does one on a day at either end that has less than this share of a usual day's alerts. */
const QUIET_SHARE = 0.05;

/** The days worth charting: all of them, but for a few alerts from long before or after. */
export function withoutStrays(counts: readonly DayCount[]): DayRange | null {
  if (counts.length === 0) return null;
  const allowance = sumOf(counts) * STRAY_SHARE;
  const from = dayAfter(counts, allowance);
  const to = dayAfter(counts.toReversed(), allowance);
  const reach = STRAY_DISTANCE * (to - from + 1);
  const fewest = (QUIET_SHARE * sumOf(counts)) / (to - from + 1);
  const belongs = ({ day, count }: DayCount) =>
    (day >= from && day <= to) || (day >= from - reach && day <= to + reach && count >= fewest);
  return spanOfDays(counts.filter(belongs));
}

function dayAfter(counts: readonly DayCount[], alerts: number): number {
  let passed = 0;
  return counts.find(({ count }) => (passed += count) > alerts)!.day;
}

/** The first day of the month that lies `ahead` months after the start of this day's group. */
function monthStart(day: number, group: number, ahead: number): number {
  const date = new Date(day * DAY);
  const month = date.getUTCMonth();
  return date.setUTCMonth(month - (month % group) + ahead, 1) / DAY;
}

const NEXT_START = {
  day: (day: number) => day + 1,
  week: (day: number) => day + 8 - weekdayOf(day),
  month: (day: number) => monthStart(day, 1, 1),
  year: (day: number, years: number) => monthStart(day, 12, 12 * years),
};

export interface Buckets {
  unit: TimeUnit;
  /** The first and the last stop where the range does. */
  ranges: DayRange[];
}

/** Cuts a range into the finest calendar unit that does not make too many buckets. */
export function bucketDays({ from, to }: DayRange): Buckets {
  // A few mistyped centuries must not make thousands of bars.
  const years = Math.ceil((to - from + 1) / (365 * (MOST_BUCKETS - 1)));
  const cut = (unit: keyof typeof NEXT_START): Buckets => {
    const ranges: DayRange[] = [];
    for (let day = from; day <= to && ranges.length <= MOST_BUCKETS;) {
      const next = NEXT_START[unit](day, years);
      ranges.push({ from: day, to: Math.min(next - 1, to) });
      day = next;
    }
    return { unit, ranges };
  };
  const finer = (['day', 'week', 'month'] as const).map(cut);
  return finer.find(({ ranges }) => ranges.length <= MOST_BUCKETS) ?? cut('year');
}

export type TimeUnit = 'hour' | 'day' | 'week' | 'month' | 'year';
