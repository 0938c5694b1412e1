// A row that is older than a cast keeps its stored values, so casts apply to reads as well as writes.
import { dateIfIso, isObject, numberIfNumeric } from '../collection/values/kinds.ts';
import { ConfigurationError } from './errors.ts';
import type { Row, Settings } from './types.ts';
import { isPlainObject, splitPath, valueAt } from './values.ts';

export interface Cast {
  /** What a value must be, for error messages. */
  readonly noun: string;
  /** The `kindOf` of the values that it gives. */
  readonly kind: string;
  /** A value that cannot be converted without loss stays as it is. */
  readonly convert: (value: unknown) => unknown;
  /** Whether a converted value may be stored. */
  readonly accepts: (value: unknown) => boolean;
}

const BOOLEANS = new Map<unknown, boolean>([
  ...[1, '1', 'true'].map((value) => [value, true] as const),
  ...[0, '0', 'false'].map((value) => [value, false] as const),
]);

function toNumber(value: unknown): unknown {
  const number = numberIfNumeric(value);
  // Beyond this, digits would be rounded away.
  return typeof number === 'number' && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : value;
}

const isDate = (value: unknown) => value instanceof Date && !Number.isNaN(value.getTime());

function toDate(value: unknown): unknown {
  const date = typeof value === 'number' ? new Date(value) : dateIfIso(value);
  if (!isDate(date)) return value;
  if (typeof value !== 'string') return date;
  // JavaScript would take 30 February for a day in March.
  const day = value.slice(0, 10);
  return new Date(day).toJSON().startsWith(day) ? date : value;
}

/** Only text that holds an object or an array is parsed, so converting twice does no harm. */
function fromJson(value: unknown): unknown {
  if (typeof value !== 'string' || !/^\s*[[{]/.test(value)) return value;
  try {
    return JSON.parse(value);
  } catch {
    return value;
  }
}

const number: Cast = {
  noun: 'a number',
  kind: 'number',
  convert: toNumber,
  accepts: (value) => typeof value === 'number' && !Number.isNaN(value),
};
const integer: Cast = { ...number, noun: 'a whole number', accepts: Number.isInteger };
const string: Cast = {
  noun: 'text',
  kind: 'string',
  convert: (value) => (Number.isFinite(value) ? String(value) : value),
  accepts: (value) => typeof value === 'string',
};
const boolean: Cast = {
  noun: 'true or false',
  kind: 'boolean',
  convert: (value) => BOOLEANS.get(value) ?? value,
  accepts: (value) => typeof value === 'boolean',
};
const date: Cast = { noun: 'a date', kind: 'date', convert: toDate, accepts: isDate };
const object: Cast = {
  noun: 'an object or an array',
  kind: 'object',
  convert: fromJson,
  accepts: isObject,
};

const CASTS: Readonly<Record<string, Cast>> = {
  integer,
  int: integer,
  number,
  float: number,
  double: number,
  real: number,
  string,
  boolean,
  bool: boolean,
  date,
  datetime: date,
  object,
  array: object,
  json: { ...object, accepts: () => true },
};

const NONE: ReadonlyMap<string, Cast> = new Map();
const cache = new WeakMap<object, ReadonlyMap<string, Cast>>();

/** A model's casts by column. Throws `ConfigurationError` if one is unknown. */
export function castsOf({ casts }: Settings): ReadonlyMap<string, Cast> {
  if (!casts) return NONE;
  if (!cache.has(casts)) cache.set(casts, readCasts(casts));
  return cache.get(casts)!;
}

function readCasts(casts: unknown): Map<string, Cast> {
  if (!isPlainObject(casts)) {
    throw new ConfigurationError("casts must be an object, such as { age: 'integer' }.");
  }
  return new Map(
    Object.entries(casts).map(([column, name]) => {
      if (column.includes('.')) {
        throw new ConfigurationError(`A cast applies to a column, and "${column}" is a path.`);
      }
      if (typeof name === 'string' && Object.hasOwn(CASTS, name)) return [column, CASTS[name]!];
      throw new ConfigurationError(
        `The cast of "${column}" is unknown. Use one of: ${Object.keys(CASTS).join(', ')}.`,
      );
    }),
  );
}

/** A row as its model shows it. It never throws on a value, so that every stored row opens. */
export function castRow(settings: Settings, row: Row): Row {
  if (!settings.casts) return row;
  const converted = { ...row };
  for (const [column, { convert }] of castsOf(settings)) {
    if (Object.hasOwn(row, column)) converted[column] = convert(row[column]);
  }
  return converted;
}

/** `castRow` for values that are about to be stored. One that does not fit its cast is refused. */
export function castStrictly(settings: Settings, values: Row): Row {
  const converted = castRow(settings, values);
  for (const [column, { accepts, noun }] of castsOf(settings)) {
    const value = valueAt(converted, column);
    if (value == null || accepts(value)) continue;
    throw new TypeError(`The column "${column}" is cast to ${noun}, and this value is not that.`);
  }
  return converted;
}

/** The value at a path, as the row's model shows it. */
export function castValueAt(settings: Settings, row: Row, path: string): unknown {
  if (!settings.casts) return valueAt(row, path);
  const [column] = splitPath(path);
  const cast = castsOf(settings).get(column);
  if (!cast || !Object.hasOwn(row, column)) return valueAt(row, path);
  return valueAt({ ...row, [column]: cast.convert(row[column]) }, path);
}
