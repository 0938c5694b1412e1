import { Collection } from '../collection/index.ts';
import { timeKind, timeValue, type TimeKind } from '../feeds/alert-time.ts';
import type { AlertTime } from '../feeds/alert.ts';
import { isLacking, type AlertRecord } from './alert-record.ts';

/** The fields of which a merged alert keeps the highest value. */
export const HIGHEST_WINS = ['reliability', 'confidence', 'thumbsUp'] as const;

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
    (each): each is string => typeof each === 'string' && !isLacking(each),
  );
  // The live map puts a number before the id that other feeds have alone.
  return id?.replace(/^alert-\d+\/(?=.)/, '');
}

const DAY = 86_400_000;
const AFTER_EVERY_DATE = 9e15;

/**
 * Puts times of every kind in one order. The more exact time wins a doubt: a date alone counts as
 * the end of its day, and a clock time alone comes after anything that has a date.
 */
export function timeRank(kind: TimeKind, millis: number): number {
  if (kind === 'clock') return AFTER_EVERY_DATE + millis;
  return kind === 'date' ? millis + DAY - 1 : millis;
}

function mergePair(first: AlertRecord, repeat: AlertRecord): AlertRecord {
  const fields = new Map<string, unknown>(Object.entries(first));
  for (const [field, value] of Object.entries(repeat)) {
    if (!isLacking(value) && isLacking(fields.get(field))) fields.set(field, value);
  }
  for (const field of [...HIGHEST_WINS, 'nThumbsUp'] as const) {
    if (heightOf(repeat[field]) > heightOf(first[field])) fields.set(field, repeat[field]);
  }
  for (const field of ['time', 'pubMillis'] as const) {
    if (rankOf(repeat[field]) < rankOf(first[field])) fields.set(field, repeat[field]);
  }
  fields.set('sightings', (first.sightings ?? 1) + (repeat.sightings ?? 1));
  return Object.fromEntries(fields);
}

/** Any number beats what is none. */
function heightOf(value: unknown): number {
  const number = isLacking(value) ? NaN : Number(value);
  return Number.isNaN(number) ? -Infinity : number;
}

function rankOf(time: AlertTime | null | undefined): number {
  return time == null ? NaN : timeRank(timeKind(time), timeValue(time));
}
