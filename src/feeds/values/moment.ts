import type { DateOrder } from '../settings.ts';
import type { AlertTime } from './alert-time.ts';
import { midnightOf, readDate } from './date.ts';

/** The parts that a written time has, each in milliseconds. An unreadable part is `NaN`. */
export interface Moment {
  /** Midnight of the day, as if in UTC. */
  date?: number;
  /** Since midnight. */
  clock?: number;
  /** How far the zone is ahead of UTC. */
  offset?: number;
}

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;

const LONGEST_TIME = 100;

const CLOCK = new RegExp(
  String.raw`(?<![\d:])T?(?<hours>\d{1,2})(?:[:h](?<minutes>\d{2})(?::(?<seconds>\d{2})(?:[.,:](?<fraction>\d+))?)?|(?= ?[ap]\.? ?m\b))(?![\d:])` +
    String.raw`(?: ?(?<half>[ap])\.? ?m\b\.?)?` +
    String.raw`(?: ?(?<utc>Z|UTC?|GMT)(?![a-z]))?(?: ?(?<sign>[+-])(?<zoneHours>\d{1,2}):?(?<zoneMinutes>\d{2})?)?` +
    String.raw`(?: ?(?:[A-Z]+/[\w/]+|[A-Z]{2,4}T\b|UTC|\(.*\)|\[.*]))?`,
  'i',
);
const COMPACT = /^(\d{8})T?(\d{2})(\d{2})(\d{2})(?=Z?$)/;
/** As in Finland, and in file names. Alone, `16.10.36` could be a date, so it must follow one. */
const DOTTED_CLOCK = /(?<=\d{4} |\d{4}-\d\d-\d\d[ T_])\d{1,2}[.-]\d{2}([.-]\d{2})?$/;
/** As .NET and PowerShell write JSON. */
const DOT_NET_DATE = /^\/Date\((\d+)(?:[+-]\d{4})?\)\/$/;

function clockOf({
  hours,
  minutes = '0',
  seconds = '0',
  fraction = '',
  half,
}: Partial<Record<string, string>>): number {
  let hour = Number(hours);
  if (half !== undefined) hour = hour > 12 ? NaN : (hour % 12) + (/p/i.test(half) ? 12 : 0);
  if (!(hour < 24 && Number(minutes) < 60 && Number(seconds) < 60)) return NaN;
  const millis = Number(fraction.slice(0, 3).padEnd(3, '0'));
  return (hour * 60 + Number(minutes)) * MINUTE + Number(seconds) * 1000 + millis;
}

function offsetOf({ utc, sign, zoneHours, zoneMinutes = '0' }: Partial<Record<string, string>>) {
  if (sign === undefined) return utc === undefined ? undefined : 0;
  const minutes = Number(zoneHours) * 60 + Number(zoneMinutes);
  return minutes > 14 * 60 ? NaN : (sign === '-' ? -minutes : minutes) * MINUTE;
}

/** Takes the clock time and its zone out of the text, and reads what is left as a date. */
export function momentInText(written: string, order: DateOrder): Moment {
  if (written.length > LONGEST_TIME) return { date: NaN };
  const millis = DOT_NET_DATE.exec(written)?.[1];
  if (millis) return momentInNumber(Number(millis));
  const text = written
    .replace(/\s+/g, ' ')
    .replace(COMPACT, '$1 $2:$3:$4')
    .replace(DOTTED_CLOCK, (clock) => clock.replace(/[.-]/g, ':'));
  const found = CLOCK.exec(text);
  if (!found?.groups) return { date: readDate(text, order) };
  const around = `${text.slice(0, found.index)} ${text.slice(found.index + found[0].length)}`;
  const date = around.replace(/^[\s,]+|[\s,T_-]+$/g, '');
  return {
    date: date === '' ? undefined : readDate(date, order),
    clock: clockOf(found.groups),
    offset: offsetOf(found.groups),
  };
}

/** Spreadsheets count days, and this one is 1 January 1970. */
const SERIAL_OF_EPOCH = 25_569;

/** The milliseconds since 1970 that a count of those, or of any other usual unit, stands for. */
export function instantInNumber(number: number): number | undefined {
  for (const perMillisecond of [1, 1e-3, 1e3, 1e6]) {
    const millis = Math.round(number / perMillisecond);
    if (millis >= 1e11 && millis < 4.1e12) return millis;
  }
  return undefined;
}

/** A number is told by its size: no two of these readings overlap between 1973 and 2099. */
export function momentInNumber(number: number): Moment {
  const instant = instantInNumber(number);
  if (instant !== undefined) return { date: instant, clock: 0, offset: 0 };
  const clock = Math.round((number % 1) * 86_400) * 1000;
  if (number > 0 && number < 1) return { clock: clock % DAY };
  if (number >= 30_000 && number < 73_000) {
    const date = (Math.floor(number) - SERIAL_OF_EPOCH) * DAY;
    return Number.isInteger(number) ? { date } : { date, clock };
  }
  if (!Number.isInteger(number)) return { date: NaN };
  if (number >= 1e13) return momentInText(String(number), 'dmy');
  return {
    date: midnightOf(Math.floor(number / 1e4), Math.floor(number / 100) % 100, number % 100),
  };
}

const twoDigits = (number: number) => (number < 10 ? `0${number}` : String(number));

/** A moment as an alert's time, unless a part is unreadable. `toISOString` would be far slower. */
export function timeOf({ date, clock, offset }: Moment): AlertTime | undefined {
  const millis = (date ?? 0) + (clock ?? 0);
  if (Number.isNaN(millis + (offset ?? 0))) return undefined;
  if (date !== undefined && clock !== undefined && offset !== undefined) return millis - offset;
  const at = new Date(millis);
  const afterHour = `:${twoDigits(at.getUTCMinutes())}:${twoDigits(at.getUTCSeconds())}`;
  if (date === undefined) return `${at.getUTCHours()}${afterHour}`;
  const day = `${at.getUTCFullYear()}-${twoDigits(at.getUTCMonth() + 1)}-${twoDigits(at.getUTCDate())}`;
  if (clock === undefined) return day;
  const fraction = clock % 1000 === 0 ? '' : `.${String(clock % 1000).padStart(3, '0')}`;
  return `${day}T${twoDigits(at.getUTCHours())}${afterHour}${fraction}`;
}
