/**
 * When an alert was reported, as exactly as its file says:
 *
 * - an instant, in milliseconds since 1970: `1767258000000`
 * - a wall-clock time with no zone: `'2026-01-31T16:10:36'`
 * - a date alone: `'2026-01-31'`
 * - a clock time alone: `'16:10:36'` or `'4:37:22'`
 */
export type AlertTime = number | string;

/** The kinds of `AlertTime`. Tables store these numbers. */
export const TIME_KIND = { missing: 0, instant: 1, wallClock: 2, date: 3, clock: 4 } as const;

const DATE_LENGTH = '2026-01-31'.length;
const COLON = 0x3a;
const DAY = 86_400_000;
const AFTER_EVERY_DATE = 9e15;

export function timeKind(time: AlertTime): number {
  if (typeof time === 'number') return TIME_KIND.instant;
  if (time.length === DATE_LENGTH) return TIME_KIND.date;
  return time.length < DATE_LENGTH ? TIME_KIND.clock : TIME_KIND.wallClock;
}

/**
 * Puts times of every kind in one order. The more exact time wins a doubt: a date alone counts as
 * the end of its day, and a clock time alone comes after anything that has a date.
 */
export function timeRank(kind: number, millis: number): number {
  if (kind === TIME_KIND.clock) return AFTER_EVERY_DATE + millis;
  return kind === TIME_KIND.date ? millis + DAY - 1 : millis;
}

/** Milliseconds since 1970, a time with no zone taken as UTC. A clock time counts from midnight. */
export function timeValue(time: AlertTime): number {
  if (typeof time === 'number') return time;
  if (time.length < DATE_LENGTH) return clockSeconds(time) * 1000;
  return Date.parse(time.length === DATE_LENGTH ? time : `${time}Z`);
}

/** The seconds since midnight of `H:mm:ss` or `HH:mm:ss`, and `NaN` for any other text. */
export function clockSeconds(text: string): number {
  const colon = text.length - ':mm:ss'.length;
  if (colon !== 1 && colon !== 2) return NaN;
  if (text.charCodeAt(colon) !== COLON || text.charCodeAt(colon + 3) !== COLON) return NaN;
  const hours = colon === 1 ? digitAt(text, 0) : digitAt(text, 0) * 10 + digitAt(text, 1);
  const minutes = digitAt(text, colon + 1) * 10 + digitAt(text, colon + 2);
  const seconds = digitAt(text, colon + 4) * 10 + digitAt(text, colon + 5);
  return hours < 24 && minutes < 60 && seconds < 60 ? hours * 3600 + minutes * 60 + seconds : NaN;
}

/** What is no digit counts as too many of anything, which keeps the sums in quick, whole numbers. */
function digitAt(text: string, index: number): number {
  const digit = text.charCodeAt(index) - 0x30;
  return digit >= 0 && digit <= 9 ? digit : 99;
}
