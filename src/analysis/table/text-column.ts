import type { Coded } from '../../feeds/records/value-reader.ts';
import { countAbove, gatherCodes, type ColumnKind, type Placement } from './column-kind.ts';
import { GrowingCodes, type Codes } from './growing.ts';
import { TextInterner } from './text-interner.ts';
import { encodeTexts, type Texts } from './texts.ts';

/** Until it has been joined, equal texts may have different codes. Some may be in use by no row. */
export interface TextColumn extends Texts {
  readonly codes: Codes;
}

/** Joins text columns without decoding a text. The first text of a row stays. */
export class TextJoiner {
  readonly texts = new TextInterner();
  readonly codes = new GrowingCodes();

  append(column: TextColumn, { rows, length }: Placement): void {
    // Codes are translated on first use, so the texts of a repeat take no room in the dictionary.
    const translate = this.texts.translator(column);
    const held = this.codes.reserve(length, this.texts.size + column.ends.length);
    const { codes } = column;
    for (let index = 0; index < rows.length; index++) {
      const code = codes[index]!;
      const row = rows[index]!;
      if (code !== 0 && held[row] === 0) held[row] = translate(code);
    }
  }

  finish(length: number): TextColumn | null {
    const codes = this.codes.finish(length, this.texts.size);
    return codes && { codes, ...this.texts.pack() };
  }
}

export const textColumns: ColumnKind<Coded<string>, TextColumn> = {
  pack(texts, rows) {
    const codes = gatherCodes(texts, rows);
    return codes && { codes, ...encodeTexts(texts.values.slice(1)) };
  },
  createJoiner: () => new TextJoiner(),
  countFilled: ({ codes }) => countAbove(0, codes),
};
