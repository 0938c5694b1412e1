import type { NumberColumn } from './alert-table.ts';
import { CodedRows } from './coded-rows.ts';

/** Fills a number column, alert by alert or from other columns. */
export class NumberColumnBuilder {
  readonly #rows = new CodedRows();
  readonly #values = [NaN];
  readonly #codeOfValue = new Map<number, number>();

  /** `NaN` where the row has no value. */
  get(row: number): number {
    return this.#values[this.#rows.get(row)]!;
  }

  set(row: number, value: number | undefined): void {
    if (value !== undefined) this.#rows.set(row, this.#codeOf(value));
  }

  /** Copies each value of `column` to its place in `rows`, unless that row has a higher one. */
  keepHighest({ codes, values }: NumberColumn, rows: Uint32Array): void {
    const translated = new Uint32Array(values.length);
    for (let index = 0; index < rows.length; index++) {
      const code = codes[index]!;
      const row = rows[index]!;
      if (code === 0 || this.get(row) >= values[code]!) continue;
      this.#rows.set(row, (translated[code] ||= this.#codeOf(values[code]!)));
    }
  }

  finish(length: number): NumberColumn | null {
    const codes = this.#rows.finish(length);
    return codes && { codes, values: Float64Array.from(this.#values) };
  }

  #codeOf(value: number): number {
    let code = this.#codeOfValue.get(value);
    if (code === undefined) {
      code = this.#values.push(value) - 1;
      this.#codeOfValue.set(value, code);
    }
    return code;
  }
}
