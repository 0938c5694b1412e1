// Index columns hold values that SQLite orders as IndexedDB orders the originals. Numbers and
// nearly all strings stand as they are. They are never decoded, since the row is kept beside them.
import { isIndexable } from '../storage/keys.ts';
import type { SqlValue } from './sqlite-connection.ts';

/** No encoded string has this character, and every one sorts after it. */
const LOWEST = '\x01';
const ESCAPE = '\x02';
const HIGHEST = '\u{10ffff}';

/** `null` for a value that an index cannot hold. */
export function toIndexValue(value: unknown): SqlValue {
  if (!isIndexable(value)) return null;
  if (typeof value === 'number') return value;
  if (typeof value === 'string') return encodeText(value) || ESCAPE;
  return (value instanceof Date ? LOWEST : HIGHEST) + encodePart(value);
}

/** SQLite compares code points and JavaScript code units, so each high unit becomes a code point. */
function encodeText(text: string): string {
  // eslint-disable-next-line no-control-regex -- these are the characters that need an escape
  return text.replace(/[\0-\x02\ud800-\uffff]/g, (unit) => {
    const code = unit.charCodeAt(0);
    return code <= 2 ? `${ESCAPE}${code}` : String.fromCodePoint(0x10000 + code);
  });
}

/** The first letter puts the kinds in order. */
function encodePart(value: unknown): string {
  if (typeof value === 'number') return `a${encodeNumber(value)}`;
  if (value instanceof Date) return `b${encodeNumber(value.getTime())}`;
  if (typeof value === 'string') return `c${encodeText(value)}${LOWEST}`;
  return `d${(value as unknown[]).map(encodePart).join('')}${LOWEST}`;
}

/** The bits of a number in hexadecimal, flipped so that they sort as the numbers do. */
function encodeNumber(number: number): string {
  // Adding zero turns -0 into 0.
  const [bits] = new BigUint64Array(Float64Array.of(number + 0).buffer);
  const flipped = bits! ^ (number < 0 ? 2n ** 64n - 1n : 2n ** 63n);
  return flipped.toString(16).padStart(16, '0');
}
