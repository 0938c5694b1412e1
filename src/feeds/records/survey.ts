import { REQUIRED_FIELDS } from '../alert.ts';
import { FeedError } from '../failures.ts';
import { Broken, type Parsed } from '../formats/format.ts';
import { createNotice, type Notice } from '../notices.ts';
import { FIELDS, type Dialect, type FieldMapping } from '../settings.ts';
import type { Batch } from '../types.ts';
import { wazeIdIn } from '../values/text.ts';
import { surveyDateOrder } from './date-order.ts';
import { findPrefix, KEY_FIELDS, type Slot } from './field-names.ts';
import { AT, isEmptySnapshot, Picker, type Column } from './picker.ts';
import { previewOf } from './preview.ts';

/** How many records a file is judged by. */
export const SURVEYED_RECORDS = 1000;
const MOST_COLUMNS_LISTED = 200;

export type Row = Exclude<Parsed, Broken | undefined>;

export const isRow = (record: Parsed): record is Row =>
  record !== undefined && !(record instanceof Broken);

interface Sample {
  rows: Row[];
  columns: Column[];
  /** Whether an `id` reads `alert-123/<uuid>`. */
  hasWazeReference: boolean;
}

function takeSample({ header, settings }: Batch, records: Parsed[], prefix?: string): Sample {
  const picker = new Picker(header?.columns, settings.mapping, prefix);
  const sample: Sample = { rows: [], columns: picker.columns, hasWazeReference: false };
  for (const record of records) {
    if (!isRow(record)) continue;
    picker.pick(record);
    if (isEmptySnapshot(picker.values)) continue;
    sample.hasWazeReference ||= wazeIdIn(picker.values[AT.reference]) !== undefined;
    if (sample.rows.push(record) === SURVEYED_RECORDS) break;
  }
  return sample;
}

/** The column that each slot is read from first. */
function bestColumns({ columns, rows }: Sample): Map<Slot, Column> {
  const isGeoJson = rows.some((row) => !Array.isArray(row) && row.type === 'Feature');
  const best = new Map<Slot, Column>();
  for (const column of columns) {
    if (!column.match || (isGeoJson && column.path === 'type')) continue;
    const { slot, rank } = column.match;
    if (rank < (best.get(slot)?.rank ?? Infinity)) best.set(slot, column);
  }
  return best;
}

function kindOfFeed(sample: Sample, best: Map<Slot, Column>): Dialect['feed'] {
  const hasName = (name: string) => sample.columns.some(({ match }) => match?.name === name);
  if (hasName('countryiso') && hasName('sightings')) return 'export';
  if (hasName('user') || hasName('username')) return 'simple';
  if (best.has('id') || best.has('subtype') || hasName('pubmillis') || sample.hasWazeReference) {
    return 'waze';
  }
  // A position alone is weak evidence, and gives way to a column that the user calls `user`.
  const hasPosition = best.has('position') || (best.has('latitude') && best.has('longitude'));
  return hasPosition && best.get('user')?.match?.name !== '' ? 'waze' : 'simple';
}

function noticesOf({ feed, required, mapping }: Dialect, given: FieldMapping = {}): Notice[] {
  const missing = required.filter((field) => mapping[field] === undefined);
  const unused = FIELDS.flatMap((field) => (given[field] && !mapping[field] ? given[field] : []));
  const rule = required.length > 0 ? [...required] : ['no field'];
  return [
    ...(feed === 'waze' ? [createNotice('waze-rule', 1, rule)] : []),
    ...(missing.length > 0 ? [createNotice('missing-field', 1, missing)] : []),
    ...(unused.length > 0 ? [createNotice('mapping-unused', 1, unused)] : []),
  ];
}

function refusal(sample: Sample, records: Parsed[]): FeedError {
  if (sample.columns.length > 0) {
    return new FeedError(
      'unrecognised-fields',
      'No alerts were recognised: no field is named like country, reliability, user or type. Map the fields to read this file.',
      previewOf(sample.columns.slice(0, MOST_COLUMNS_LISTED), sample.rows),
    );
  }
  const reason = records.find((record) => record instanceof Broken)?.reason ?? 'No fields';
  return new FeedError(
    'no-alerts',
    `This file has no alerts in it, only records that are refused: "${reason}".`,
  );
}

/**
 * Settles how a file is read, from its first records. It returns nothing when there are none to
 * judge by, and throws when they are not alerts.
 */
export function survey(
  batch: Batch,
  records: Parsed[],
): { dialect: Dialect; notices: Notice[] } | undefined {
  const { settings } = batch;
  let sample = takeSample(batch, records);
  const prefix = findPrefix(sample.columns.map(({ path }) => path));
  if (prefix !== undefined) sample = takeSample(batch, records, prefix);
  const best = bestColumns(sample);

  const isEmpty = sample.rows.length === 0 && !records.some((record) => record instanceof Broken);
  const isRecognised = KEY_FIELDS.some((field) => best.has(field));
  if (isEmpty && (isRecognised || !batch.header)) return undefined;
  if (!isRecognised) throw refusal(sample, records);

  const mapping: FieldMapping = {};
  for (const field of FIELDS) {
    const isId = field === 'id' && sample.hasWazeReference;
    const column =
      best.get(field) ??
      (field === 'time' ? best.get('date') : isId ? best.get('reference') : undefined);
    if (column) mapping[field] = column.path;
  }
  const feed = kindOfFeed(sample, best);
  const isRequired = (field: Slot) =>
    feed === 'simple' || (feed === 'waze' && field !== 'user' && best.has(field));
  const isFips = feed === 'waze' && best.get('country')?.match?.name !== 'countryiso';
  const dialect: Dialect = {
    format: batch.format,
    feed,
    required: REQUIRED_FIELDS.filter(
      (field) => settings.required?.includes(field) ?? isRequired(field),
    ),
    // An export's codes are ISO whatever list the files beside it use.
    countryCodes: feed === 'export' ? 'iso' : (settings.countryCodes ?? (isFips ? 'fips' : 'iso')),
    mapping,
    prefix,
    columns: sample.columns
      .filter(({ children }) => !children)
      .slice(0, MOST_COLUMNS_LISTED)
      .map(({ path }) => path),
  };
  Object.assign(dialect, surveyDateOrder(batch, records, prefix));
  return { dialect, notices: noticesOf(dialect, settings.mapping) };
}
