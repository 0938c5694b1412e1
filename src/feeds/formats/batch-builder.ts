import { concat, NO_BYTES, SPACE, utf8 } from '../bytes/bytes.ts';
import { overLimit } from '../failures.ts';
import { LIMITS } from '../limits.ts';
import type { CutRecords, Header } from '../types.ts';

/** Records this close together are copied in one go, and the gap is blanked out. */
const WIDEST_GAP = 32;

/** Gathers the records that a cutter finds into the bytes of a batch. */
export class BatchBuilder {
  header: Header | undefined;
  /** The position of the batch's first record. */
  position = 1;
  /** The bytes gathered, up to the last `copyRun`. */
  size = 0;
  readonly #separator: number;
  #parts: Uint8Array<ArrayBuffer>[] = [];
  #ends: number[] = [];
  // The run: neighbouring records that are still in the cutter's bytes.
  #run = NO_BYTES;
  #runStart = 0;
  #runEnd = 0;
  #gaps: number[] = [];

  constructor(separator: number) {
    this.#separator = separator;
  }

  get count(): number {
    return this.#ends.length;
  }

  /** The position of the last record found in the file. */
  get lastPosition(): number {
    return this.position + this.count - 1;
  }

  add(bytes: Uint8Array, start: number, end: number): void {
    if (end - start > LIMITS.recordBytes) throw overLimit('record-too-large');
    const gap = start - this.#runEnd;
    if (bytes === this.#run && gap > 0 && gap <= WIDEST_GAP) {
      this.#gaps.push(gap);
    } else {
      this.copyRun();
      this.#run = bytes;
      this.#runStart = start;
    }
    this.#runEnd = end;
    this.#ends.push(this.size + end - this.#runStart);
  }

  /** Lets go of the cutter's bytes, which may be mostly a part that is skipped. */
  copyRun(): void {
    if (this.#run === NO_BYTES) return;
    const part = new Uint8Array(this.#runEnd - this.#runStart + 1);
    part.set(this.#run.subarray(this.#runStart, this.#runEnd));
    const gaps = this.#gaps;
    const first = this.count - gaps.length - 1;
    for (let index = 0; index < gaps.length; index++) {
      const end = this.#ends[first + index]! - this.size;
      part[end] = this.#separator;
      for (let at = end + gaps[index]! - 1; at > end; at--) part[at] = SPACE;
    }
    part[part.length - 1] = this.#separator;
    this.#parts.push(part);
    this.size += part.length;
    this.#run = NO_BYTES;
    this.#gaps = [];
  }

  take(): CutRecords & { position: number } {
    this.copyRun();
    const { header, position } = this;
    const bytes = this.#parts.length === 1 ? this.#parts[0]! : concat(this.#parts);
    const ends = new Uint32Array(this.#ends);
    this.position += ends.length;
    this.size = 0;
    this.#parts = [];
    this.#ends = [];
    return { bytes, ends, header, position };
  }
}

export function recordText({ bytes, ends }: CutRecords, index: number): string {
  return utf8(bytes, index === 0 ? 0 : ends[index - 1]! + 1, ends[index]);
}

/** The text of all the records, with the separator between them. */
export function batchText({ bytes, ends }: CutRecords): string {
  return utf8(bytes, 0, ends.at(-1) ?? 0);
}
