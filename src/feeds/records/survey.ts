import { FeedError } from '../failures.ts';
import { REQUIRED_FIELDS, type RequiredField } from '../fields/alert-fields.ts';
import {
  findPrefix,
  isSameName,
  KEY_FIELDS,
  mappingInForce,
  type Naming,
  type Slot,
} from '../fields/names.ts';
import type { RawBatch } from '../formats/format.ts';
import { createNotice } from '../notices.ts';
import { CODE, distinctValues, valueAt, type RawColumn } from '../raw-columns.ts';
import {
  mappableFields,
  type Dialect,
  type Feed,
  type FieldMapping,
  type ImportSettings,
  type MappableField,
} from '../settings.ts';
import type { Batch, BatchSummary } from '../types.ts';
import { orderShownBy } from '../values/date.ts';
import { wazeIdIn } from '../values/text.ts';
import { codeListOfAlerts } from './code-list.ts';
import { guessColumns, GUESSED_FIELDS, type GuessedField } from './guess-columns.ts';
import { listedColumns, previewOf } from './preview.ts';
import { Slots, type Source } from './slots.ts';
import type { SortedBatch } from './sort-records.ts';

/** How many records a file is judged by. */
export const SAMPLED_RECORDS = 1000;

/** A file's first records, and what their columns hold. */
interface Sample {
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

function mappingOf({ best }: Sample): FieldMapping {
  const found = mappableFields('alerts').filter((field) => best.has(field));
  return Object.fromEntries(found.map((field) => [field, best.get(field)!.column.path]));
}

/** Samples again where the names have a prefix, or the user's mapping is meant for other files. */
function takeSample(batch: Batch, raw: RawBatch): Sample {
  const { mapping: given = {} } = batch.settings;
  const first = sampleWith({ mapping: given }, batch, raw);
  const prefix = findPrefix(first.slots.columns.map(({ path }) => path));
  const mapping = mappingInForce(given, mappingOf(first));
  const isSame = prefix === undefined && Object.keys(mapping).length === Object.keys(given).length;
  return isSame ? first : sampleWith({ mapping, prefix }, batch, raw);
}

/** Samples again where some of these fields, which no name revealed, show by their values. */
function withGuesses(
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

const hasPosition = (best: Sample['best']) =>
  best.has('position') || (best.has('latitude') && best.has('longitude'));

function kindOfFeed({ slots, best }: Sample): Feed {
  const hasName = (name: string) => slots.sources.some((source) => source.name === name);
  if (hasName('countryiso') && hasName('sightings')) return 'export';
  if (hasName('user')) return 'simple';
  if (best.has('id') || best.has('subtype') || hasName('pubmillis')) return 'waze';
  // A position alone is weak evidence. It gives way to a user under a name that Waze does not use.
  const hasOwnUser = hasName('username') || best.get('user')?.name === '';
  return hasPosition(best) && !hasOwnUser ? 'waze' : 'simple';
}

/** The tables of Waze's dashboard have dates and points, and no ids. Only one has types. */
function dashboardTableOf({ best }: Sample): Pick<Dialect, 'dashboardTable'> {
  if (best.has('id') || best.get('time')?.slot !== 'date' || !best.has('position')) return {};
  const reliability = best.get('reliability')?.column.path;
  if (best.has('type')) return reliability === undefined ? { dashboardTable: 'alerts' } : {};
  return /^avg\b/i.test(reliability ?? '') ? { dashboardTable: 'accidents' } : {};
}

function dialectOf(sample: Sample, { format, settings }: Batch): Dialect {
  const feed = kindOfFeed(sample);
  const isRequired = (field: RequiredField) =>
    settings.required?.includes(field) ??
    ((feed === 'simple' && REQUIRED_FIELDS.some((each) => sample.best.has(each))) ||
      (feed === 'waze' && field !== 'user' && sample.best.has(field)));
  const country = sample.best.get('country');
  const isFips =
    feed === 'waze' &&
    country?.name !== 'countryiso' &&
    codeListOfAlerts(sample.slots, sample.rows) === 'fips';
  return {
    format,
    feed,
    required: REQUIRED_FIELDS.filter(isRequired),
    // An export's codes are ISO whatever list the files beside it use.
    countryCodes: feed === 'export' ? 'iso' : (settings.countryCodes ?? (isFips ? 'fips' : 'iso')),
    ...(format === 'csv' && feed === 'waze' && dashboardTableOf(sample)),
    mapping: mappingOf(sample),
    ...(sample.guessed && { guessed: sample.guessed }),
    prefix: sample.naming.prefix,
    columns: listedColumns(sample.slots).map(({ path }) => path),
  };
}

function summarise(dialect: Dialect, sample: Sample, settings: ImportSettings) {
  const { mapping: given = {} } = settings;
  const { feed, required, mapping } = dialect;
  const summary: BatchSummary = { dialect, notices: [] };
  if (feed === 'waze') {
    summary.notices.push(
      createNotice('waze-rule', 1, required.length > 0 ? [...required] : ['no field']),
    );
  }
  if (feed === 'simple' && required.length === 0 && !settings.required) {
    summary.notices.push(createNotice('none-required'));
  }
  if (dialect.dashboardTable === 'accidents') summary.notices.push(createNotice('accident-table'));
  else if (!settings.defaultType && !sample.best.has('type') && feed !== 'simple')
    summary.notices.push(createNotice('no-type'));
  if (dialect.guessed) {
    const guesses = dialect.guessed.map((field) => `${field} from "${mapping[field]!}"`);
    summary.notices.push(createNotice('guessed-columns', 1, guesses));
  }
  const missing = required.filter((field) => mapping[field] === undefined);
  if (missing.length > 0) {
    summary.notices.push(createNotice('missing-field', 1, missing));
    summary.preview = previewOf(sample.slots, sample.rows);
  }
  const unused = mappableFields('alerts').flatMap((field) =>
    given[field] && (!sample.naming.mapping[field] || dialect.guessed?.includes(field))
      ? given[field]
      : [],
  );
  if (unused.length > 0) summary.notices.push(createNotice('mapping-unused', 1, unused));
  return summary;
}

const ERROR_KEY = /^(errors?|error_?(code|message|description|type)|message|msg|detail|fault)$/i;
const REPLY_KEY =
  /^(status|status_?code|code|success|ok|reason|title|type|instance|path|timestamp|(request|trace)_?id)$/i;

/** One record with nothing but the keys that servers use to say what went wrong. */
function isErrorReply({ rows, slots }: Sample): boolean {
  const keys = slots.columns.filter(({ parent }) => !parent).map(({ key }) => key);
  return (
    rows.length === 1 &&
    keys.some((key) => ERROR_KEY.test(key)) &&
    keys.every((key) => ERROR_KEY.test(key) || REPLY_KEY.test(key))
  );
}

const PLACING_FIELDS = ['time', 'position', 'latitude'] as const;

function refusalOf(sample: Sample, broken?: { reason: string }): FeedError | undefined {
  // A simple feed with only a guessed type would be read without the columns that matter most.
  const isKnown = (field: (typeof KEY_FIELDS)[number]) =>
    sample.best.has(field) && !(sample.guessed?.includes(field) && kindOfFeed(sample) === 'simple');
  const { best, naming, guessed } = sample;
  const isMapped = (field: MappableField) =>
    best.has(field) && Boolean(naming.mapping[field]) && !guessed?.includes(field);
  const isPlaced = (best.has('time') && hasPosition(best)) || PLACING_FIELDS.some(isMapped);
  if ((KEY_FIELDS.some(isKnown) || isPlaced) && !isErrorReply(sample)) return undefined;
  if (sample.slots.columns.length === 0) {
    const reason = broken ? ` Its records are refused: "${broken.reason}".` : '';
    return new FeedError('no-alerts', `This file has no alerts in it.${reason}`);
  }
  if (isErrorReply(sample)) {
    return new FeedError(
      'no-alerts',
      'This JSON is an error reply from a server, and has no alerts in it. The download failed, so fetch the file again.',
    );
  }
  return new FeedError(
    'unrecognised-fields',
    'No alerts were recognised: no field is named like country, reliability, user or type, and none like a time and a position. Map the fields to read this file.',
    previewOf(sample.slots, sample.rows),
  );
}

/**
 * Settles how a file is read, from its first records. The summary has no dialect when there are
 * none to judge by.
 *
 * @throws a `FeedError` when they are not alerts.
 */
export function survey(batch: Batch, raw: SortedBatch): BatchSummary {
  if (raw.rows.length === 0 && (batch.isJams || raw.jams.length + raw.irregularities > 0))
    return { notices: [] };
  const named = takeSample(batch, raw);
  // An id, a subtype or a position would turn a simple feed into one with another rule.
  const isSimple = kindOfFeed(named) === 'simple' && named.best.has('user');
  const sample = withGuesses(named, isSimple ? ['type', 'time'] : GUESSED_FIELDS, batch, raw);
  const [broken] = raw.broken;
  const refusal = refusalOf(sample, broken);
  // A header is judged even with nothing under it.
  const isEmpty = sample.rows.length === 0 && !broken;
  if (isEmpty && !(refusal && batch.header)) return { notices: [] };
  if (refusal) throw refusal;
  const dialect = {
    ...dialectOf(sample, batch),
    ...surveyDateOrder(batch, raw, sample.naming),
  };
  return summarise(dialect, sample, batch.settings);
}

/**
 * Whether dates in numbers have the day or the month first. The first date that can only be read
 * one way settles it. Failing that, the month is guessed to be first where the file looks American.
 */
export function surveyDateOrder(
  { settings }: Batch,
  { columns, rows }: RawBatch,
  naming: Naming,
): Pick<Dialect, 'dateOrder' | 'dateOrderGuessed'> {
  const slots = new Slots(columns, naming);
  const times = [...slots.of('time'), ...slots.of('date')].map(({ column }) => column);
  const isInUs = (row: number) =>
    slots.of('country').some(({ column }) => valueAt(column, row) === 'US');
  let dates = 0;
  let american = 0;
  for (const row of rows) {
    if (dates === 0 && row >= SAMPLED_RECORDS) break;
    for (const column of times) {
      const text = valueAt(column, row);
      if (typeof text !== 'string') continue;
      const order = orderShownBy(text);
      if (order === undefined) continue;
      if (settings.dateOrder) return { dateOrder: settings.dateOrder };
      if (order !== 'either') return { dateOrder: order };
      dates++;
      if (text.includes('/') && (/[ap]m\b/i.test(text) || isInUs(row))) american++;
    }
  }
  return dates === 0
    ? {}
    : { dateOrder: american > dates / 2 ? 'mdy' : 'dmy', dateOrderGuessed: true };
}
