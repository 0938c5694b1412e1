import { wordsOf } from '../../feeds/bytes/bytes.ts';
import { withRoom } from './growing.ts';
import type { Texts } from './texts.ts';

/**
 * Numbers distinct texts from 1, in order of first appearance. It keeps them as UTF-8 under a hash
 * table of its own, because a `Map` of millions of strings takes several times the memory, keeps
 * the garbage collector busy, and would have to be decoded from and encoded to these same bytes.
 */
export class TextInterner {
  #size = 0;
  #bytes: Uint8Array = new Uint8Array(0);
  #view = wordsOf(this.#bytes);
  #ends = new Uint32Array(1);
  /** Pairs of a hash and a code, probed linearly. Code 0 marks a free pair. */
  #slots = new Int32Array(32);

  get size(): number {
    return this.#size;
  }

  /** Gives a function from the codes of another dictionary to this one's, which adds what is new. */
  translator({ bytes, ends }: Texts): (code: number) => number {
    const source = wordsOf(bytes);
    const known = new Uint32Array(ends.length);
    return (code) => (known[code] ||= this.#intern(source, ends[code - 1]!, ends[code]!));
  }

  pack(): Texts {
    return {
      bytes: this.#bytes.subarray(0, this.#ends[this.#size]),
      ends: this.#ends.subarray(0, this.#size + 1),
    };
  }

  #intern(source: DataView, start: number, end: number): number {
    const slots = this.#slots;
    const hash = hashOf(source, start, end);
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (let code; (code = slots[slot + 1]!) !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && this.#entryEquals(code, source, start, end)) return code;
    }
    slots[slot] = hash;
    slots[slot + 1] = this.#append(source, start, end);
    if (this.#size * 3 > slots.length) this.#slots = doubled(slots);
    return this.#size;
  }

  #entryEquals(code: number, source: DataView, from: number, end: number): boolean {
    const view = this.#view;
    let at = this.#ends[code - 1]!;
    if (this.#ends[code]! - at !== end - from) return false;
    for (; from + 4 <= end; from += 4, at += 4) {
      if (view.getInt32(at, true) !== source.getInt32(from, true)) return false;
    }
    while (from < end) if (view.getUint8(at++) !== source.getUint8(from++)) return false;
    return true;
  }

  #append(source: DataView, from: number, end: number): number {
    let at = this.#ends[this.#size]!;
    if (at + end - from > this.#bytes.length) {
      this.#bytes = withRoom(this.#bytes, at + end - from);
      this.#view = wordsOf(this.#bytes);
    }
    const view = this.#view;
    for (; from + 4 <= end; from += 4, at += 4)
      view.setInt32(at, source.getInt32(from, true), true);
    while (from < end) view.setUint8(at++, source.getUint8(from++));
    if (++this.#size === this.#ends.length) this.#ends = withRoom(this.#ends, this.#size + 1);
    this.#ends[this.#size] = at;
    return this.#size;
  }
}

function hashOf(source: DataView, from: number, end: number): number {
  let hash = end - from;
  for (; from + 4 <= end; from += 4) hash = stir(hash ^ source.getInt32(from, true));
  let tail = 0;
  while (from < end) tail = (tail << 8) | source.getUint8(from++);
  return stir(hash ^ tail);
}

/** Multiplying carries low bits upwards, and the shifts bring them back down. */
function stir(hash: number): number {
  hash = Math.imul(hash, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  return hash ^ (hash >>> 13);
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
