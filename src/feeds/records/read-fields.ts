import { wordsOf } from '../bytes/bytes.ts';
import { encodeTexts, type Texts } from '../bytes/texts.ts';
import type { Clean, FieldTable, NamedField, ValueOfKind } from '../fields/field.ts';
import { CODE, isValue, UUID_LENGTH } from '../raw-columns.ts';
import type { AlertTime } from '../values/alert-time.ts';
import { timeOf } from '../values/moment.ts';
import { cleanMoment, cleanTime } from '../values/time.ts';
import { readPositions, type Positions } from './read-positions.ts';
import type { Slots } from './slots.ts';
import { noValues, type Coded, type ValueReader, type ValueSource } from './value-reader.ts';

/** The clean values of a field of each kind, for all the records of a batch. */
export type ValuesOfKind = {
  [Kind in Exclude<keyof ValueOfKind, 'id'>]: Coded<ValueOfKind[Kind]>;
} & {
  id: Ids;
  position: Positions;
};

/** Records as clean columns. A field that has no column in the file is absent. */
export type Records<Fields extends FieldTable> = { readonly length: number } & {
  readonly [Name in keyof Fields]?: ValuesOfKind[Fields[Name]['kind']];
};

/** Reads these fields of the records in these rows. */
export function readFields<Fields extends FieldTable>(
  fields: readonly NamedField<Fields>[],
  reader: ValueReader,
  slots: Slots,
  rows: Uint32Array,
): Records<Fields> {
  const columns = fields.map((field) => [field.name, readField(field, reader, slots, rows)]);
  return { ...Object.fromEntries(columns), length: rows.length } as Records<Fields>;
}

function readField(
  field: NamedField<FieldTable>,
  reader: ValueReader,
  slots: Slots,
  rows: Uint32Array,
): Coded<unknown> | Ids | Positions | undefined {
  if (field.kind === 'position') return readPositions(reader, slots, rows);
  const own = slots.of(field.property);
  const others = Object.keys(field.otherColumns ?? {}).flatMap((slot) => slots.of(slot));
  if (own.length + others.length === 0) return undefined;
  if (field.kind === 'id') return readIds(reader, [...own, ...others], rows, field.clean);
  if (field.kind === 'line') return reader.read(own.map(coordinatesOf), rows, field.clean);
  if (field.kind !== 'time') return reader.read<unknown>([...own, ...others], rows, field.clean);
  return own.length > 0 && others.length > 0
    ? readTimesAndDates(reader, own, others, rows)
    : reader.read([...own, ...others], rows, cleanTime);
}

/** A geometry's list of points is a value that repeats, while the object around it is not. */
function coordinatesOf({ slot, column }: ValueSource): ValueSource {
  return {
    slot,
    column: column.children.find(({ key }) => /^(coordinates|paths)$/.test(key)) ?? column,
  };
}

/** A time that has no date of its own takes the one in another column. */
function readTimesAndDates(
  reader: ValueReader,
  timeSources: readonly ValueSource[],
  dateSources: readonly ValueSource[],
  rows: Uint32Array,
): Coded<AlertTime> {
  const times = reader.read(timeSources, rows, cleanMoment);
  const momentAt = (index: number) => times.values[times.codes[index]!];
  const undated = rows.filter((_, index) => momentAt(index)?.date === undefined);
  const dates = reader.read(dateSources, undated, cleanMoment);

  const result = noValues<AlertTime>(rows.length);
  for (let index = 0, place = 0; index < rows.length; index++) {
    let moment = momentAt(index);
    if (moment?.date === undefined) {
      const day = dates.values[dates.codes[place++]!];
      moment = moment && day ? { ...moment, date: day.date } : (moment ?? day);
    }
    const time = moment && timeOf(moment);
    if (time !== undefined) result.codes[index] = result.values.push(time) - 1;
    else if (moment) reader.notices.add('unreadable-time', 1);
  }
  return result;
}

/** Ids stay as bytes, because a million distinct strings would cost more than all other fields. */
export interface Ids extends Texts {
  readonly codes: Uint32Array;
}

function readIds(
  reader: ValueReader,
  sources: readonly ValueSource[],
  rows: Uint32Array,
  clean: Clean<string>,
): Ids {
  const uuids = sources[0]!.slot === 'id' && copyUuids(sources, rows);
  if (uuids) return uuids;
  const { codes, values } = reader.read(sources, rows, clean);
  const texts = Array.from(codes, (code) => values[code]);
  return { codes: codes.map((code, index) => code && index + 1), ...encodeTexts(texts) };
}

/** Gives up unless every row has a uuid, which needs no cleaning, or has no id in any column. */
function copyUuids(sources: readonly ValueSource[], rows: Uint32Array): Ids | undefined {
  const { column } = sources[0]!;
  const from = wordsOf(column.bytes);
  const codes = new Uint32Array(rows.length);
  const ends = new Uint32Array(rows.length + 1);
  const bytes = new Uint8Array(rows.length * UUID_LENGTH);
  const to = wordsOf(bytes);
  let end = 0;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index]!;
    if (column.codes[row] === CODE.uuid) {
      const start = column.numbers[row]! | 0;
      for (let at = 0; at < UUID_LENGTH; at += 4)
        to.setInt32(end + at, from.getInt32(start + at, true), true);
      end += UUID_LENGTH;
      codes[index] = index + 1;
    } else if (sources.some((source) => isValue(source.column.codes[row]!))) {
      return undefined;
    }
    ends[index + 1] = end;
  }
  return { codes, bytes, ends };
}
