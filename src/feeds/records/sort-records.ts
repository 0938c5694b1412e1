import type { Clean } from '../fields/field.ts';
import { matchJamName, type Slot } from '../fields/names.ts';
import type { RawBatch } from '../formats/format.ts';
import { NoticeCounter } from '../notices.ts';
import { CODE, isValue, valueAt } from '../raw-columns.ts';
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
}

const NO_ROWS = new Uint32Array(0);

export function jamDialectOf({ format, settings }: Batch): Dialect {
  const countryCodes = settings.countryCodes ?? 'fips';
  return { format, feed: 'jams', required: [], countryCodes, mapping: {}, columns: [] };
}

const isFilled: Clean<true> = (value) =>
  typeof value === 'string' && isPlaceholder(value.trim()) ? undefined : true;
const isLineType: Clean<true> = (value) => isLine(value) || undefined;

/** Tells a batch's records apart, since tools that flatten a snapshot list all of its parts together. */
export function sortRecords(batch: Batch, raw: RawBatch): SortedBatch {
  const { rows, columns } = raw;
  const none = { jams: NO_ROWS, irregularities: 0, emptySnapshots: [] };
  if (batch.isJams) return { ...raw, ...none, rows: NO_ROWS, jams: rows };
  const alert = new Slots(columns, { mapping: batch.settings.mapping ?? {} });
  const jam = new Slots(columns, { mapping: {} }, matchJamName);
  const geometries = jam.of('line').filter(({ name }) => name !== 'line');
  const marks = [...alert.of('snapshotMark'), ...alert.of('snapshotTime')];
  const hasSigns = ['line', 'metres', 'speed', 'blocked', 'jamMark', 'irregularityMark'].some(
    (slot) => jam.of(slot).length > 0,
  );
  // A table may write a word such as NA for the reliability that a jam lacks.
  const mayHideJams =
    batch.header && jam.of('metres').length + jam.of('irregularityMark').length > 0;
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
  const hasOwnLine = test(jam.of('line').filter(({ name }) => name === 'line'));
  const hasLineGeometry = test(
    geometries.map(({ slot, column }) => ({
      slot,
      column: column.children.find(({ key }) => key === 'type') ?? column,
    })),
    isLineType,
  );
  const hasLength = anyOf(jam, 'metres');
  const hasFlow = anyOf(jam, 'metresPerSecond', 'delay', 'level');
  const hasIdentity = anyOf(alert, 'type', 'id');
  const isMarked = (row: number) =>
    marks.some(({ column: { codes } }) => isValue(codes[row]!) || codes[row] === CODE.null);

  const alerts: number[] = [];
  const jams: number[] = [];
  const emptySnapshots: SortedBatch['emptySnapshots'] = [];
  rows.forEach((row, index) => {
    if (isAlert(index)) alerts.push(row);
    else if (isIrregularity(index)) return;
    else if (hasLineGeometry(index) || hasJamMark(index) || hasOwnLine(index)) jams.push(row);
    else if (hasLength(index) && hasFlow(index)) jams.push(row);
    else if (isMarked(row) && !hasIdentity(index)) emptySnapshots.push(timeOfSnapshot(alert, row));
    else alerts.push(row);
  });
  return {
    ...raw,
    rows: Uint32Array.from(alerts),
    jams: Uint32Array.from(jams),
    irregularities: rows.length - alerts.length - jams.length - emptySnapshots.length,
    emptySnapshots,
  };
}

function timeOfSnapshot(slots: Slots, row: number): number | undefined {
  return slots
    .of('snapshotTime')
    .map(({ column }) => instantInNumber(readNumber(valueAt(column, row)) ?? NaN))
    .find((time) => time !== undefined);
}
