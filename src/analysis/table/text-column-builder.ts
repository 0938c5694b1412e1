import { CodedRows } from './coded-rows.ts';
import type { PackedTextColumn } from './packed-table.ts';
import type { PackedTexts } from './text-dictionary.ts';
import { TextInterner } from './text-interner.ts';

/** Fills a text column, alert by alert or from other columns. */
export class TextColumnBuilder {
  readonly #rows = new CodedRows();
  readonly #texts = new TextInterner();

  set(row: number, text: string | undefined): void {
    if (text) this.#rows.set(row, this.#texts.add(text));
  }

  /** The code here of an entry in another dictionary, which is added if it is new. */
  codeOf(texts: PackedTexts, code: number): number {
    return this.#texts.addFrom(texts, code);
  }

  setCode(row: number, code: number): void {
    this.#rows.set(row, code);
  }

  /** Gives texts their codes ahead of any row. */
  reserveCodes(texts: PackedTexts): void {
    for (let code = 1; code < texts.ends.length; code++) this.#texts.addFrom(texts, code);
  }

  /** Copies each value of `column` to its place in `rows`, unless that row already has one. */
  keepFirst(column: PackedTextColumn, rows: Uint32Array): void {
    // Codes are translated on first use, so the texts of a repeat take no room in the dictionary.
    const translated = new Uint32Array(column.ends.length);
    for (let index = 0; index < rows.length; index++) {
      const code = column.codes[index]!;
      const row = rows[index]!;
      if (code === 0 || this.#rows.get(row) !== 0) continue;
      this.#rows.set(row, (translated[code] ||= this.#texts.addFrom(column, code)));
    }
  }

  finish(length: number): PackedTextColumn | null {
    const codes = this.#rows.finish(length);
    return codes && { codes, ...this.#texts.pack() };
  }
}
