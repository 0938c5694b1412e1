import { encodeTexts, wordsOf, type Texts } from '../bytes/bytes.ts';
import type { Clean, FieldTable, NamedField, ValueOfKind } from '../fields/field.ts';
import { CODE, isValue, UUID_LENGTH, type RawColumn, type RawValues } from '../raw-columns.ts';
import { decimalMarkIn } from '../values/number.ts';
import { readPositions, type Positions } from './read-positions.ts';
import { readTimes } from './read-times.ts';
import type { Slots } from './slots.ts';
import type { Coded, ValueReader, ValueSource } from './value-reader.ts';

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
  if (field.kind === 'time') return readTimes(field, reader, slots, rows);
  const own = slots.take(field.property);
  if (field.kind === 'id') {
    // A column named `id` may hold row numbers, and is then of no use.
    const hasIds = slots
      .of('reference')
      .some(({ column }) => column.path === reader.dialect.mapping.id);
    const sources = [...own, ...(hasIds ? slots.take('reference') : slots.of('reference'))];
    return sources.length > 0 ? readIds(reader, sources, rows, field.clean) : undefined;
  }
  const others = Object.keys(field.otherColumns ?? {}).flatMap((slot) => slots.take(slot));
  let sources: ValueSource[] = [...own, ...others];
  if (sources.length === 0) return undefined;
  if (field.kind === 'line') sources = sources.map(coordinatesOf);
  if (field.kind === 'number' && field.isLarge)
    sources = sources.map((each) => ({ ...each, decimalMarks: decimalMarksOf(each.column, rows) }));
  return reader.read<unknown>(sources, rows, field.clean);
}

/** The decimal mark of each of a column's values, kept because batches share those values. */
const marksOfValues = new WeakMap<RawValues, (string | undefined)[]>();

function decimalMarksOf({ codes, numbers, values }: RawColumn, rows: Uint32Array): string {
  const marks = marksOfValues.get(values) ?? [];
  marksOfValues.set(values, marks);
  for (const value of values.slice(marks.length, values.length))
    marks.push(decimalMarkIn(String(value).trim()));
  let [hasPoint, hasComma] = [false, false];
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index]!;
    const code = codes[row]!;
    const mark = code > 0 ? marks[code - 1] : undefined;
    hasPoint ||= mark === '.' || (code === CODE.number && numbers[row]! % 1 !== 0);
    hasComma ||= mark === ',';
  }
  return (hasPoint ? '.' : '') + (hasComma ? ',' : '');
}

/** A geometry's list of points is a value that repeats, while the object around it is not. */
function coordinatesOf({ slot, column }: ValueSource): ValueSource {
  return {
    slot,
    column: column.children.find(({ key }) => /^(coordinates|paths)$/.test(key)) ?? column,
  };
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
