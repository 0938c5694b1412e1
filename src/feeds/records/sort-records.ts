import type { Clean } from '../fields/field.ts';
import {
  endsWithName,
  matchJamName,
  namingOfJams,
  type Matcher,
  type Slot,
} from '../fields/names.ts';
import type { RawBatch } from '../formats/format.ts';
import { NoticeCounter } from '../notices.ts';
import { CODE, isValue, valueAt, type RawColumn } from '../raw-columns.ts';
import type { Dialect } from '../settings.ts';
import type { Batch } from '../types.ts';
import { instantInNumber } from '../values/moment.ts';
import { readNumber } from '../values/number.ts';
import { isLine } from '../values/position.ts';
import { isPlaceholder } from '../values/text.ts';
import { Slots } from './slots.ts';
import { ValueReader, type ValueSource } from './value-reader.ts';

/** A raw batch whose `rows` are its alerts alone. */
export interface SortedBatch extends RawBatch {
  jams: Uint32Array;
  irregularities: number;
  /** A snapshot with no list looks like a record to a cutter. These are the times of such. */
  emptySnapshots: (number | undefined)[];
  /** The lists of other things in those snapshots. */
  otherLists: number;
}

const NO_ROWS = new Uint32Array(0);
const NOT_A_LIST = 'A snapshot whose alerts or jams are not a list';
const SIGNS_OF_JAMS = [
  'line',
  'geometry',
  'length',
  'speed',
  'blocked',
  'jamMark',
  'irregularityMark',
];

export function jamDialectOf({ format, settings }: Batch): Dialect {
  const countryCodes = settings.countryCodes ?? 'fips';
  return { format, feed: 'jams', required: [], countryCodes, mapping: {}, columns: [] };
}

const isFilled: Clean<true> = (value) =>
  typeof value === 'string' && isPlaceholder(value.trim()) ? undefined : true;
const isLineType: Clean<true> = (value) => isLine(value) || undefined;

/** A batch's columns by what they hold of a jam. */
export function slotsOfJams({ settings }: Batch, columns: readonly RawColumn[]): Slots {
  const paths = columns.map(({ path }) => path);
  // In Spanish, one word means both a length and a longitude.
  const hasLatitude = paths.some((path) => /^latitud$/i.test(path));
  const byName: Matcher = (column) => {
    const match = matchJamName(column);
    return hasLatitude && match?.name === 'longitud' ? undefined : match;
  };
  return new Slots(columns, namingOfJams(paths, settings.mapping), byName);
}

/** Tells a batch's records apart, since tools that flatten a snapshot list all of its parts together. */
export function sortRecords(batch: Batch, raw: RawBatch): SortedBatch {
  const { rows, columns } = raw;
  const none = { jams: NO_ROWS, irregularities: 0, emptySnapshots: [], otherLists: 0 };
  if (batch.isJams) return { ...raw, ...none, rows: NO_ROWS, jams: rows };
  const alert = new Slots(columns, { mapping: batch.settings.mapping ?? {} });
  const jam = slotsOfJams(batch, columns);
  const marks = [...alert.of('snapshotMark'), ...alert.of('snapshotTime')];
  const hasSigns = SIGNS_OF_JAMS.some((slot) => jam.of(slot).length > 0);
  // A table may write a word such as NA for the reliability that a jam lacks.
  const mayHideJams =
    batch.header && jam.of('length').length + jam.of('irregularityMark').length > 0;
  const areAllAlerts = !mayHideJams && alert.isInAll('reliability', rows);
  if (areAllAlerts || (!hasSigns && marks.length === 0)) return { ...raw, ...none };

  const reader = new ValueReader(jamDialectOf(batch), new NoticeCounter());
  const test = (sources: readonly ValueSource[], clean = isFilled) => {
    let codes: Uint32Array | undefined;
    return (index: number) => (codes ??= reader.read(sources, rows, clean).codes)[index] !== 0;
  };
  const anyOf = (slots: Slots, ...names: Slot[]) => test(names.flatMap((name) => slots.of(name)));

  const isAlert = anyOf(alert, 'reliability', 'user');
  const isIrregularity = anyOf(jam, 'irregularityMark');
  const hasJamMark = anyOf(jam, 'jamMark', 'speed', 'blocked');
  const hasOwnLine = anyOf(jam, 'line');
  const hasLineGeometry = test(
    jam.of('geometry').map(({ slot, column }) => ({
      slot,
      column: column.children.find(({ key }) => key === 'type') ?? column,
    })),
    isLineType,
  );
  const hasLength = anyOf(jam, 'length');
  const hasFlow = anyOf(jam, 'otherSpeed', 'delay', 'level');
  const { 'jam.length': mappedLength } = batch.settings.mapping ?? {};
  const isLengthMapped = jam
    .of('length')
    .some(({ column }) => mappedLength && endsWithName(column.path, mappedLength));
  const hasIdentity = anyOf(alert, 'type', 'id');
  const isMarked = (row: number) =>
    marks.some(({ column: { codes } }) => isValue(codes[row]!) || codes[row] === CODE.null);

  const alerts: number[] = [];
  const jams: number[] = [];
  const listless: number[] = [];
  rows.forEach((row, index) => {
    if (isAlert(index)) alerts.push(row);
    else if (isIrregularity(index)) return;
    else if (hasLineGeometry(index) || hasJamMark(index) || hasOwnLine(index)) jams.push(row);
    else if (hasLength(index) && (isLengthMapped || hasFlow(index))) jams.push(row);
    else if (isMarked(row) && !hasIdentity(index)) listless.push(row);
    else alerts.push(row);
  });
  // With no column that only alerts have, a row that lacks its length is still a jam.
  const isTableOfJams =
    jams.length > 0 &&
    ['type', 'subtype', 'reliability', 'user'].every((slot) => alert.of(slot).length === 0);
  const isUnread = (row: number) =>
    alert.of('snapshotMark').some(({ column }) => holdsSomething(valueAt(column, row)));
  const empty = listless.filter((row) => !isUnread(row));
  return {
    ...raw,
    rows: isTableOfJams ? NO_ROWS : Uint32Array.from(alerts),
    jams: Uint32Array.from(isTableOfJams ? jams.concat(alerts) : jams).sort(),
    broken: raw.broken.concat(
      listless.filter(isUnread).map((row) => ({ row, reason: NOT_A_LIST })),
    ),
    irregularities: rows.length - alerts.length - jams.length - listless.length,
    emptySnapshots: empty.map((row) => timeOfSnapshot(alert, row)),
    otherLists: columns.filter(
      (column) => column.key !== 'users' && empty.some((row) => isFullList(valueAt(column, row))),
    ).length,
  };
}

const isFullList = (value: unknown) => Array.isArray(value) && value.length > 0;

function holdsSomething(value: unknown): boolean {
  const text = typeof value === 'string' ? value.trim() : JSON.stringify(value ?? null);
  return !isPlaceholder(text) && !/^(\[\s*]|\{\s*}|0|false)$/.test(text);
}

function timeOfSnapshot(slots: Slots, row: number): number | undefined {
  return slots
    .of('snapshotTime')
    .map(({ column }) => instantInNumber(readNumber(valueAt(column, row)) ?? NaN))
    .find((time) => time !== undefined);
}
