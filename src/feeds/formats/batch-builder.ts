import { NO_BYTES, SPACE, utf8 } from '../bytes/bytes.ts';
import { overLimit } from '../failures.ts';
import { LIMITS } from '../limits.ts';
import { withRoom } from '../../arrays/typed-arrays.ts';
import type { CutRecords, Header } from '../types.ts';

/** Records this close together are copied in one go, and the gap is blanked out. */
const WIDEST_GAP = 32;

/** The buffers of batches that have been read. Filling one again is cheaper than fresh memory. */
const spareBuffers: ArrayBuffer[] = [];
const MOST_SPARE_BUFFERS = 8;
const LARGEST_SPARE_BUFFER = 4 * 2 ** 20;

/** Takes back the buffer of a batch that nobody will read again. */
export function recycleBuffer(buffer: ArrayBuffer): void {
  if (buffer.byteLength > LARGEST_SPARE_BUFFER) return;
  if (spareBuffers.push(buffer) > MOST_SPARE_BUFFERS) spareBuffers.shift();
}

function allocate(size: number): Uint8Array<ArrayBuffer> {
  const place = spareBuffers.findIndex(({ byteLength }) => byteLength >= size);
  return place < 0 ? new Uint8Array(size * 2) : new Uint8Array(spareBuffers.splice(place, 1)[0]!);
}

/** Gathers the records that a cutter finds into the bytes of a batch. */
export class BatchBuilder {
  header: Header | undefined;
  /** The position of the batch's first record. */
  position = 1;
  count = 0;
  /** The bytes gathered, up to the last `copyRun`. */
  size = 0;
  readonly #separator: number;
  #sections = [{ row: 0, section: 0 }];
  #bytes = new Uint8Array(0);
  #ends = new Uint32Array(1024);
  /** For each record of the run, the bytes between it and the one before. */
  #gaps = new Uint8Array(1024);
  // The run: neighbouring records that are still in the cutter's bytes.
  #run = NO_BYTES;
  #runStart = 0;
  #runEnd = 0;
  #firstInRun = 0;

  constructor(separator: number) {
    this.#separator = separator;
  }

  /** The position of the last record found in the file. */
  get lastPosition(): number {
    return this.position + this.count - 1;
  }

  /** The records from here on lie in this section of the file. */
  enterSection(section: number): void {
    if (this.#sections.at(-1)!.row === this.count) this.#sections.pop();
    if (this.#sections.at(-1)?.section !== section)
      this.#sections.push({ row: this.count, section });
  }

  add(bytes: Uint8Array, start: number, end: number): void {
    if (end - start > LIMITS.recordBytes) throw overLimit('record-too-large');
    const gap = start - this.#runEnd;
    if (bytes !== this.#run || gap <= 0 || gap > WIDEST_GAP) {
      this.copyRun();
      this.#run = bytes;
      this.#runStart = start;
      this.#firstInRun = this.count;
    }
    if (this.count === this.#ends.length) {
      this.#ends = withRoom(this.#ends, this.count + 1);
      this.#gaps = withRoom(this.#gaps, this.count + 1);
    }
    this.#runEnd = end;
    this.#gaps[this.count] = gap;
    this.#ends[this.count++] = this.size + end - this.#runStart;
  }

  /** Lets go of the cutter's bytes, which may be mostly a part that is skipped. */
  copyRun(): void {
    if (this.#run === NO_BYTES) return;
    const size = this.#ends[this.count - 1]! + 1;
    if (size > this.#bytes.length) {
      const held = this.#bytes.subarray(0, this.size);
      this.#bytes = allocate(size);
      this.#bytes.set(held);
    }
    const bytes = this.#bytes;
    bytes.set(this.#run.subarray(this.#runStart, this.#runEnd), this.size);
    for (let index = this.#firstInRun + 1; index < this.count; index++) {
      const end = this.#ends[index - 1]!;
      bytes[end] = this.#separator;
      for (let at = end + this.#gaps[index]! - 1; at > end; at--) bytes[at] = SPACE;
    }
    bytes[size - 1] = this.#separator;
    this.size = size;
    this.#run = NO_BYTES;
  }

  /** The text of the last record, unless it has gone in a batch. */
  lastText(): string | undefined {
    this.copyRun();
    const records = { bytes: this.#bytes, ends: this.#ends };
    return this.count > 0 ? recordText(records, this.count - 1) : undefined;
  }

  /** Takes back the records after a position. It fails if some have gone in a batch. */
  dropAfter(position: number): boolean {
    if (position < this.position - 1) return false;
    this.copyRun();
    this.count = position - this.position + 1;
    this.size = this.count === 0 ? 0 : this.#ends[this.count - 1]! + 1;
    this.#sections = this.#sections.filter(({ row }) => row === 0 || row < this.count);
    return true;
  }

  take(): CutRecords & { position: number } {
    this.copyRun();
    const { header, position } = this;
    const bytes = this.#bytes.subarray(0, this.size);
    const ends = this.#ends.slice(0, this.count);
    const sections = this.#sections;
    this.#sections = [{ ...sections.at(-1)!, row: 0 }];
    this.position += this.count;
    this.count = this.size = 0;
    this.#bytes = new Uint8Array(0);
    return { bytes, ends, header, sections, position };
  }
}

/** All that a cutter finds in one file. */
export class CutFile {
  readonly records: BatchBuilder;
  /** The records of lists that are known to hold jams. They are numbered apart. */
  readonly jams: BatchBuilder;
  /** As in `FileReport`. */
  readonly sectionTimes: (number | undefined)[] = [undefined];
  irregularities = 0;
  /** The alerts inside those irregularities. */
  copies = 0;
  /** Lists of other things that stand beside a list of alerts. */
  otherLists = 0;
  /** The last records of tables that another header has ended, until they are taken. */
  readonly endedTables: ReturnType<BatchBuilder['take']>[] = [];

  constructor(separator: number) {
    this.records = new BatchBuilder(separator);
    this.jams = new BatchBuilder(separator);
  }
}

export function recordText(
  { bytes, ends }: Pick<CutRecords, 'bytes' | 'ends'>,
  index: number,
): string {
  return utf8(bytes, index === 0 ? 0 : ends[index - 1]! + 1, ends[index]);
}

/** The text of all the records, with the separator between them. */
export function batchText({ bytes, ends }: CutRecords): string {
  return utf8(bytes, 0, ends.at(-1) ?? 0);
}
