// The interface is in English, so its numbers and dates are too, whatever the browser's language.
const LOCALE = 'en-GB';

const numbers = new Intl.NumberFormat(LOCALE, {
  maximumFractionDigits: 2,
  signDisplay: 'negative',
});
const twoDigits = new Intl.NumberFormat(LOCALE, { maximumSignificantDigits: 2 });
const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumFractionDigits: 1 });
const percents = new Intl.NumberFormat(LOCALE, { style: 'percent', maximumFractionDigits: 1 });
const lists = new Intl.ListFormat(LOCALE);

/** `1,234.57` */
export const formatNumber = (value: number) => numbers.format(value);

/** `1.2K`, for axes. */
export const formatCompact = (value: number) => compact.format(value);

/** `12.5%` for a part of a whole. */
export function formatShare(part: number, whole: number): string {
  const share = whole && part / whole;
  // Neither "0%" nor "100%" may be said of what is only nearly so.
  if (share > 0 && share < 0.0005) return '<0.1%';
  return percents.format(share >= 0.9995 && share < 0.999_999 ? 0.999 : share);
}

/** `+12%` or `−3%` for a ratio of 1.12 or 0.97, and `0%` for what rounds to no change. */
export function formatChange(ratio: number): string {
  const percent = Math.round(100 * Math.abs(ratio - 1));
  return `${percent === 0 ? '' : ratio > 1 ? '+' : '−'}${formatNumber(percent)}%`;
}

/** `1 alert`, `1,200 alerts` */
export const formatCount = (count: number, one: string, many = `${one}s`) =>
  `${formatNumber(count)} ${count === 1 ? one : many}`;

export const roundTo = (value: number, decimals: number) => Number(value.toFixed(decimals));

/** `1,235`, `12.3`, `1.2`, `0.012`: two or three digits, which is all that a rate deserves. */
export const formatRounded = (value: number) =>
  value < 10 ? twoDigits.format(value) : formatNumber(roundTo(value, value >= 100 ? 0 : 1));

/** `45 seconds`, `30 minutes`, `14.7 hours` */
export function formatHours(hours: number): string {
  if (hours >= 1) return formatCount(roundTo(hours, hours >= 100 ? 0 : 1), 'hour');
  return hours * 60 >= 1
    ? formatCount(roundTo(hours * 60, 1), 'minute')
    : formatCount(roundTo(hours * 3600, 1), 'second');
}

/** `a, b and c` */
export const formatList = (items: Iterable<string>) => lists.format(items);

/** `29 Mar 2026, 14:05`, in the given zone or else the browser's. */
export const formatMoment = (moment: string | number | Date, timeZone?: string | null) =>
  new Date(moment).toLocaleString(LOCALE, {
    dateStyle: 'medium',
    timeStyle: 'short',
    timeZone: timeZone ?? undefined,
  });

const BYTE_UNITS = ['bytes', 'kB', 'MB', 'GB', 'TB'];

/** `85.3 MB` */
export function formatBytes(bytes: number): string {
  const step = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), BYTE_UNITS.length - 1);
  return [formatNumber(roundTo(bytes / 1000 ** step, 1)), BYTE_UNITS[step]].join(' ');
}

const fixedFormats = new Map<number, Intl.NumberFormat>();

/** Keeps the zeros at the end, so that a column of numbers lines up. */
export function formatFixed(value: number, decimals: number): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  const format = fixedFormats.get(decimals) ?? new Intl.NumberFormat(LOCALE, digits);
  fixedFormats.set(decimals, format);
  return format.format(value);
}
