import type { Alert, RequiredField } from './fields/alert-fields.ts';
import { listFields, type FieldTable, type Properties } from './fields/field.ts';
import type { JamFields } from './fields/jam-fields.ts';
import { KIND_NAMES, perKind, RECORD_KINDS, type RecordKind } from './fields/record-kinds.ts';

/** What a file's columns can be mapped to. `position` holds both coordinates. */
export type MappableField =
  Exclude<keyof Alert, 'requiredFields'> | 'position' | `jam.${keyof Properties<JamFields>}`;

/** For each kind of record, the label of each field that a column can be mapped to. */
export const MAPPABLE = perKind((name) => {
  const { fields, prefix } = RECORD_KINDS[name];
  const labels = listFields<FieldTable>(fields).flatMap(({ kind, property, label }) => [
    ...(kind === 'position'
      ? [
          ['latitude', 'Latitude'],
          ['longitude', 'Longitude'],
        ]
      : []),
    [prefix + property, label],
  ]);
  return new Map(labels as [MappableField, string][]);
});

export const mappableFields = (kind: RecordKind) => [...MAPPABLE[kind].keys()];

export const MAPPABLE_FIELDS = KIND_NAMES.flatMap(mappableFields);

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
