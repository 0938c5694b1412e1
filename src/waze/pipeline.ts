import type { Collection } from '../collection/index.ts';
import { REQUIRED_FIELDS, type Alert, type RequiredField } from '../feeds/fields/alert-fields.ts';
import { checkRequired } from './check-settings.ts';

/**
 * An alert as the pipeline takes it: read from a file, or a plain record of the caller's own, in
 * which a field may be `null` and a number may be written as text.
 */
export type AlertRecord = {
  readonly [Field in Exclude<keyof Alert, 'id' | 'reliability'>]?: Alert[Field] | null;
} & {
  readonly reliability?: number | string | null;
  /** Waze's id. A number is a row number, which merges nothing. */
  readonly id?: string | number | null;
  /** Other names for Waze's id. */
  readonly uuid?: string | null;
  readonly alert_uuid?: string | null;
  readonly alert_id?: string | null;
  /** Waze's own names for the time and the thumbs-up. */
  readonly pubMillis?: number | null;
  readonly nThumbsUp?: number | null;
};

/** Absent, `null`, blank and `NaN` are missing. `0` is a value. */
export function isMissing(value: unknown): boolean {
  if (typeof value !== 'string') return value == null || Number.isNaN(value);
  // Trimming every text of a million alerts takes time, and nearly all start with visible ASCII.
  const first = value.charCodeAt(0);
  return !(first > 0x20 && first < 0x7f) && value.trim() === '';
}

/** `null` when the reliability is missing or is not a number. */
export function reliabilityOf({ reliability }: AlertRecord): number | null {
  const value = isMissing(reliability) ? NaN : Number(reliability);
  return Number.isFinite(value) ? value : null;
}

const LACKS: Record<RequiredField, (alert: AlertRecord) => boolean> = {
  country: ({ country }) => isMissing(country),
  reliability: (alert) => reliabilityOf(alert) === null,
  user: ({ user }) => isMissing(user),
};

/**
 * Drops the alerts that lack a country, a reliability or a user. An alert that was read from a Waze
 * feed is held to that feed's rule instead, unless `required` is given.
 *
 * @example
 * cleanNoise(alerts, ['country']); // keeps alerts with no reliability or user
 */
export function cleanNoise<T extends AlertRecord>(
  alerts: Collection<T>,
  required?: readonly RequiredField[],
): Collection<T> {
  checkRequired(required);
  return alerts.filter((alert) => !isNoise(alert, required));
}

/** The required fields that an alert lacks: the reason why `cleanNoise` drops it. */
export function missingFields(alert: AlertRecord, required?: readonly RequiredField[]) {
  return ruleFor(alert, required).filter((field) => LACKS[field](alert));
}

function isNoise(alert: AlertRecord | null | undefined, required?: readonly RequiredField[]) {
  // A caller's list may have holes in it.
  if (alert == null) return true;
  const rule = ruleFor(alert, required);
  // Spelled out, since this runs for every alert, and most lack nothing.
  return (
    (LACKS.country(alert) && rule.includes('country')) ||
    (LACKS.reliability(alert) && rule.includes('reliability')) ||
    (LACKS.user(alert) && rule.includes('user'))
  );
}

function ruleFor(alert: AlertRecord, required?: readonly RequiredField[]) {
  return required ?? alert.requiredFields ?? REQUIRED_FIELDS;
}

export const DEFAULT_TYPE = 'other';

/** An alert that is sure to have a type. */
export type Completed<T> = Omit<T, 'type'> & { readonly type: string };

/**
 * Gives the type `'other'` to each alert that has none.
 *
 * @example
 * completeValues(collect([{ user: 'ada' }])).all(); // [{ user: 'ada', type: 'other' }]
 */
export function completeValues<T extends AlertRecord>(
  alerts: Collection<T>,
): Collection<Completed<T>> {
  return alerts.map(
    (alert) => (isMissing(alert.type) ? { ...alert, type: DEFAULT_TYPE } : alert) as Completed<T>,
  );
}
