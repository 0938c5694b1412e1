import type { Collection } from '../collection/index.ts';
import { REQUIRED_FIELDS, type RequiredField } from '../feeds/alert.ts';
import { isLacking, reliabilityOf, type AlertRecord } from './alert-record.ts';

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
  const unknown = required?.find((field) => !REQUIRED_FIELDS.includes(field));
  if (unknown !== undefined) {
    throw new RangeError(`Cannot require "${unknown}": choose from ${REQUIRED_FIELDS.join(', ')}.`);
  }
  return alerts.filter((alert) => !isNoise(alert, required));
}

/** The required fields that an alert lacks: the reason why `cleanNoise` drops it. */
export function lackingFields(alert: AlertRecord, required?: readonly RequiredField[]) {
  return ruleFor(alert, required).filter((field) => lacks(alert, field));
}

// A caller's list may have holes in it, and they are noise too.
function isNoise(alert: AlertRecord | null | undefined, required?: readonly RequiredField[]) {
  if (alert == null) return true;
  for (const field of ruleFor(alert, required)) if (lacks(alert, field)) return true;
  return false;
}

function ruleFor(alert: AlertRecord, required?: readonly RequiredField[]) {
  return required ?? alert.requiredFields ?? REQUIRED_FIELDS;
}

function lacks(alert: AlertRecord, field: RequiredField): boolean {
  if (field === 'reliability') return reliabilityOf(alert) === null;
  return isLacking(field === 'country' ? alert.country : alert.user);
}
