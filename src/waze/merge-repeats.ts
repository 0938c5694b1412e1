import { Collection } from '../collection/index.ts';
import { ALERT_FIELD_LIST } from '../feeds/fields/alert-fields.ts';
import { MERGE_RULES } from '../feeds/fields/field.ts';
import { timeKind, timeRank, timeValue, type AlertTime } from '../feeds/values/alert-time.ts';
import { wazeIdIn } from '../feeds/values/text.ts';
import { isMissing, type AlertRecord } from './pipeline.ts';

/** A caller's own records may have Waze's names for these. */
const WAZE_NAMES = new Map([
  ['time', 'pubMillis'],
  ['thumbsUp', 'nThumbsUp'],
]);

/** The properties that have a rule other than that the first value stays. */
const RULED = ALERT_FIELD_LIST.flatMap((field) => {
  if (field.merge === 'first') return [];
  const rule = { combine: MERGE_RULES[field.merge], isTime: field.kind === 'time' };
  const ifMissing = 'ifMissing' in field ? field.ifMissing : undefined;
  const properties = [field.property, WAZE_NAMES.get(field.name) ?? []].flat();
  return properties.map((property) => ({ property, ifMissing, ...rule }));
});

export type Merged<T> = T & { readonly sightings?: number };

/**
 * Leaves one alert for each Waze id, where the id first appears. It has the earliest time, the
 * highest reliability, confidence and thumbs-up, every other field from the first record that has
 * it, and the number of `sightings`. Alerts without an id are never merged.
 *
 * @example
 * mergeRepeats(collect([{ id: 'a', reliability: 5 }, { id: 'a', reliability: 8 }])).all();
 * // [{ id: 'a', reliability: 8, sightings: 2 }]
 */
export function mergeRepeats<T extends AlertRecord>(alerts: Collection<T>): Collection<Merged<T>> {
  const merged: AlertRecord[] = [];
  const placeOfId = new Map<string, number>();
  for (const alert of alerts) {
    const id = wazeIdOf(alert);
    if (id === undefined) {
      merged.push(alert);
      continue;
    }
    const place = placeOfId.get(id);
    if (place === undefined) {
      placeOfId.set(id, merged.length);
      merged.push({ ...alert, sightings: alert.sightings ?? 1 });
    } else {
      merged[place] = mergePair(merged[place]!, alert);
    }
  }
  return new Collection(merged as Merged<T>[]);
}

function wazeIdOf(alert: AlertRecord): string | undefined {
  const candidates = [alert.uuid, alert.alert_uuid, alert.alert_id, alert.id];
  const id = candidates.find(
    (each): each is string => typeof each === 'string' && !isMissing(each),
  );
  // The live map puts a number before the id that other feeds have alone.
  return wazeIdIn(id) ?? id;
}

function mergePair(first: AlertRecord, repeat: AlertRecord): AlertRecord {
  const fields = new Map<string, unknown>(Object.entries(first));
  for (const [field, value] of Object.entries(repeat)) {
    if (!isMissing(value) && isMissing(fields.get(field))) fields.set(field, value);
  }
  for (const { property, combine, isTime, ifMissing } of RULED) {
    const values = [first, repeat].map(
      (alert) => alert[property as keyof AlertRecord] ?? ifMissing,
    );
    const [held = NaN, next = NaN] = values.map(isTime ? rankOf : numberOf);
    if (Number.isNaN(next)) continue;
    const merged = Number.isNaN(held) ? next : combine(held, next);
    // A value that wins is kept as it was written.
    if (merged !== held) fields.set(property, merged === next ? values[1] : merged);
  }
  return Object.fromEntries(fields);
}

function numberOf(value: unknown): number {
  return isMissing(value) ? NaN : Number(value);
}

function rankOf(value: unknown): number {
  const time = value as AlertTime | undefined;
  return time === undefined ? NaN : timeRank(timeKind(time), timeValue(time));
}
