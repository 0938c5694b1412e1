import { FilterError, readFilter } from '../analysis/engine/filter-url.ts';
import type { ImportSettings } from '../analysis/import/options.ts';
import {
  COUNTRY_CODE_LISTS,
  DATE_ORDERS,
  encodingNamed,
  MAPPABLE_FIELDS,
  readCountry,
  REQUIRED_FIELDS,
} from '../analysis/vocabulary.ts';
import { oneOf, parseCommandLine, UsageError } from './usage.ts';

const OPTIONS = {
  help: { type: 'boolean', short: 'h' },
  json: { type: 'boolean' },
  country: { type: 'string' },
  require: { type: 'string', multiple: true },
  'country-codes': { type: 'string' },
  'date-order': { type: 'string' },
  'snapshot-column': { type: 'string' },
  encoding: { type: 'string' },
  'default-type': { type: 'string' },
  areas: { type: 'string' },
  filter: { type: 'string' },
  map: { type: 'string', multiple: true },
} as const;

/** @throws {UsageError} when a flag or a value is not known. */
export function parseReportOptions(args: string[]) {
  const { values, positionals } = parseCommandLine({
    args,
    options: OPTIONS,
    allowPositionals: true,
  });
  const { 'country-codes': codes, 'date-order': order } = values;
  const settings: ImportSettings = {
    required: values.require && parseRequired(values.require),
    countryCodes: ifGiven(codes, (value) => oneOf(COUNTRY_CODE_LISTS, value, '--country-codes')),
    dateOrder: ifGiven(order, (value) => oneOf(DATE_ORDERS, value, '--date-order')),
    mapping: values.map && Object.fromEntries(values.map.map(parseMapping)),
    snapshotColumn: values['snapshot-column'],
    encoding: ifGiven(values.encoding, parseEncoding),
    defaultType: ifGiven(values['default-type'], parseType),
  };
  const country = ifGiven(values.country, parseCountry);
  return {
    paths: positionals,
    help: values.help,
    json: values.json,
    areas: values.areas,
    country,
    ...ifGiven(values.filter, parseFilter),
    settings,
  };
}

function ifGiven<T>(value: string | undefined, parse: (value: string) => T): T | undefined {
  return value === undefined ? undefined : parse(value);
}

function parseRequired(lists: string[]): ImportSettings['required'] {
  const names = lists
    .flatMap((list) => list.split(','))
    .filter((name) => name.trim() !== '')
    .map((name) => oneOf([...REQUIRED_FIELDS, 'none'], name, '--require'));
  return REQUIRED_FIELDS.filter((field) => names.includes(field));
}

function parseMapping(pair: string): [field: string, column: string] {
  const sign = pair.indexOf('=');
  if (sign < 0) throw new UsageError(`--map takes FIELD=COLUMN, as in user=Name; not "${pair}".`);
  return [oneOf(MAPPABLE_FIELDS, pair.slice(0, sign), '--map'), pair.slice(sign + 1)];
}

function parseFilter(text: string) {
  try {
    return readFilter(text);
  } catch (error) {
    throw error instanceof FilterError ? new UsageError(`--filter: ${error.message}`) : error;
  }
}

function parseType(word: string): string {
  if (word.trim() !== '') return word;
  throw new UsageError(
    '--default-type takes a type such as accident, or a subtype as Waze spells it.',
  );
}

function parseEncoding(label: string): string {
  const encoding = encodingNamed(label);
  if (encoding) return encoding;
  throw new UsageError(
    `--encoding takes a name such as shift_jis or windows-1250; not "${label}".`,
  );
}

function parseCountry(text: string): string {
  const country = readCountry(text.trim(), 'iso');
  // Files have codes that are in no list, and their alerts are kept.
  if (country && (!country.notice || /^[A-Z]{2}$/.test(country.code))) return country.code;
  throw new UsageError(`--country takes an ISO code or a name, as in IL or Israel; not "${text}".`);
}
