import { withRoom } from './growth.ts';

/** A number for each row, and `NaN` for a row that was given none. */
export class FloatRows {
  #values = new Float64Array(0);
  /** Places from here on are left untouched, so that spare room takes no real memory. */
  #length = 0;

  get(row: number): number {
    return row < this.#length ? this.#values[row]! : NaN;
  }

  set(row: number, value: number): void {
    if (row >= this.#length) this.#extendTo(row + 1);
    this.#values[row] = value;
  }

  /** `null` when no row was given a number. */
  finish(length: number): Float64Array | null {
    if (this.#length === 0) return null;
    this.#extendTo(length);
    return this.#values.subarray(0, length);
  }

  #extendTo(length: number): void {
    if (length > this.#values.length) this.#values = withRoom(this.#values, length);
    while (this.#length < length) this.#values[this.#length++] = NaN;
  }
}
