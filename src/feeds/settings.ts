import { ALERT_FIELD_LIST, type Alert, type RequiredField } from './fields/alert-fields.ts';
import type { Properties } from './fields/field.ts';
import { JAM_FIELD_LIST, type JamFields } from './fields/jam-fields.ts';

/** What a file's columns can be mapped to. `position` holds both coordinates. */
export type MappableField =
  Exclude<keyof Alert, 'requiredFields'> | 'position' | `jam.${keyof Properties<JamFields>}`;

export const MAPPABLE_ALERT_FIELDS = ALERT_FIELD_LIST.flatMap(({ kind, property }) =>
  kind === 'position' ? ['latitude', 'longitude', property] : property,
) as MappableField[];

export const MAPPABLE_JAM_FIELDS = JAM_FIELD_LIST.map(
  ({ property }) => `jam.${property}`,
) as MappableField[];

export const MAPPABLE_FIELDS = [...MAPPABLE_ALERT_FIELDS, ...MAPPABLE_JAM_FIELDS];

export const COUNTRY_CODE_LISTS = ['iso', 'fips'] as const;
export const DATE_ORDERS = ['dmy', 'mdy'] as const;

export type CountryCodeList = (typeof COUNTRY_CODE_LISTS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];

/** The column that each field is read from. A nested column is a dotted path; `''` is none. */
export type FieldMapping = Partial<Record<MappableField, string>>;

/** How to read files. Whatever is left out is chosen for each file from its content. */
export interface ImportSettings {
  required?: readonly RequiredField[];
  countryCodes?: CountryCodeList;
  dateOrder?: DateOrder;
  mapping?: FieldMapping;
  /** The column that holds the time at which each record was collected from the feed. */
  snapshotColumn?: string;
  /** The encoding of text that is not Unicode, as `TextDecoder` names it. */
  encoding?: string;
  /** The type of the alerts that have none, or a subtype in Waze's spelling. */
  defaultType?: string;
}

/** A file that holds both alerts and jams goes by its alerts. */
export type Feed = 'simple' | 'waze' | 'export' | 'jams';

export type FormatName = 'json' | 'csv' | 'georss';

/** How one file was read: the settings that were given, and the choices made for the rest. */
export interface Dialect {
  format: FormatName;
  /** What the file was before it was turned into that format. */
  convertedFrom?: 'xlsx' | 'parquet' | 'csv';
  feed: Feed;
  /** Waze's dashboard exports a month's accidents in both of these tables. */
  dashboardTable?: 'alerts' | 'accidents';
  required: readonly RequiredField[];
  countryCodes: CountryCodeList;
  /** Absent when the file has no dates such as `03/04/2026`. */
  dateOrder?: DateOrder;
  /** Whether nothing in the file or the settings settled `dateOrder`. */
  dateOrderGuessed?: boolean;
  mapping: FieldMapping;
  /** The fields of `mapping` whose columns were recognised by their values. */
  guessed?: MappableField[];
  /** What the column names start with, where that is a prefix of the file's own. */
  prefix?: string;
  /** The names of the columns in the header or the first records. */
  columns: string[];
}
