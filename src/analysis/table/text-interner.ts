import { withRoom } from './growth.ts';
import type { PackedTexts } from './text-dictionary.ts';

const encoder = new TextEncoder();
const MOST_BYTES_PER_UTF16_UNIT = 3;

/**
 * Numbers distinct texts from 1, in order of first appearance. It keeps them as UTF-8 under a hash
 * table of its own, because a `Map` of millions of strings takes several times the memory, keeps
 * the garbage collector busy, and would have to be decoded from and encoded to these same bytes.
 */
export class TextInterner {
  size = 0;
  #bytes = new Uint8Array(256);
  #ends = new Uint32Array(16);
  /** Pairs of a hash and a code, probed linearly. Code 0 marks a free pair. */
  #slots = new Int32Array(32);

  add(text: string): number {
    const start = this.#ends[this.size]!;
    const bytes = this.#reserve(start + text.length * MOST_BYTES_PER_UTF16_UNIT);
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      // Calling the encoder costs more than copying a short ASCII text, and most texts are one.
      if (unit > 0x7f) {
        return this.#intern(start, start + encoder.encodeInto(text, bytes.subarray(start)).written);
      }
      bytes[start + index] = unit;
    }
    return this.#intern(start, start + text.length);
  }

  /** Adds an entry of another dictionary without decoding it. */
  addFrom(texts: PackedTexts, code: number): number {
    const from = texts.ends[code - 1]!;
    const length = texts.ends[code]! - from;
    const start = this.#ends[this.size]!;
    const bytes = this.#reserve(start + length);
    const source = texts.bytes;
    for (let index = 0; index < length; index++) bytes[start + index] = source[from + index]!;
    return this.#intern(start, start + length);
  }

  pack(): PackedTexts {
    return {
      bytes: this.#bytes.subarray(0, this.#ends[this.size]),
      ends: this.#ends.subarray(0, this.size + 1),
    };
  }

  #reserve(length: number): Uint8Array {
    if (length > this.#bytes.length) this.#bytes = withRoom(this.#bytes, length);
    return this.#bytes;
  }

  /** Finds the code of a text that was just written after the last entry, or makes it an entry. */
  #intern(start: number, end: number): number {
    const slots = this.#slots;
    const hash = hashBytes(this.#bytes, start, end);
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (let code; (code = slots[slot + 1]!) !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && this.#entryEquals(code, start, end)) return code;
    }
    const code = ++this.size;
    if (code === this.#ends.length) this.#ends = withRoom(this.#ends, code + 1);
    this.#ends[code] = end;
    slots[slot] = hash;
    slots[slot + 1] = code;
    if (code * 3 > slots.length) this.#slots = doubled(slots);
    return code;
  }

  #entryEquals(code: number, start: number, end: number): boolean {
    const bytes = this.#bytes;
    let at = this.#ends[code - 1]!;
    if (this.#ends[code]! - at !== end - start) return false;
    for (let index = start; index < end; index++) if (bytes[index] !== bytes[at++]) return false;
    return true;
  }
}

/** FNV-1a, with the high bits folded into the low ones that choose the slot. */
function hashBytes(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let index = start; index < end; index++) hash = Math.imul(hash ^ bytes[index]!, 0x01000193);
  return hash ^ (hash >>> 15);
}

function doubled(slots: Int32Array): Int32Array<ArrayBuffer> {
  const grown = new Int32Array(slots.length * 2);
  const mask = grown.length - 2;
  for (let from = 0; from < slots.length; from += 2) {
    if (slots[from + 1] === 0) continue;
    let slot = slots[from]! & mask;
    while (grown[slot + 1] !== 0) slot = (slot + 2) & mask;
    grown[slot] = slots[from]!;
    grown[slot + 1] = slots[from + 1]!;
  }
  return grown;
}
