import type { AlertTime } from './alert.ts';

export type TimeKind = 'instant' | 'wall-clock' | 'date' | 'clock';

const DATE_LENGTH = '2026-01-31'.length;
const COLON = 0x3a;

export function timeKind(time: AlertTime): TimeKind {
  if (typeof time === 'number') return 'instant';
  if (time.length === DATE_LENGTH) return 'date';
  return time.length < DATE_LENGTH ? 'clock' : 'wall-clock';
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
