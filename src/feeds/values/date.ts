import type { DateOrder } from '../settings.ts';
import { foldName, LANGUAGES } from './text.ts';

const IN_NUMBERS = /(?<![\d:./-])(\d{1,2})([./-]) ?(\d{1,2})\2 ?(\d{4}|\d{2})(?![\d:])/;
const YEAR_FIRST = /^(\d{4})(?:[./-] ?(\d{1,2})[./-] ?(\d{1,2})\.?|(\d{2})(\d{2}))$/;

/** What a date such as 03/04/2026 shows of its order. Dates of other kinds give `undefined`. */
export function orderShownBy(text: string): DateOrder | 'either' | undefined {
  const found = IN_NUMBERS.exec(text);
  if (!found) return undefined;
  const [first, second] = [Number(found[1]), Number(found[3])];
  if (first > 12 === second > 12 || Math.max(first, second) > 31) return 'either';
  return first > 12 ? 'dmy' : 'mdy';
}

/** Whether the two orders give different days. */
export function isSwappable(text: string): boolean {
  const found = IN_NUMBERS.exec(text);
  return found !== null && Number(found[1]) !== Number(found[3]) && orderShownBy(text) === 'either';
}

const monthsByLanguage = new Map<string, Map<string, number>>();

function monthsIn(language: string): Map<string, number> {
  let months = monthsByLanguage.get(language);
  if (months) return months;
  monthsByLanguage.set(language, (months = new Map<string, number>()));
  for (const month of ['long', 'short'] as const) {
    const names = new Intl.DateTimeFormat(language, { month, timeZone: 'UTC' });
    for (let index = 0; index < 12; index++) {
      months.set(foldName(names.format(Date.UTC(2000, index))), index + 1);
    }
  }
  return months;
}

/** The last word that names a month: a weekday comes before it, and Spanish `mar` is both. */
export function monthAmong(words: string[]): number {
  for (const word of words.map(foldName).reverse()) {
    for (const language of LANGUAGES) {
      const month = monthsIn(language).get(word);
      if (month) return month;
    }
  }
  return NaN;
}

/** Midnight of a day in milliseconds, as if in UTC, or `NaN` when there is no such day. */
export function midnightOf(year: number, month: number, day: number): number {
  if (!(year >= 1900 && year < 2200 && month >= 1 && month <= 12 && day >= 1)) return NaN;
  const midnight = Date.UTC(year, month - 1, day);
  return day <= 28 || midnight < Date.UTC(year, month) ? midnight : NaN;
}

const fullYear = (digits: string) =>
  Number(digits) + (digits.length > 2 ? 0 : digits < '70' ? 2000 : 1900);

/** As `midnightOf`, for a date in numbers or with its month in words. */
export function readDate(text: string, order: DateOrder): number {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return midnightOf(Number(iso[1]), Number(iso[2] ?? iso[4]), Number(iso[3] ?? iso[5]));
  const numeric = IN_NUMBERS.exec(text);
  if (numeric) {
    const [day, month] = order === 'dmy' ? [numeric[1], numeric[3]] : [numeric[3], numeric[1]];
    return midnightOf(fullYear(numeric[4]!), Number(month), Number(day));
  }
  const [first, second, ...others] = text.match(/\d+/g) ?? [];
  if (first === undefined || second === undefined || others.length > 0) return NaN;
  const [day, year] = first.length === 4 ? [second, first] : [first, second];
  return midnightOf(fullYear(year), monthAmong(text.match(/\p{L}{3,}/gu) ?? []), Number(day));
}
