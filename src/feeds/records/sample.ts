import type { Preview } from '../failures.ts';
import { findPrefix, isSameName, mappingInForce, type Naming, type Slot } from '../fields/names.ts';
import type { RawBatch } from '../formats/format.ts';
import { CODE, distinctValues, valueAt, type RawColumn } from '../raw-columns.ts';
import { MAPPABLE_FIELDS, type FieldMapping, type MappableField } from '../settings.ts';
import type { Batch } from '../types.ts';
import { wazeIdIn } from '../values/text.ts';
import { guessColumns, type GuessedField } from './guess-columns.ts';
import { Slots, type Source } from './slots.ts';

/** How many records a file is judged by. */
export const SAMPLED_RECORDS = 1000;
const MOST_COLUMNS_LISTED = 200;
const PREVIEWED_ROWS = 5;
const LONGEST_PREVIEWED_CELL = 100;

/** A file's first records, and what their columns hold. */
export interface Sample {
  rows: Uint32Array;
  slots: Slots;
  naming: Naming;
  /** The column that each slot is read from first. */
  best: Map<Slot, Source>;
  /** The fields whose columns were recognised by their values. */
  guessed?: MappableField[];
}

function sampleWith(naming: Naming, { header }: Batch, raw: RawBatch): Sample {
  const rows = raw.rows.subarray(0, SAMPLED_RECORDS);
  const isSampled = ({ codes }: RawColumn) =>
    header !== undefined || rows.some((row) => codes[row] !== CODE.absent);
  const slots = new Slots(raw.columns.filter(isSampled), naming);

  const isGeoJsonType = ({ column }: Source) =>
    !header && column.path === 'type' && distinctValues(column, rows).includes('Feature');
  const best = new Map<Slot, Source>();
  for (const source of slots.sources) {
    const isBetter = source.rank < (best.get(source.slot)?.rank ?? Infinity);
    if (isBetter && !isGeoJsonType(source)) best.set(source.slot, source);
  }
  const hasWazeIds = ({ column }: Source) => distinctValues(column, rows).some(wazeIdIn);
  const id = best.get('id') ?? slots.of('reference').find(hasWazeIds);
  if (id) best.set('id', id);
  if (best.has('date') && !best.has('time')) best.set('time', best.get('date')!);
  return { rows, slots, naming, best };
}

export function mappingOf({ best }: Sample): FieldMapping {
  const found = MAPPABLE_FIELDS.filter((field) => best.has(field));
  return Object.fromEntries(found.map((field) => [field, best.get(field)!.column.path]));
}

/** Samples again where the names have a prefix, or the user's mapping is meant for other files. */
export function takeSample(batch: Batch, raw: RawBatch): Sample {
  const { mapping: given = {} } = batch.settings;
  const first = sampleWith({ mapping: given }, batch, raw);
  const prefix = findPrefix(first.slots.columns.map(({ path }) => path));
  const mapping = mappingInForce(given, mappingOf(first));
  const isSame = prefix === undefined && Object.keys(mapping).length === Object.keys(given).length;
  return isSame ? first : sampleWith({ mapping, prefix }, batch, raw);
}

/** Samples again where some of these fields, which no name revealed, show by their values. */
export function withGuesses(
  sample: Sample,
  fields: readonly GuessedField[],
  batch: Batch,
  raw: RawBatch,
): Sample {
  const { rows, slots, naming, best } = sample;
  const isSettled = (field: GuessedField) =>
    (field === 'position' || field === 'latitude'
      ? ['position', 'latitude', 'longitude']
      : [field]
    ).some((slot) => best.has(slot) || slot in naming.mapping);
  const sought = fields.filter((field) => !isSettled(field));
  if (sought.length === 0) return sample;
  const unnamed = listedColumns(slots).filter(
    (column) =>
      column.path !== '' &&
      !isSameName(batch.settings.snapshotColumn ?? '', column.path) &&
      !slots.sources.some((source) => source.column === column && source.slot !== 'reference'),
  );
  const found = guessColumns(sought, unnamed, rows, (slot) => best.get(slot)?.column);
  const guessed = Object.keys(found) as MappableField[];
  if (guessed.length === 0) return sample;
  const mapping = { ...naming.mapping, ...found };
  return { ...sampleWith({ ...naming, mapping }, batch, raw), guessed };
}

/** The columns that hold values, rather than other columns. */
export function listedColumns({ columns }: Slots): RawColumn[] {
  const parents = new Set(columns.map(({ parent }) => parent));
  return columns.filter((column) => !parents.has(column)).slice(0, MOST_COLUMNS_LISTED);
}

export function previewOf(sample: Sample): Preview {
  const columns = listedColumns(sample.slots);
  const cellAt = (column: RawColumn, row: number) => {
    const value = valueAt(column, row) ?? '';
    const text = typeof value === 'string' ? value : JSON.stringify(value);
    return text.trim().slice(0, LONGEST_PREVIEWED_CELL);
  };
  return {
    columns: columns.map(({ path }) => path),
    rows: Array.from(sample.rows.subarray(0, PREVIEWED_ROWS), (row) =>
      columns.map((column) => cellAt(column, row)),
    ),
  };
}
