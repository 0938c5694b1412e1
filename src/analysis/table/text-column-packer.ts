import { CodedRows } from './coded-rows.ts';
import { encodeTexts } from './encode-texts.ts';
import type { PackedTextColumn } from './packed-table.ts';

/** Fills a text column from strings, alert by alert. */
export class TextColumnPacker {
  readonly #rows = new CodedRows();
  readonly #texts: string[] = [];
  readonly #codeOfText: Map<string, number> | null;

  /** @param isVaried Gives each row an entry of its own, where looking for an equal one seldom pays. */
  constructor(isVaried: boolean) {
    this.#codeOfText = isVaried ? null : new Map();
  }

  set(row: number, text: string | undefined): void {
    if (text) this.#rows.set(row, this.#codeOfText?.get(text) ?? this.#add(text));
  }

  finish(length: number): PackedTextColumn | null {
    const codes = this.#rows.finish(length);
    return codes && { codes, ...encodeTexts(this.#texts) };
  }

  #add(text: string): number {
    const code = this.#texts.push(text);
    this.#codeOfText?.set(text, code);
    return code;
  }
}
