import type { CountryCodeList, DateOrder, Dialect, MappableField } from '../../../feeds/index.ts';
import { MAPPABLE } from '../../../feeds/settings.ts';
import { formatList } from '../../../ui/format.ts';

export const FIELD_NAMES = Object.fromEntries(
  Object.values(MAPPABLE).flatMap((labels) => [...labels]),
) as Record<MappableField, string>;

export const COUNTRY_CODE_NAMES: Record<CountryCodeList, string> = {
  iso: 'ISO 3166',
  fips: 'FIPS 10-4',
};

export const DATE_ORDER_NAMES: Record<DateOrder, string> = {
  dmy: 'Day first',
  mdy: 'Month first',
};

export const ENCODING_NAMES: Record<string, string> = {
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-1250': 'Central European',
  gb18030: 'Chinese, simplified',
  big5: 'Chinese, traditional',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1255': 'Hebrew',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
  'windows-874': 'Thai',
  'windows-1254': 'Turkish',
  'windows-1258': 'Vietnamese',
  'windows-1252': 'Western European',
};

const FEED_NAMES = {
  simple: 'Simple feed',
  waze: 'Waze feed',
  export: 'Milepost export',
  jams: 'Jams',
};
const FORMAT_NAMES = {
  json: 'JSON',
  csv: 'CSV',
  georss: 'GeoRSS',
  xlsx: 'Excel',
  parquet: 'Parquet',
};

export const kindOfFile = ({ feed, format, convertedFrom }: Dialect) =>
  `${FEED_NAMES[feed]}, ${FORMAT_NAMES[convertedFrom ?? format]}`;

/** How files were read, in words. Where they differ, each way is named once. */
export function describeChoices(dialects: readonly Dialect[]) {
  const ways = (describe: (dialect: Dialect) => string | undefined) =>
    [...new Set(dialects.flatMap((dialect) => describe(dialect) ?? []))].join('; ');
  return {
    required: ways(({ required }) => formatList(required) || 'none'),
    countryCodes: ways(({ countryCodes }) => COUNTRY_CODE_NAMES[countryCodes]),
    dateOrder: ways(
      ({ dateOrder, dateOrderGuessed }) =>
        dateOrder && DATE_ORDER_NAMES[dateOrder] + (dateOrderGuessed ? ', a guess' : ''),
    ),
    columnOf: (field: MappableField) => ways(({ mapping }) => mapping[field] || undefined),
  };
}

/** The option that leaves a setting to the files, with what they gave last time. */
export const automatic = (chosen?: string) => (chosen ? `Automatic (${chosen})` : 'Automatic');

export const TYPE_NAMES: Record<string, string> = {
  accident: 'Accident',
  hazard: 'Hazard',
  HAZARD_ON_ROAD_POT_HOLE: 'Hazard: pothole',
  HAZARD_WEATHER_FLOOD: 'Hazard: flood',
  jam: 'Jam',
  police: 'Police',
  closed: 'Road closed',
};
