/** A rectangle on the map, in degrees. It crosses the date line when `west` exceeds `east`. */
export interface Bounds {
  west: number;
  south: number;
  east: number;
  north: number;
}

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

/**
 * Which alerts to look at, as plain data: it travels in URLs, saved views and worker messages.
 * An alert passes when it matches every dimension given, and any one value of a list.
 * In a list of texts, `''` stands for alerts that lack the field.
 */
export interface Filter extends Partial<Record<TextDimension, string[]>> {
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
  /** Words to find in an alert's texts. Reporters' names are not searched. */
  text?: string;
}

const ALERTS_ONLY: (keyof Filter)[] = ['type', 'subtype', 'reporter', 'reliability', 'incidents'];

/** The dimensions that choose the place of a comparison. */
export const PLACE_DIMENSIONS = ['inArea', 'street', 'city', 'area'] as const;

/** A dimension that does not apply to a kind of record leaves all of them in. */
export function appliesTo(records: 'alerts' | 'jams', dimension: keyof Filter): boolean {
  return records === 'jams' ? !ALERTS_ONLY.includes(dimension) : dimension !== 'level';
}
