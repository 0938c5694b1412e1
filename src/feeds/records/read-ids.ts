import { wordsOf } from '../bytes/bytes.ts';
import { encodeTexts, type Texts } from '../bytes/texts.ts';
import type { Clean } from '../fields/field.ts';
import { CODE, isValue, UUID_LENGTH } from '../raw-columns.ts';
import type { ValueReader, ValueSource } from './value-reader.ts';

/** Ids stay as bytes, because a million distinct strings would cost more than all other fields. */
export interface Ids extends Texts {
  readonly codes: Uint32Array;
}

export function readIds(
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
