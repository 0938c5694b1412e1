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
  /** Three words each: a key's two, and its place. The second is 0 in a free slot. */
  readonly #slots: Uint32Array;

  constructor(mostKeys: number) {
    this.#slots = new Uint32Array(3 * 2 ** Math.ceil(Math.log2(1.3 * mostKeys + 2)));
  }

  /** Rows that have no key get a new place each. */
  place(count: number, keys: Uint32Array | null): Uint32Array {
    const [slots, places] = [this.#slots, new Uint32Array(count)];
    for (let row = 0; row < count; row++) {
      const low = keys ? keys[2 * row + 1]! : 0;
      if (low === 0) {
        places[row] = this.length++;
        continue;
      }
      const at = this.#find(keys![2 * row]!, low);
      if (slots[at + 1] === 0) {
        slots[at] = keys![2 * row]!;
        slots[at + 1] = low;
        slots[at + 2] = this.length++;
      }
      places[row] = slots[at + 2]!;
    }
    return places;
  }

  /** A 1 for each row whose key has a place already. */
  flagKnown(keys: Uint32Array | null): Uint8Array {
    return new Uint8Array((keys?.length ?? 0) / 2).map(
      (_, row) => +(this.#slots[this.#find(keys![2 * row]!, keys![2 * row + 1]!) + 1] !== 0),
    );
  }

  /** Where the key is, or the free slot where it belongs. */
  #find(high: number, low: number): number {
    const slots = this.#slots;
    const mask = slots.length / 3 - 1;
    for (let slot = high & mask; ; slot = (slot + 1) & mask) {
      const held = slots[3 * slot + 1];
      if (held === 0 || (held === low && slots[3 * slot] === high)) return 3 * slot;
    }
  }
}

/**
 * Clears the keys that are sure to occur only once, which most of a year's do. A bit for each is
 * far smaller than a hash table of them all.
 *
 * @returns How many are left.
 */
export function dropSingleKeys(lists: readonly Uint32Array[]): number {
  const count = lists.reduce((sum, { length }) => sum + length / 2, 2);
  const words = 2 ** Math.min(Math.ceil(Math.log2(count / 2)), 27);
  // Each word of the bits that were seen is followed by its word of those that were seen again.
  const bits = new Int32Array(2 * words);
  for (const keys of lists) markKeys(keys, bits, words - 1);
  return lists.reduce((left, keys) => left + keepRepeated(keys, bits, words - 1), 0);
}

function markKeys(keys: Uint32Array, bits: Int32Array, mask: number): void {
  for (let at = 1; at < keys.length; at += 2) {
    const word = 2 * ((keys[at]! >>> 5) & mask);
    const bit = 1 << keys[at]!;
    bits[word + 1]! |= bits[word]! & bit;
    bits[word]! |= bit;
  }
}

function keepRepeated(keys: Uint32Array, bits: Int32Array, mask: number): number {
  let left = 0;
  for (let at = 1; at < keys.length; at += 2) {
    const isRepeated = (bits[2 * ((keys[at]! >>> 5) & mask) + 1]! >>> keys[at]!) & 1;
    keys[at]! &= -isRepeated;
    left += isRepeated;
  }
  return left;
}
