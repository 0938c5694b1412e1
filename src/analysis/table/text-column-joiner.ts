import { CodedRows } from './coded-rows.ts';
import type { PackedTextColumn } from './packed-table.ts';
import type { Placement } from './placement.ts';
import type { PackedTexts } from './text-dictionary.ts';
import { TextInterner } from './text-interner.ts';

/** Fills a text column from other columns, without decoding a text. */
export class TextColumnJoiner {
  readonly rows = new CodedRows();
  readonly texts = new TextInterner();

  /** Gives texts their codes ahead of any row. */
  reserveCodes(texts: PackedTexts): void {
    const translate = this.texts.translator(texts);
    for (let code = 1; code < texts.ends.length; code++) translate(code);
  }

  /** Copies each value of `column` to its place, unless that row already has one. */
  keepFirst(column: PackedTextColumn, { rows, length }: Placement): void {
    // Codes are translated on first use, so the texts of a repeat take no room in the dictionary.
    const translate = this.texts.translator(column);
    const held = this.rows.reserve(length, this.texts.size + column.ends.length);
    const { codes } = column;
    for (let index = 0; index < rows.length; index++) {
      const code = codes[index]!;
      const row = rows[index]!;
      if (code !== 0 && held[row] === 0) held[row] = translate(code);
    }
  }

  finish(length: number): PackedTextColumn | null {
    const codes = this.rows.finish(length, this.texts.size);
    return codes && { codes, ...this.texts.pack() };
  }
}
