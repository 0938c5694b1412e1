import type { NumberColumn } from './alert-table.ts';
import { CodedRows } from './coded-rows.ts';
import { NumberDictionary } from './number-dictionary.ts';
import type { Placement } from './placement.ts';

/** Fills a number column from other columns. */
export class NumberColumnJoiner {
  readonly #rows = new CodedRows();
  readonly #dictionary = new NumberDictionary();

  /** Copies each value of `column` to its place, unless that row has a higher one. */
  keepHighest({ codes, values }: NumberColumn, { rows, length }: Placement): void {
    const dictionary = this.#dictionary;
    const held = this.#rows.reserve(length, dictionary.size + values.length);
    const translated = new Uint32Array(values.length);
    for (let index = 0; index < rows.length; index++) {
      const code = codes[index]!;
      const row = rows[index]!;
      if (code === 0 || dictionary.values[held[row]!]! >= values[code]!) continue;
      held[row] = translated[code] ||= dictionary.codeOf(values[code]!);
    }
  }

  /** Adds each amount but 0 to the value in its place. */
  add(amounts: Float64Array, { rows, length }: Placement): void {
    const dictionary = this.#dictionary;
    const held = this.#rows.reserve(length, dictionary.size + amounts.length);
    for (let index = 0; index < rows.length; index++) {
      const amount = amounts[index]!;
      const row = rows[index]!;
      if (amount !== 0)
        held[row] = dictionary.codeOf((dictionary.values[held[row]!]! || 0) + amount);
    }
  }

  finish(length: number): NumberColumn | null {
    const codes = this.#rows.finish(length, this.#dictionary.size);
    return codes && { codes, values: Float64Array.from(this.#dictionary.values) };
  }
}
