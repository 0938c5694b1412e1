/** The fields that a rule can require of an alert. A simple feed requires all three. */
export const REQUIRED_FIELDS = Object.freeze(['country', 'reliability', 'user'] as const);

export type RequiredField = (typeof REQUIRED_FIELDS)[number];

/**
 * When an alert was reported, as exactly as its file says:
 *
 * - an instant, in milliseconds since 1970: `1767258000000`
 * - a wall-clock time with no zone: `'2026-01-31T16:10:36'`
 * - a date alone: `'2026-01-31'`
 * - a clock time alone: `'16:10:36'` or `'4:37:22'`
 */
export type AlertTime = number | string;

/** One report. A field that the record lacks is `undefined`, never `null` or blank. */
export interface Alert {
  /** An ISO 3166-1 alpha-2 code. A value that names no known country is kept, in capitals. */
  readonly country?: string;
  /** Normally from 0 to 10. */
  readonly reliability?: number;
  readonly user?: string;
  /** In lower case: `accident`, `closed`, `hazard`, `jam`, `police` and so on. */
  readonly type?: string;
  readonly time?: AlertTime;
  /** Waze's id, which the repeats of an alert share. Alerts of a simple feed have none. */
  readonly id?: string;
  /** In Waze's spelling: `HAZARD_ON_ROAD_POT_HOLE`. */
  readonly subtype?: string;
  readonly city?: string;
  readonly street?: string;
  readonly description?: string;
  readonly confidence?: number;
  readonly thumbsUp?: number;
  /** In degrees. An alert has both `latitude` and `longitude`, or neither. */
  readonly latitude?: number;
  readonly longitude?: number;
  /** How many records were merged into this alert. Absent means one. */
  readonly sightings?: number;
  /** The rule of the feed that the alert came from. Absent means all three fields. */
  readonly requiredFields?: readonly RequiredField[];
}
