/** A date or a time in a cell. A sheet knows no time zones. */
export interface DateCell {
  /** As in `2026-01-31`. It is absent for a clock time alone. */
  date: string | undefined;
  /** As in `16:10:00.000`. */
  clock: string;
}

export const MIDNIGHT = '00:00:00.000';

const DAY = 86_400_000;
const START_OF_1900_SYSTEM = Date.UTC(1899, 11, 30);
const START_OF_1904_SYSTEM = Date.UTC(1904, 0, 1);
const END_OF_DATES = Date.UTC(10_000, 0, 1);

/** The ranges of built-in formats that show dates or times, East Asian and Thai ones included. */
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
] as const;

/** Text in quotes, escaped or padding characters, and colours, conditions and languages. */
const DECORATION = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^[\]]*\]/gi;
/** Excel allows no longer code. */
const LONGEST_FORMAT = 255;

/** @param code The format as Excel's dialog shows it, where the workbook spells it out. */
export function isDateFormat(id: number, code: string | undefined): boolean {
  if (code === undefined) return BUILT_IN_DATES.some(([first, last]) => id >= first && id <= last);
  // Only the first section applies to positive numbers.
  const [section = ''] = code.slice(0, LONGEST_FORMAT).replace(DECORATION, '').split(';');
  // A place for digits makes it a number with a unit, as in `0 m`, unless they are parts of a second.
  const symbols = section.replace(/(?<=s\]?)[.,]0+/i, '');
  return /[ymdhs]/i.test(symbols) && !/[0#?]|general|standard/i.test(symbols);
}

/** Excel counts in fractions of a day, which fall a hair short of whole seconds. */
const rounded = (millis: number) => Math.round(millis / 10) * 10;

const padded = (number: number, digits = 2) => String(number).padStart(digits, '0');

/** `toISOString` would take a tenth of the time that a sheet does. */
function dateCellAt(millis: number, hasDate: boolean): DateCell {
  const at = new Date(millis);
  const date = `${at.getUTCFullYear()}-${padded(at.getUTCMonth() + 1)}-${padded(at.getUTCDate())}`;
  const seconds = `${padded(at.getUTCSeconds())}.${padded(at.getUTCMilliseconds(), 3)}`;
  const clock = `${padded(at.getUTCHours())}:${padded(at.getUTCMinutes())}:${seconds}`;
  return { date: hasDate ? date : undefined, clock };
}

/** Gives nothing for a number that a sheet cannot show as a date, such as milliseconds since 1970. */
export function dateOfSerial(days: number, countsFrom1904: boolean): DateCell | undefined {
  const start = countsFrom1904 ? START_OF_1904_SYSTEM : START_OF_1900_SYSTEM;
  const millis = rounded(Math.floor(days * DAY)) + start;
  // A clock time alone has day 0, or day 1 from writers that count it from 31 December 1899.
  return days >= 0 && millis < END_OF_DATES ? dateCellAt(millis, days >= 2) : undefined;
}

/** Gives nothing for text with an offset from UTC, or that is no date: it is best read as it is. */
export function dateOfIso(text: string): DateCell | undefined {
  const [, date, clock] = /^(\d{4}-\d\d-\d\d)?T?(\d\d:\d\d(?::[\d.]+)?)?Z?$/.exec(text) ?? [];
  if (date === undefined && clock === undefined) return undefined;
  const millis = rounded(Date.parse(`${date ?? '1899-12-30'}T${clock ?? MIDNIGHT}Z`));
  return millis < END_OF_DATES ? dateCellAt(millis, millis >= Date.UTC(1900, 0, 1)) : undefined;
}
