import { sameBytes } from './bytes';

// The codes that stand for no token. They are those of `CODE` in raw-columns.ts.
export const NUMBER: i32 = -1;
export const UUID: i32 = -2;
export const OBJECT: i32 = -3;
export const NULL: i32 = -4;
export const EMPTY: i32 = -5;

/** Asks the host whether a column may join the batch. */
declare function admitColumn(column: Column): bool;

/** A slot of the hash table is four words: a hash, a code, and the token's start and length. */
const SLOT_BYTES: usize = 16;
const FIRST_SLOTS: usize = 64;
const FEWEST_SLOTS_TO_QUEUE: usize = 4096;
const QUEUE_LENGTH: usize = 64;
/** Stands in for the code of a token in the queue. */
const QUEUED: i32 = 1;

/** It means nothing, but keeps the compiler from leaving out the reads that fill it. */
export let fetched: u8 = 0;

let batch: u32 = 0;
let batchInput: usize = 0;
let batchRows: usize = 0;
let separator: u8 = 0;
let lastJoined: Column | null = null;

/** `between` is the byte that is written after each new token. */
export function beginBatch(input: usize, rows: usize, between: u8): void {
  batch++;
  batchInput = input;
  batchRows = rows;
  separator = between;
  lastJoined = null;
}

function addToBatch(column: Column): void {
  column.joinedBefore = lastJoined;
  lastJoined = column;
}

export function endBatch(): void {
  let column = lastJoined;
  while (column) {
    column.flush();
    column = column.joinedBefore;
  }
}

/** A key as the file spells it, quotes included. Two spellings may share a column. */
export class Key {
  /** The key that came after this one last time. */
  next: Key | null = null;

  constructor(
    public text: usize,
    public length: usize,
    public column: Column,
    public sibling: Key | null,
  ) {}
}

/** A code for each row of the batch, and the distinct tokens of all batches, numbered from 1. */
export class Column {
  codes: usize = 0;
  numbers: usize = 0;
  tokenCount: u32 = 0;
  text: usize = heap.alloc(256);
  /** For a column of objects: all their keys, and the one that came first last time. */
  keys: Key | null = null;
  firstKey: Key | null = null;
  joinedBefore: Column | null = null;

  private batch: u32 = 0;
  /** Tokens that wait to be looked up, each as its hash, row, start and length. */
  private queue: usize = heap.alloc(QUEUE_LENGTH * 16);
  private queued: usize = 0;
  private rowCapacity: usize = 0;
  private textCapacity: usize = 256;
  private slotCount: usize = FIRST_SLOTS;
  private slots: usize = zeroed(FIRST_SLOTS * SLOT_BYTES);
  private ends: usize = zeroed(FIRST_SLOTS * 4);

  /** Makes the column part of the batch, unless the host refuses it. */
  @inline
  join(): bool {
    return this.batch === batch || this.startBatch();
  }

  @inline
  codeAt(row: usize): i32 {
    return load<i32>(this.codes + row * 4);
  }

  @inline
  setCode(row: usize, code: i32): void {
    store<i32>(this.codes + row * 4, code);
  }

  @inline
  setNumber(row: usize, value: f64): void {
    this.setCode(row, NUMBER);
    store<f64>(this.numbers + row * 8, value);
  }

  @inline
  setUuid(row: usize, start: usize): void {
    this.setCode(row, UUID);
    store<f64>(this.numbers + row * 8, <f64>(start - batchInput));
  }

  @inline
  setToken(row: usize, start: usize, length: usize): void {
    const hash = hashOf(start, length);
    if (this.slotCount < FEWEST_SLOTS_TO_QUEUE) return this.lookUp(row, hash, start, length);
    this.setCode(row, QUEUED);
    v128.store(this.queue + this.queued * 16, i32x4(hash, <i32>row, <i32>start, <i32>length));
    if (++this.queued === QUEUE_LENGTH) this.flush();
  }

  /**
   * A large table does not fit in the processor's cache, and each look-up would wait for memory.
   * Reading the places of many tokens in one tight loop has them all fetched at once.
   */
  flush(): void {
    const end = this.queue + this.queued * 16;
    for (let entry = this.queue; entry < end; entry += 16) {
      const slot = this.slots + (load<usize>(entry) & (this.slotCount - 1)) * SLOT_BYTES;
      fetched ^= load<u8>(this.text + load<usize>(slot, 8));
    }
    for (let entry = this.queue; entry < end; entry += 16) {
      this.lookUp(
        load<usize>(entry, 4),
        load<u32>(entry),
        load<usize>(entry, 8),
        load<usize>(entry, 12),
      );
    }
    this.queued = 0;
  }

  @inline
  endOf(code: u32): usize {
    return load<usize>(this.ends + code * 4);
  }

  forgetTokens(): void {
    this.tokenCount = 0;
    memory.fill(this.slots, 0, this.slotCount * SLOT_BYTES);
  }

  @inline
  private lookUp(row: usize, hash: u32, start: usize, length: usize): void {
    const mask = this.slotCount - 1;
    for (let index = (<usize>hash) & mask; ; index = (index + 1) & mask) {
      const slot = this.slots + index * SLOT_BYTES;
      const code = load<i32>(slot, 4);
      if (code === 0) return this.setCode(row, this.addToken(slot, hash, start, length));
      if (
        load<u32>(slot) === hash &&
        load<usize>(slot, 12) === length &&
        sameBytes(start, this.text + load<usize>(slot, 8), length)
      ) {
        return this.setCode(row, code);
      }
    }
  }

  private startBatch(): bool {
    if (!admitColumn(this)) return false;
    if (batchRows > this.rowCapacity) {
      this.rowCapacity = batchRows * 2;
      this.codes = heap.alloc(this.rowCapacity * 4);
      this.numbers = heap.alloc(this.rowCapacity * 8);
    }
    memory.fill(this.codes, 0, batchRows * 4);
    this.batch = batch;
    this.queued = 0;
    addToBatch(this);
    return true;
  }

  private addToken(slot: usize, hash: u32, start: usize, length: usize): i32 {
    const from = this.endOf(this.tokenCount);
    // Tokens are copied and compared 16 bytes at a time, so that many must be free after the last.
    if (from + length + 17 > this.textCapacity) {
      this.textCapacity = (from + length + 17) * 2;
      this.text = heap.realloc(this.text, this.textCapacity);
    }
    const to = this.text + from;
    for (let done: usize = 0; done < length; done += 16) {
      v128.store(to + done, v128.load(start + done));
    }
    store<u8>(to + length, separator);

    const code = ++this.tokenCount;
    store<usize>(this.ends + code * 4, from + length + 1);
    v128.store(slot, i32x4(hash, code, <i32>from, <i32>length));
    if (<usize>code * 2 > this.slotCount) this.doubleSlots();
    return code;
  }

  private doubleSlots(): void {
    const mask = this.slotCount * 2 - 1;
    const slots = zeroed((mask + 1) * SLOT_BYTES);
    for (let old: usize = 0; old < this.slotCount; old++) {
      const slot = this.slots + old * SLOT_BYTES;
      if (load<i32>(slot, 4) === 0) continue;
      let index = load<usize>(slot) & mask;
      while (load<i32>(slots + index * SLOT_BYTES, 4) !== 0) index = (index + 1) & mask;
      v128.store(slots + index * SLOT_BYTES, v128.load(slot));
    }
    this.slots = slots;
    this.slotCount = mask + 1;
    this.ends = heap.realloc(this.ends, this.slotCount * 4);
  }
}

function zeroed(bytes: usize): usize {
  const start = heap.alloc(bytes);
  memory.fill(start, 0, bytes);
  return start;
}

const GOLDEN_RATIO: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;

function hashOf(start: usize, length: usize): u32 {
  let hash: u64 = length;
  let left = length;
  for (; left > 8; left -= 8)
    hash = rotl<u64>((hash ^ load<u64>(start + length - left)) * GOLDEN_RATIO, 29);
  // The shift drops the bytes after the token's end.
  hash = (hash ^ rotl<u64>(load<u64>(start + length - left) << (64 - left * 8), 7)) * GOLDEN_RATIO;
  return <u32>(((hash ^ (hash >>> 32)) * GOLDEN_RATIO) >>> 32);
}
