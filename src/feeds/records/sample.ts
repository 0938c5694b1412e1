import { Broken, type Parsed } from '../formats/format.ts';
import { FIELDS, type FieldMapping } from '../settings.ts';
import type { Batch } from '../types.ts';
import { wazeIdIn } from '../values/text.ts';
import { findPrefix, mappingInForce, type Naming, type Slot } from './field-names.ts';
import { AT, isEmptySnapshot, Picker, type Column } from './picker.ts';

/** How many records a file is judged by. */
export const SAMPLED_RECORDS = 1000;
const MOST_COLUMNS_LISTED = 200;

export type Row = Exclude<Parsed, Broken | undefined>;

/** A file's first records, and what their columns hold. */
export interface Sample {
  rows: Row[];
  columns: Column[];
  naming: Naming;
  /** The column that each slot is read from first. */
  best: Map<Slot, Column>;
}

function sampleWith(naming: Naming, batch: Batch, records: Parsed[]): Sample {
  const picker = new Picker(batch.header?.columns, naming);
  const { columns, values } = picker;
  const rows: Row[] = [];
  let hasWazeReference = false;
  for (const record of records) {
    if (record === undefined || record instanceof Broken) continue;
    picker.pick(record);
    if (isEmptySnapshot(values)) continue;
    hasWazeReference ||= wazeIdIn(values[AT.reference]) !== undefined;
    if (rows.push(record) === SAMPLED_RECORDS) break;
  }

  const isGeoJson = rows.some((row) => !Array.isArray(row) && row.type === 'Feature');
  const best = new Map<Slot, Column>();
  for (const column of columns) {
    if (!column.match || (isGeoJson && column.path === 'type')) continue;
    const { slot, rank } = column.match;
    if (rank < (best.get(slot)?.rank ?? Infinity)) best.set(slot, column);
  }
  if (hasWazeReference && !best.has('id')) best.set('id', best.get('reference')!);
  if (best.has('date') && !best.has('time')) best.set('time', best.get('date')!);
  return { rows, columns, naming, best };
}

export function mappingOf({ best }: Sample): FieldMapping {
  const mapping: FieldMapping = {};
  for (const field of FIELDS) if (best.has(field)) mapping[field] = best.get(field)!.path;
  return mapping;
}

/** Samples again where the names have a prefix, or the user's mapping is meant for other files. */
export function takeSample(batch: Batch, records: Parsed[]): Sample {
  const { mapping: given = {} } = batch.settings;
  const first = sampleWith({ mapping: given }, batch, records);
  const prefix = findPrefix(first.columns.map(({ path }) => path));
  const mapping = mappingInForce(given, mappingOf(first));
  const isSame = prefix === undefined && Object.keys(mapping).length === Object.keys(given).length;
  return isSame ? first : sampleWith({ mapping, prefix }, batch, records);
}

/** The names of the columns that hold values, rather than other columns. */
export function columnNames({ columns }: Sample): string[] {
  const leaves = columns.filter(({ children }) => !children);
  return leaves.slice(0, MOST_COLUMNS_LISTED).map(({ path }) => path);
}
