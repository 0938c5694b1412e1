import type { Codes } from './alert-table.ts';
import { withRoom } from './growth.ts';

const arrayFor = (highestCode: number) =>
  highestCode > 0xffff ? Uint32Array : highestCode > 0xff ? Uint16Array : Uint8Array;

/** A 0 for each row, in an array that is wide enough for each row to have a code of its own. */
export const blankCodes = (length: number): Codes => new (arrayFor(length))(length);

/** The same codes, in the narrowest array that holds them. */
function narrowed(codes: Codes, highestCode: number): Codes {
  const Narrowest = arrayFor(highestCode);
  return codes instanceof Narrowest ? codes : new Narrowest(codes);
}

/** A code for each row, in an array that grows longer and wider only when it has to. */
export class CodedRows {
  #codes: Codes = new Uint8Array(0);

  /** The array, fit for that many rows and such codes, so that a loop need not check either. */
  reserve(length: number, highestCode: number): Codes {
    const Wide = arrayFor(highestCode);
    if (Wide.BYTES_PER_ELEMENT > this.#codes.BYTES_PER_ELEMENT) this.#codes = new Wide(this.#codes);
    return (this.#codes = withRoom(this.#codes, length));
  }

  /** `null` when there is no code but 0. */
  finish(length: number, highestCode: number): Codes | null {
    if (highestCode === 0 || this.#codes.length === 0) return null;
    return narrowed(withRoom(this.#codes, length).subarray(0, length), highestCode);
  }
}
