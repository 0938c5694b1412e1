import { wordsOf, type Texts } from '../../../feeds/bytes/bytes.ts';
import { withRoom } from '../../../arrays/typed-arrays.ts';

/**
 * Numbers distinct texts from 1, in order of first appearance. It keeps them as UTF-8 under a hash
 * table of its own, because a `Map` of millions of strings takes several times the memory, keeps
 * the garbage collector busy, and would have to be decoded from and encoded to these same bytes.
 */
export class TextInterner {
  /** It means nothing, but keeps the engine from leaving out the reads that fill it. */
  touched = 0;
  #size = 0;
  #bytes: Uint8Array = new Uint8Array(0);
  #view = wordsOf(this.#bytes);
  #ends = new Uint32Array(1);
  /** Pairs of a hash and a code, probed linearly. Code 0 marks a free pair. */
  #slots = new Int32Array(32);

  get size(): number {
    return this.#size;
  }

  /** Adds the texts that are new, and writes the code of each to `codes`. An empty text has code 0. */
  add({ bytes, ends }: Texts, codes: Uint32Array = new Uint32Array(ends.length - 1)): void {
    const source = wordsOf(bytes);
    while ((this.#size + codes.length) * 3 > this.#slots.length)
      this.#slots = enlarged(this.#slots);
    hashAll(source, ends, codes);
    this.touched ^= touchSlots(this.#slots, codes);
    this.#internAll(source, ends, codes);
  }

  #internAll(source: DataView, ends: Uint32Array, hashes: Uint32Array): void {
    for (let index = 0; index < hashes.length; index++) {
      const start = ends[index]!;
      const end = ends[index + 1]!;
      hashes[index] = start === end ? 0 : this.#intern(source, start, end, hashes[index]!);
    }
  }

  pack(): Texts {
    return {
      bytes: this.#bytes.subarray(0, this.#ends[this.#size]),
      ends: this.#ends.subarray(0, this.#size + 1),
    };
  }

  #intern(source: DataView, start: number, end: number, hash: number): number {
    const slots = this.#slots;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (let code; (code = slots[slot + 1]!) !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && this.#entryEquals(code, source, start, end)) return code;
    }
    slots[slot] = hash;
    slots[slot + 1] = this.#append(source, start, end);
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

function hashAll(source: DataView, ends: Uint32Array, hashes: Uint32Array): void {
  for (let index = 0; index < hashes.length; index++) {
    // Thirty bits keep it among the engine's small integers.
    hashes[index] = hashOf(source, ends[index]!, ends[index + 1]!) >>> 2;
  }
}

/** Reading all the slots in one tight loop lets the processor fetch many of them at once. */
function touchSlots(slots: Int32Array, hashes: Uint32Array): number {
  const mask = slots.length - 2;
  let bits = 0;
  for (let index = 0; index < hashes.length; index++) bits ^= slots[hashes[index]! & mask]!;
  return bits;
}

function hashOf(source: DataView, from: number, end: number): number {
  let hash = end - from;
  for (; from + 4 <= end; from += 4) {
    hash = Math.imul(hash ^ source.getInt32(from, true), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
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

function enlarged(slots: Int32Array): Int32Array<ArrayBuffer> {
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
