import { sequence } from '../../../arrays/typed-arrays.ts';
import { NUMBERS_IN_PIECE } from '../../../feeds/values/line.ts';
import { TextInterner } from '../table/text-interner.ts';

const PIECE_BYTES = NUMBERS_IN_PIECE * Float64Array.BYTES_PER_ELEMENT;

/** Numbers pieces of road from 0, so that a piece is the same one on every day that has it. */
export class PieceCatalogue {
  readonly #interner = new TextInterner();

  get size(): number {
    return this.#interner.size;
  }

  /** Four numbers for each piece so far. */
  get points(): Float64Array {
    return new Float64Array(this.#interner.pack().bytes.buffer, 0, this.size * NUMBERS_IN_PIECE);
  }

  /** The numbers of some of a day's pieces. */
  add(points: Float64Array, pieces: Uint32Array): Uint32Array {
    const own = new Float64Array(pieces.length * NUMBERS_IN_PIECE);
    for (let at = 0; at < own.length; at++)
      own[at] = points[pieces[at >> 2]! * NUMBERS_IN_PIECE + (at & 3)]!;
    const numbers = new Uint32Array(pieces.length);
    const ends = sequence(pieces.length + 1).map((piece) => piece * PIECE_BYTES);
    this.#interner.add({ bytes: new Uint8Array(own.buffer), ends }, numbers);
    return numbers.map((code) => code - 1);
  }
}
