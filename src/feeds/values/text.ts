import type { Clean, Origin } from '../fields/field.ts';
import { UUID_LENGTH } from '../raw-columns.ts';
import { unguardFormulas } from './formula-guard.ts';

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
/** `NA` is Namibia. */
const PLACEHOLDERS_FOR_CODES = new Set([...SQL_NULLS, ...OTHER_NULLS]);
const PLACEHOLDERS_FOR_CELLS = new Set(SQL_NULLS);
const NO_PLACEHOLDERS = new Set<string>();
const LONGEST_PLACEHOLDER = 'undefined'.length;

/** Whether trimmed text stands for no value. */
export const isPlaceholder = (text: string) => text === '' || PLACEHOLDERS.has(text);

/** The keys that MongoDB, DynamoDB and Firestore put around a value, and those that name a thing. */
const WRAPPING_KEY = /^(\$\w+|[SN]|_?seconds|value|code|name|username)$/i;

/** The value inside `{ "$numberLong": "1" }` or `{ "name": "Israel" }`. */
export function unwrap(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const inner = Object.entries(value).find(([key]) => WRAPPING_KEY.test(key));
  return inner ? (unwrap(inner[1]) ?? undefined) : value;
}

/** Trimmed text, and `undefined` for what is blank or only stands for a missing value. */
function readText(value: unknown, origin: Origin, placeholders: Set<string>): string | undefined {
  if (typeof value === 'string') {
    const { feed, format } = origin.dialect;
    if (feed !== 'export') {
      const text = value.trim();
      const isMissing = text.length <= LONGEST_PLACEHOLDER && placeholders.has(text);
      return text === '' || isMissing ? undefined : text;
    }
    return (format === 'csv' ? unguardFormulas(value) : value).trim() || undefined;
  }
  if (value === undefined) return undefined;
  if (typeof value === 'number') return String(value);
  const inner = unwrap(value);
  if (inner !== value) return readText(inner, origin, placeholders);
  origin.notice('unreadable-value', origin.slot);
  return undefined;
}

export const cleanText: Clean<string> = (value, origin) => readText(value, origin, PLACEHOLDERS);

export const cleanCode: Clean<string> = (value, origin) =>
  readText(value, origin, PLACEHOLDERS_FOR_CODES);

/** A simple feed names every reporter, however oddly. */
export const cleanName: Clean<string> = (value, origin) => {
  const { feed, format } = origin.dialect;
  if (feed !== 'simple') return cleanText(value, origin);
  return readText(value, origin, format === 'csv' ? PLACEHOLDERS_FOR_CELLS : NO_PLACEHOLDERS);
};

/** The tail of `alert-123/<uuid>`. */
export function wazeIdIn(reference: unknown): string | undefined {
  return typeof reference === 'string' ? /^\s*alert-+\d+\/(\S+)/i.exec(reference)?.[1] : undefined;
}

/** An id that a spreadsheet rounded to `1.23E+11` is none: it would merge different alerts. */
export const cleanId: Clean<string> = (value, origin) => {
  if (origin.slot === 'reference') return wazeIdIn(value);
  const text = cleanText(value, origin);
  if (text === undefined || origin.dialect.feed === 'export') return text;
  if (text.length === UUID_LENGTH && !text.includes('/')) return text;
  if (!/^\d(?:[.,]\d+)?e\+\d+$/i.test(text)) return wazeIdIn(text) ?? text;
  origin.notice('unreadable-value', 'id');
  return undefined;
};

/** The languages in which names of countries and months are understood, the most trusted first. */
export const LANGUAGES = ['en', 'es', 'pt', 'fr', 'de', 'it', 'nl', 'he'];

/** A name without the case, accents, spaces and punctuation that people vary. */
export function foldName(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('&', 'and')
    .replace(/^saint\b/, 'st')
    .replace(/[^\p{L}\p{N}]/gu, '');
}
