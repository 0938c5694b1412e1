import type { DateRange } from '../filter.ts';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Days counted from 1 January 1970. Both ends are included, and an open end is infinite. */
export interface DayRange {
  from: number;
  to: number;
}

export function isoDay(day: number): string {
  return new Date(day * DAY).toISOString().slice(0, -'T00:00:00.000Z'.length);
}

export function periodOf({ from, to }: DayRange): Period {
  return { from: isoDay(from), to: isoDay(to) };
}

function dayNumber(day: string | undefined): number | undefined {
  const millis = Date.parse(`${day ?? ''}T00:00:00Z`);
  return Number.isNaN(millis) ? undefined : millis / DAY;
}

/** `null` when neither end is a date. */
export function dayRange(dates: DateRange | undefined): DayRange | null {
  const from = dayNumber(dates?.from);
  const to = dayNumber(dates?.to);
  if (from === undefined && to === undefined) return null;
  return { from: from ?? -Infinity, to: to ?? Infinity };
}

/** 1 is Monday and 7 is Sunday. Day 0 was a Thursday. */
export function weekdayOf(day: number): number {
  return ((((day + 3) % 7) + 7) % 7) + 1;
}

/** Whether this engine knows the zone. A URL, a backup or the map of zones may be newer than it. */
export function isKnownZone(timeZone: string | null | undefined): timeZone is string {
  if (!timeZone) return false;
  try {
    new Intl.DateTimeFormat('en', { timeZone });
    return true;
  } catch {
    return false;
  }
}

/** The zones of the countries whose weekend is Friday and Saturday. */
const EARLY_WEEKEND =
  /^(Asia\/(Aden|Amman|Baghdad|Bahrain|Damascus|Dhaka|Gaza|Hebron|Jerusalem|Kuwait|Muscat|Qatar|Riyadh|Tel_Aviv)|Africa\/(Algiers|Cairo|Khartoum|Tripoli)|Israel|Egypt)$/;

/** The two weekdays of the weekend, where a zone is. */
export const weekendIn = (zone: string): number[] => (EARLY_WEEKEND.test(zone) ? [5, 6] : [6, 7]);

export const overlapOf = (a: DayRange, b: DayRange): DayRange | null => {
  const days = { from: Math.max(a.from, b.from), to: Math.min(a.to, b.to) };
  return days.from <= days.to ? days : null;
};

/** Calendar days, both included. It can go into `Filter.dates` as it is. */
export interface Period {
  from: string;
  to: string;
}
