import type { Codes } from './alert-table.ts';
import { withRoom } from './growth.ts';

/** A code for each row, in an array that grows longer and wider only when it has to. */
export class CodedRows {
  #codes: Codes = new Uint8Array(0);
  #highestThatFits = 0xff;

  get(row: number): number {
    return row < this.#codes.length ? this.#codes[row]! : 0;
  }

  set(row: number, code: number): void {
    if (row >= this.#codes.length) this.#codes = withRoom(this.#codes, row + 1);
    if (code > this.#highestThatFits) {
      this.#codes = code > 0xffff ? new Uint32Array(this.#codes) : new Uint16Array(this.#codes);
      this.#highestThatFits = code > 0xffff ? Infinity : 0xffff;
    }
    this.#codes[row] = code;
  }

  /** `null` when no row was given a code. */
  finish(length: number): Codes | null {
    return this.#codes.length === 0 ? null : withRoom(this.#codes, length).subarray(0, length);
  }
}
