import type { Clean, Origin } from '../fields/field.ts';
import { cleanText, isPlaceholder, unwrap } from './text.ts';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^\d{1,3}([,.'’\s]\d{3})+$/;

/** A number, also as text with a decimal comma. It is `NaN` when a value is there but is none. */
export function readNumber(value: unknown): number | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? value : NaN;
  if (value === undefined) return undefined;
  if (typeof value !== 'string') {
    const inner = unwrap(value);
    return inner === value ? NaN : readNumber(inner);
  }
  if (DECIMAL.test(value)) return readNumber(Number(value));
  const text = value.trim();
  if (isPlaceholder(text)) return undefined;
  // Spreadsheets mark a number that is kept as text with an apostrophe, or as ="7".
  const plain = text
    .replace(/^'|^="(.*)"$/, '$1')
    .replace(',', '.')
    .replace('−', '-');
  return DECIMAL.test(plain) ? readNumber(Number(plain)) : NaN;
}

/** As `readNumber`, for whole numbers, in which `1,234` and `1.234` can only be thousands. */
export function readCount(value: unknown): number | undefined {
  const isGrouped = typeof value === 'string' && GROUPED.test(value.trim());
  return readNumber(isGrouped ? value.replace(/\D/g, '') : value);
}

/** `NaN` stands for a value that cannot be read, which is left out with a notice. */
export function unlessUnreadable(number: number | undefined, origin: Origin): number | undefined {
  if (!Number.isNaN(number)) return number;
  origin.notice('unreadable-value', origin.slot);
  return undefined;
}

export const cleanNumber: Clean<number> = (value, origin) =>
  unlessUnreadable(readNumber(value), origin);

/** Either 1,350 or 1.35. Nothing here reaches a hundred thousand, so `523.125` has decimals. */
const AMBIGUOUS = /^[1-9]\d?([.,])\d{3}$/;
const WITH_DECIMALS = /^-?\d*([.,])\d+$/;
const WITH_THOUSANDS = /^([1-9]\d{0,2}([.,'’\s])\d{3}(?:\2\d{3})*)((?!\2)[.,]\d+)?$/;

/** The mark that a number has before its decimals, where it cannot be a mark of thousands. */
export function decimalMarkIn(text: string): string | undefined {
  return AMBIGUOUS.test(text) ? undefined : WITH_DECIMALS.exec(text)?.[1];
}

/** A number that may have its thousands marked, as in `1,350`, `1.350,5` or `1 350`. */
export const cleanAmount: Clean<number> = (value, origin) => {
  const text = typeof value === 'string' ? value.trim() : '';
  const [, whole, mark = '', decimals = ''] = WITH_THOUSANDS.exec(text) ?? [];
  if (whole === undefined || decimalMarkIn(text)) return cleanNumber(value, origin);
  if (AMBIGUOUS.test(text)) {
    if (origin.decimalMarks?.includes(mark)) return cleanNumber(value, origin);
    origin.notice('thousands', origin.slot);
  }
  return cleanNumber(whole.replace(/\D/g, '') + decimals, origin);
};

export const cleanSightings: Clean<number> = (value, origin) => {
  const count = readCount(value);
  const isValid = count === undefined || (Number.isInteger(count) && count >= 1);
  return unlessUnreadable(isValid ? count : NaN, origin);
};

export const cleanReliability: Clean<number> = (value, origin) => {
  const number = readNumber(value);
  if (number === undefined || (number >= 0 && number <= 10)) return number;
  const isNumber = !Number.isNaN(number);
  origin.notice(isNumber ? 'reliability-out-of-range' : 'reliability-not-number');
  return isNumber ? number : undefined;
};

/** Older feeds count from -180 to 180. */
export const cleanHeading: Clean<number> = (value, origin) => {
  const degrees = readNumber(value);
  if (degrees === undefined || (degrees >= 0 && degrees < 360)) return degrees;
  return unlessUnreadable(Math.abs(degrees) <= 360 ? (degrees + 360) % 360 : NaN, origin);
};

/** Waze writes `"true"`, PostgreSQL `t`, and a spreadsheet a word of its own language. */
const TRUE = /^(t|true|y|yes|1(\.0)?|verdadero|verdadeiro|vrai|wahr|vero|waar)$/i;
const FALSE = /^(f|false|n|no|0(\.0)?|falso|faux|falsch|onwaar)$/i;

export const cleanBoolean: Clean<boolean> = (value, origin) => {
  const text = typeof value === 'boolean' ? String(value) : cleanText(value, origin);
  if (text === undefined) return undefined;
  if (TRUE.test(text) || FALSE.test(text)) return TRUE.test(text);
  origin.notice('unreadable-value', origin.slot);
  return undefined;
};
