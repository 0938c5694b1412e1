import type { TextDictionary } from './text-dictionary.ts';

/** One code for each row, in the narrowest array that holds them. Code 0 is a missing value. */
export type Codes = Uint8Array | Uint16Array | Uint32Array;

export interface TextColumn {
  readonly codes: Codes;
  readonly dictionary: TextDictionary;
}

export interface NumberColumn {
  readonly codes: Codes;
  /** The number behind each code, exactly as it was read. `values[0]` is `NaN`. */
  readonly values: Float64Array;
}

/** What the number in a row of a `TimeColumn` means. */
export const TIME_KIND = {
  missing: 0,
  /** Milliseconds since the epoch. */
  instant: 1,
  /** A date and clock time with no zone, counted as if it were UTC. */
  wallClock: 2,
  /** A date alone, counted as its midnight in UTC. */
  date: 3,
  /** A clock time alone, in milliseconds since midnight. */
  clock: 4,
} as const;

export interface TimeColumn {
  /** A `TIME_KIND` for each row. */
  readonly kinds: Uint8Array;
  /** `NaN` where the time is missing. */
  readonly millis: Float64Array;
}

/** Degrees, both `NaN` where the position is missing. */
export interface PositionColumn {
  readonly longitude: Float64Array;
  readonly latitude: Float64Array;
}

export const TEXT_COLUMNS = [
  'country',
  'type',
  'subtype',
  'city',
  'street',
  'description',
  'reporter',
  'id',
] as const;
export type TextColumnName = (typeof TEXT_COLUMNS)[number];

export const NUMBER_COLUMNS = ['reliability', 'confidence', 'thumbsUp', 'sightings'] as const;
export type NumberColumnName = (typeof NUMBER_COLUMNS)[number];

export const COLUMNS = [...TEXT_COLUMNS, ...NUMBER_COLUMNS, 'time', 'position'] as const;
export type ColumnName = (typeof COLUMNS)[number];

/**
 * Alerts as columns, in the order in which they were first read. A column that no alert has is
 * `null`. A reporter's code is their number in the dataset, and a missing `sightings` means one.
 */
export interface AlertTable
  extends
    Readonly<Record<TextColumnName, TextColumn | null>>,
    Readonly<Record<NumberColumnName, NumberColumn | null>> {
  readonly length: number;
  readonly time: TimeColumn | null;
  readonly position: PositionColumn | null;
}
