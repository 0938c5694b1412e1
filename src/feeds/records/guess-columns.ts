import type { Slot } from '../fields/names.ts';
import { valueAt, type RawColumn } from '../raw-columns.ts';
import type { FieldMapping, MappableField } from '../settings.ts';
import { isPlaceholder } from '../values/text.ts';
import { isSubtypeWord, isTypeWord } from '../values/waze-words.ts';

const ROWS_JUDGED = 200;
/** Real columns have a few odd values. */
const LEAST_SHARE = 0.9;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
/** A uuid under such a name belongs to something that many alerts share. */
const OTHER_ID = /user|session|device|file|batch|jam|parent|blocking|snapshot/i;

const TESTS = {
  type: isTypeWord,
  subtype: isSubtypeWord,
  /** Milliseconds from 2008 to 2039. Seconds would look like any other ten digits. */
  time: (text: string) => /^(1[2-9]|2[01])\d{11}$/.test(text),
  position: (text: string) => /^POINT\s*\(\s*-?[\d.]+\s+-?[\d.]+\s*\)$/i.test(text),
  id: (text: string) => UUID.test(text),
} satisfies Partial<Record<MappableField, (text: string) => boolean>>;

/** A latitude is only ever found together with its longitude. */
export type GuessedField = keyof typeof TESTS | 'latitude';
export const GUESSED_FIELDS = [...Object.keys(TESTS), 'latitude'] as GuessedField[];

const isDegrees = (text: string) => /^-?\d{1,3}[.,]\d{4,}$/.test(text);

function textAt(column: RawColumn, row: number): string {
  const value = valueAt(column, row);
  return typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
}

function fits(column: RawColumn, rows: number[], test: (text: string) => boolean): boolean {
  const texts = rows.map((row) => textAt(column, row)).filter((text) => !isPlaceholder(text));
  return texts.length > 0 && texts.filter(test).length >= texts.length * LEAST_SHARE;
}

/** Two columns of degrees can be told apart only where one of them goes beyond 90. */
function findCoordinates(columns: readonly RawColumn[], rows: number[]) {
  const within = (most: number) => (text: string) =>
    isDegrees(text) && Math.abs(Number(text.replace(',', '.'))) <= most;
  const degrees = columns.filter((column) => fits(column, rows, within(180)));
  const [latitude, ...rivals] = degrees.filter((column) => fits(column, rows, within(90)));
  const longitude = degrees.find((column) => column !== latitude);
  return degrees.length === 2 && latitude && longitude && rivals.length === 0
    ? { longitude, latitude }
    : undefined;
}

/** A wrong id would merge different alerts, so rows that share one must be alike. */
function identifiesAlerts(column: RawColumn, rows: number[], witnesses: RawColumn[]): boolean {
  const firstRows = new Map<string, number>();
  const disagreeing = rows.filter((row) => {
    const id = textAt(column, row);
    const first = firstRows.get(id) ?? row;
    firstRows.set(id, first);
    return id !== '' && witnesses.some((each) => textAt(each, row) !== textAt(each, first));
  });
  const repeats = rows.length - firstRows.size;
  return !OTHER_ID.test(column.path) && disagreeing.length <= repeats * (1 - LEAST_SHARE);
}

/**
 * Finds fields by their values, among columns whose names say nothing. Where two columns fit a
 * field, neither is taken.
 *
 * @param named Gives the column that a name has already settled for a slot.
 */
export function guessColumns(
  fields: readonly GuessedField[],
  unnamed: readonly RawColumn[],
  sampled: Uint32Array,
  named: (slot: Slot) => RawColumn | undefined,
): FieldMapping {
  const rows = [...sampled.subarray(0, ROWS_JUDGED)];
  const found = new Map<Slot, RawColumn>();
  for (const field of fields) {
    if (field === 'latitude') {
      const pair = found.has('position') ? undefined : findCoordinates(unnamed, rows);
      if (pair) found.set('longitude', pair.longitude).set('latitude', pair.latitude);
      continue;
    }
    const witnesses = ['type', 'street', 'latitude'].flatMap(
      (slot) => named(slot) ?? found.get(slot) ?? [],
    );
    const [only, ...others] = unnamed.filter(
      (column) =>
        fits(column, rows, TESTS[field]) &&
        (field !== 'id' || identifiesAlerts(column, rows, witnesses)),
    );
    if (only && others.length === 0) found.set(field, only);
  }
  return Object.fromEntries(Array.from(found, ([field, { path }]) => [field, path]));
}
