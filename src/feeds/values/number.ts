import { isLacking, unwrap } from './text.ts';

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
  if (isLacking(text)) return undefined;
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
