import { wordsOf } from '../../../feeds/bytes/bytes.ts';
import type { TextColumn } from '../table/text-column.ts';

/** A 64-bit hash of each row's id, as two words that are both 0 for no id. It is part of the format. */
export function idKeys({ codes, bytes, ends }: TextColumn): Uint32Array {
  const words = wordsOf(bytes);
  const keys = new Uint32Array(codes.length * 2);
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] === 0) continue;
    const end = ends[codes[row]!]!;
    let at = ends[codes[row]! - 1]!;
    let [high, low] = [0x6a09e667 ^ (end - at), 0x3c6ef372];
    while (at < end) {
      const isWhole = at + 4 <= end;
      const word = isWhole ? words.getInt32(at, true) : bytes[at]!;
      at += isWhole ? 4 : 1;
      high = Math.imul(high ^ word, 0x9e3779b1);
      high ^= high >>> 15;
      low = Math.imul(low ^ word ^ (high << 7), 0x85ebca77) + high;
      low ^= low >>> 13;
    }
    keys[2 * row] = high;
    keys[2 * row + 1] = low || 1;
  }
  return keys;
}

/** Gives rows their places in a joined table: a new one, or that of the row with the same id. */
export class RowPlaces {
  length = 0;
  readonly #keys: Uint32Array;
  /** A place plus one, or 0 for a free slot. */
  readonly #slots: Uint32Array;

  constructor(mostRows: number) {
    this.#keys = new Uint32Array(2 * mostRows);
    this.#slots = new Uint32Array(2 ** Math.ceil(Math.log2(1.5 * mostRows + 2)));
  }

  /** Rows that have no key get a new place each. */
  place(count: number, keys: Uint32Array | null): Uint32Array {
    const [held, slots, places] = [this.#keys, this.#slots, new Uint32Array(count)];
    // Reading all the slots in one tight loop lets the processor fetch many of them at once.
    for (let row = 0; keys && row < count; row++)
      places[row] = slots[keys[2 * row]! & (slots.length - 1)]!;
    for (let row = 0; row < count; row++) places[row] = held[2 * places[row]!]!;
    let { length } = this;
    for (let row = 0; row < count; row++) {
      const low = keys ? keys[2 * row + 1]! : 0;
      if (low === 0) {
        places[row] = length++;
        continue;
      }
      const high = keys![2 * row]!;
      const slot = this.#slotOf(high, low);
      if (slots[slot] === 0) {
        held[2 * length] = high;
        held[2 * length + 1] = low;
        slots[slot] = ++length;
      }
      places[row] = slots[slot]! - 1;
    }
    this.length = length;
    return places;
  }

  /** A 1 for each row whose key has a place already. */
  flagKnown(keys: Uint32Array | null): Uint8Array {
    return new Uint8Array((keys?.length ?? 0) / 2).map(
      (_, row) => +(this.#slots[this.#slotOf(keys![2 * row]!, keys![2 * row + 1]!)] !== 0),
    );
  }

  /** Where the key is, or the free slot where it belongs. */
  #slotOf(high: number, low: number): number {
    const held = this.#keys;
    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = high & mask;
    for (let other; (other = slots[slot]!) !== 0; slot = (slot + 1) & mask) {
      if (held[2 * other - 1] === low && held[2 * other - 2] === high) break;
    }
    return slot;
  }
}
