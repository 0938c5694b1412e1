import { withRoom } from './growth.ts';

/** A number for each row, and `NaN` for a row that was given none. */
export class FloatRows {
  #values = new Float64Array(0);
  /** Places from here on are left untouched, so that spare room takes no real memory. */
  #length = 0;

  /** The array, fit for that many rows. */
  reserve(length: number): Float64Array {
    this.#values = withRoom(this.#values, length).fill(NaN, this.#length, length);
    this.#length = Math.max(this.#length, length);
    return this.#values;
  }

  /** `null` when no room was ever reserved. */
  finish(length: number): Float64Array | null {
    return this.#length === 0 ? null : this.reserve(length).subarray(0, length);
  }
}
