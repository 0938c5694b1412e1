import type { RequiredField } from './alert.ts';

/** The fields that a file's columns can be mapped to. `position` holds both coordinates. */
export const FIELDS = [
  'country',
  'reliability',
  'user',
  'type',
  'time',
  'id',
  'subtype',
  'city',
  'street',
  'description',
  'confidence',
  'thumbsUp',
  'latitude',
  'longitude',
  'position',
  'sightings',
] as const;
export const COUNTRY_CODE_LISTS = ['iso', 'fips'] as const;
export const DATE_ORDERS = ['dmy', 'mdy'] as const;

export type Field = (typeof FIELDS)[number];
export type CountryCodeList = (typeof COUNTRY_CODE_LISTS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];

/** The column that each field is read from. A nested column is a dotted path; `''` is none. */
export type FieldMapping = Partial<Record<Field, string>>;

/** How to read files. Whatever is left out is chosen for each file from its content. */
export interface ImportSettings {
  required?: readonly RequiredField[];
  countryCodes?: CountryCodeList;
  dateOrder?: DateOrder;
  mapping?: FieldMapping;
}

export type FormatName = 'json' | 'csv' | 'georss';

/** How one file was read: the settings that were given, and the choices made for the rest. */
export interface Dialect {
  format: FormatName;
  feed: 'simple' | 'waze' | 'export';
  required: readonly RequiredField[];
  countryCodes: CountryCodeList;
  /** Absent when the file has no dates such as `03/04/2026`. */
  dateOrder?: DateOrder;
  /** Whether nothing in the file or the settings settled `dateOrder`. */
  dateOrderGuessed?: boolean;
  mapping: FieldMapping;
  /** What the column names start with, where that is a prefix of the file's own. */
  prefix?: string;
  /** The names of the columns in the header or the first records. */
  columns: string[];
}
