import type { Alert } from '../feeds/fields/alert-fields.ts';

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
