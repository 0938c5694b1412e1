import type { Collection } from '../collection/index.ts';
import { REQUIRED_FIELDS, type RequiredField } from '../feeds/fields/alert-fields.ts';
import { isMissing, reliabilityOf, type AlertRecord } from './alert-record.ts';
import { checkRequired } from './check-settings.ts';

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
