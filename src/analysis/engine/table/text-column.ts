import { encodeTexts, type Texts } from '../../../feeds/bytes/bytes.ts';
import type { Ids } from '../../../feeds/records/read-fields.ts';
import type { Coded } from '../../../feeds/records/value-reader.ts';
import {
  countPresent,
  gatherRuns,
  GrowingCodes,
  renumber,
  type ColumnKind,
  type Placement,
} from './column.ts';
import { DictionaryPacker, fillBlanks, Translations, type CodedColumn } from './dictionary.ts';
import { TextInterner } from './text-interner.ts';

/** Until it has been joined, equal texts may have different codes. Some may be in use by no row. */
export interface TextColumn extends CodedColumn, Texts {}

/** Joins text columns without decoding a text. The first text of a row stays. */
export class TextJoiner {
  readonly texts = new TextInterner();
  readonly codes = new GrowingCodes();
  readonly #translations = new Translations();

  /** Adds the column's texts, and gives the joined code for each of its codes. */
  translate(column: TextColumn, packer: string): Uint32Array {
    return this.#translations.extend(packer, column, column.ends.length - 1, (codes) =>
      this.texts.add(column, codes),
    );
  }

  append(column: TextColumn, { rows, length, packer }: Placement): void {
    const joined = this.translate(column, packer);
    const held = this.codes.reserve(length, this.texts.size);
    fillBlanks(held, rows, column.codes, joined);
  }

  finish(length: number): TextColumn | null {
    const codes = this.codes.finish(length, this.texts.size);
    return codes && { codes, ...this.texts.pack() };
  }
}

export const textColumns: ColumnKind<Coded<string>, TextColumn> = {
  createPacker() {
    const dictionary = new DictionaryPacker<string>();
    return (texts, rows) => {
      const packed = dictionary.pack(texts, rows);
      return packed && { ...packed[0], ...encodeTexts(packed[1]) };
    };
  },
  createJoiner: () => new TextJoiner(),
  countFilled: ({ codes }) => countPresent(codes),
  take(column, rows) {
    const taken = renumber(column.codes, rows, column.ends.length - 1);
    if (!taken) return null;
    const { items, ends } = gatherRuns(column.bytes, column.ends, taken.used);
    return { codes: taken.codes, bytes: items, ends };
  },
};

export const idColumns: ColumnKind<Ids, TextColumn> = {
  ...textColumns,
  createPacker: () => (ids, rows) => {
    const codes = rows.length === ids.codes.length ? ids.codes : rows.map((row) => ids.codes[row]!);
    return codes.some(Boolean) ? { ...ids, codes } : null;
  },
};
