import type { Findings } from '../records/findings.ts';
import type { Dialect, Field } from '../settings.ts';

const SQL_NULLS = ['null', 'NULL', 'Null', '\\N'];
const OTHER_NULLS = [
  'N/A',
  'n/a',
  '#N/A',
  'NaN',
  'nan',
  'NaT',
  'None',
  '<NA>',
  '(null)',
  'undefined',
];

/** What databases, R, pandas and spreadsheets write where there is no value. */
const PLACEHOLDERS = new Set([...SQL_NULLS, ...OTHER_NULLS, 'NA']);
const LONGEST_PLACEHOLDER = 'undefined'.length;

/** Whether trimmed text stands for no value. */
export const isLacking = (text: string) => text === '' || PLACEHOLDERS.has(text);

/** The keys that MongoDB, DynamoDB and Firestore put around a value, and those that name a thing. */
const WRAPPING_KEY = /^(\$\w+|[SN]|_?seconds|value|code|name|username)$/i;

/** The value inside `{ "$numberLong": "1" }` or `{ "name": "Israel" }`. */
export function unwrap(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const inner = Object.entries(value).find(([key]) => WRAPPING_KEY.test(key));
  return inner ? (unwrap(inner[1]) ?? undefined) : value;
}

export type TextReader = (value: unknown, field: Field) => string | undefined;

function placeholdersOf({ feed, format }: Dialect, kind: 'text' | 'code' | 'name') {
  if (feed === 'export') return new Set<string>();
  // `NA` is Namibia, and a simple feed names every user, however oddly.
  if (kind === 'code') return new Set([...SQL_NULLS, ...OTHER_NULLS]);
  if (kind === 'name' && feed === 'simple') return new Set(format === 'csv' ? SQL_NULLS : []);
  return PLACEHOLDERS;
}

/** Reads trimmed text, and `undefined` for what is blank or only stands for a missing value. */
export function createTextReader(
  dialect: Dialect,
  findings: Findings,
  kind: 'text' | 'code' | 'name',
): TextReader {
  const placeholders = placeholdersOf(dialect, kind);
  const longest = placeholders.size === 0 ? 0 : LONGEST_PLACEHOLDER;
  const isGuarded = dialect.feed === 'export' && dialect.format === 'csv';
  return function readText(value, field) {
    if (typeof value === 'string') {
      const text = isGuarded && value.startsWith("'") ? value.slice(1).trim() : value.trim();
      return text === '' || (text.length <= longest && placeholders.has(text)) ? undefined : text;
    }
    if (value === undefined) return undefined;
    if (typeof value === 'number') return String(value);
    const inner = unwrap(value);
    if (inner !== value) return readText(inner, field);
    findings.add('unreadable-value', field);
    return undefined;
  };
}

/** Remembers the result for each text, for fields that have few distinct values. */
export function memoised<Result>(read: (value: unknown) => Result | undefined) {
  const results = new Map<string, Result | undefined>();
  return (value: unknown): Result | undefined => {
    if (typeof value !== 'string') return read(value);
    let result = results.get(value);
    if (result === undefined && !results.has(value)) results.set(value, (result = read(value)));
    return result;
  };
}

const UUID_LENGTH = 36;

/** The tail of `alert-123/<uuid>`. */
export function wazeIdIn(reference: unknown): string | undefined {
  return typeof reference === 'string' ? /^\s*alert-+\d+\/(\S+)/i.exec(reference)?.[1] : undefined;
}

/** An id that a spreadsheet rounded to `1.23E+11` is none: it would merge different alerts. */
export function readId(text: string): string | undefined {
  if (text.length === UUID_LENGTH && !text.includes('/')) return text;
  return /^\d(?:[.,]\d+)?e\+\d+$/i.test(text) ? undefined : (wazeIdIn(text) ?? text);
}
