import type { RecordKind } from '../../feeds/fields/record-kinds.ts';

/** A rectangle on the map, in degrees. It crosses the date line when `west` exceeds `east`. */
export interface Bounds {
  west: number;
  south: number;
  east: number;
  north: number;
}

export const WORLD: Bounds = { west: -180, south: -90, east: 180, north: 90 };

/** Calendar days (`2026-03-29`) in the zone on display. Both ends are included. */
export interface DateRange {
  from?: string;
  to?: string;
}

/** Two accident reports are of one incident when they are at most this far apart. */
export interface IncidentRule {
  metres: number;
  minutes: number;
}

export const DEFAULT_INCIDENT_RULE: IncidentRule = { metres: 500, minutes: 60 };
/** Each is at least 1. */
export const LOOSEST_INCIDENT_RULE: IncidentRule = { metres: 5000, minutes: 1440 };

/** The fields that are filtered by a list of their texts. A country is an ISO 3166-1 alpha-2 code. */
export const TEXT_DIMENSIONS = [
  'type',
  'subtype',
  'country',
  'city',
  'street',
  'roadType',
] as const;

export type TextDimension = (typeof TEXT_DIMENSIONS)[number];

/** One value for each of those fields. */
export function perTextDimension<Value>(make: (dimension: TextDimension) => Value) {
  const entries = TEXT_DIMENSIONS.map((dimension) => [dimension, make(dimension)]);
  return Object.fromEntries(entries) as Record<TextDimension, Value>;
}

export type Exclusions = Partial<Record<TextDimension, string[]>> & { reporter?: number[] };

/** A road is named by its street, and by a few of the cities that it runs through. */
export interface RoadName {
  street: string;
  /** The city `''` stands for none. */
  cities: string[];
}

/** As in `I-76 E|Philadelphia|Gladwyne`. A backslash comes before a bar or a backslash in a name. */
export const roadKey = ({ street, cities }: RoadName) =>
  [street, ...cities].map((name) => name.replace(/[\\|]/g, '\\$&')).join('|');

export function roadNameOf(key: string): RoadName {
  const [street = '', ...cities] = Array.from(
    `${key}|`.matchAll(/((?:\\[^]|[^\\|])*)\|/g),
    ([, name]) => name!.replace(/\\([^])/g, '$1'),
  );
  return { street, cities };
}

/**
 * Which alerts to look at, as plain data: it travels in URLs, saved views and worker messages.
 * An alert passes when it matches every dimension given, and any one value of a list.
 * In a list of texts, `''` stands for alerts that lack the field.
 */
export interface Filter extends Partial<Record<TextDimension, string[]>> {
  /** Whole roads, each as `roadKey` writes it. */
  road?: string[];
  /** Values that a record must not have. */
  except?: Exclusions;
  /** Reporters' numbers in the dataset, from 1. A filter never holds a name. */
  reporter?: number[];
  /** Both ends are included. */
  reliability?: { min?: number; max?: number };
  dates?: DateRange;
  /** 1 is Monday and 7 is Sunday. */
  weekday?: number[];
  /** 0 to 23. */
  hour?: number[];
  area?: Bounds;
  /** The ids of the dataset's own areas. A set's id stands for what lies in none of its areas. */
  inArea?: string[];
  /** Counts each crash once, by its first report. */
  incidents?: IncidentRule;
  /** The levels of jams, from 0 to 4. It has no effect on alerts. */
  level?: number[];
  /** Words, and phrases in quotes, to find in an alert's texts. Reporters' names are not searched. */
  text?: string;
}

/** What a filter can choose by. Its exclusions are of these too. */
export type Dimension = Exclude<keyof Filter, 'except'>;

const ALERTS_ONLY: Dimension[] = ['type', 'subtype', 'reporter', 'reliability', 'incidents'];

/** The dimensions that choose the place of a comparison. */
export const PLACE_DIMENSIONS = ['inArea', 'road', 'street', 'city', 'area'] as const;

const IGNORED_BY: Record<RecordKind, Dimension[]> = { alerts: ['level'], jams: ALERTS_ONLY };

/** A dimension that does not apply to a kind of record leaves all of them in. */
export const appliesTo = (kind: RecordKind, dimension: Dimension) =>
  !IGNORED_BY[kind].includes(dimension);

/** Whether a filter chooses crashes and nothing else, which makes its rankings ones of crashes. */
export const isOfCrashes = ({ type }: Filter) => type?.length === 1 && type[0] === 'accident';

export const isAboutAlerts = (filter: Filter) =>
  ALERTS_ONLY.some((name) => filter[name] ?? filter.except?.[name as keyof Exclusions]);

/** The names of the roads that a filter chooses, or else of its streets. */
export const streetsOf = ({ road, street = [] }: Filter) =>
  road ? [...new Set(road.map((key) => roadNameOf(key).street))] : street;

export interface Position {
  latitude: number;
  longitude: number;
}
