import { StoredTableError, type PartName } from './stored-table.ts';

const FORMAT_VERSION = 3;
/** A whole table is still written in this version, which programs of that time can read. */
export const WHOLE_TABLE_VERSION = 2;
/** `MLPT` as a little-endian word. */
const MAGIC = 0x54504c4d;
/** Four words: the magic, the version, and the header's length and checksum. */
const PREAMBLE_BYTES = 16;
/** Most headers fit in this, so that one read opens a part. */
const OPENING_BYTES = 12_288;

const ARRAY_TYPES = { u8: Uint8Array, u16: Uint16Array, u32: Uint32Array, f64: Float64Array };
export type Section = Uint8Array | Uint16Array | Uint32Array | Float64Array;

export type Sections = ReadonlyMap<string, Section>;

interface SectionEntry {
  name: string;
  type: keyof typeof ARRAY_TYPES;
  /** Counted from the end of the header. */
  offset: number;
  bytes: number;
  checksum: number;
}

interface Header<Meta> {
  part: PartName;
  meta: Meta;
  sections: SectionEntry[];
}

/** An opened part. Its sections are read, and checked, when they are asked for. */
export interface Part<Meta> {
  meta: Meta;
  sectionNames: string[];
  /** The sections whose names pass a test. Each read costs time, so neighbours are read together. */
  read(isWanted: (name: string) => boolean): Promise<Sections>;
}

/** Lays out named arrays behind a JSON header, as docs/table-format.md describes. */
export function writePart(
  part: PartName,
  meta: object,
  arrays: [string, Section][],
  version = FORMAT_VERSION,
): Blob {
  let end = 0;
  const sections = arrays.map(([name, array]): SectionEntry => {
    const offset = end;
    end += array.byteLength;
    return { name, type: typeOf(array), offset, bytes: end - offset, checksum: checksum(array) };
  });
  const header = new TextEncoder().encode(JSON.stringify({ part, meta, sections }));
  const preamble = Uint32Array.of(MAGIC, version, header.length, checksum(header));
  // No array here is backed by shared memory, which a Blob would refuse.
  const body = arrays.map(([, array]) => array as Uint8Array<ArrayBuffer>);
  return new Blob([preamble, header, ...body], { type: 'application/octet-stream' });
}

/** @throws {StoredTableError} when the Blob is not that part, whole, in a version that is known. */
export async function openPart<Meta>(blob: Blob, part: PartName): Promise<Part<Meta>> {
  const damaged = (fault: string) => new StoredTableError('damaged', `its ${part} part ${fault}`);
  const bytesAt = async (start: number, length: number) => {
    if (start + length > blob.size) throw damaged('is cut short');
    return blob.slice(start, start + length).arrayBuffer();
  };
  const checked = <Checked extends ArrayBufferView>(array: Checked, expectedSum?: number) => {
    if (checksum(array) !== expectedSum) throw damaged('fails its checksum');
    return array;
  };

  let opening = await bytesAt(0, Math.max(Math.min(blob.size, OPENING_BYTES), PREAMBLE_BYTES));
  const [magic, version = 0, headerBytes = 0, headerSum] = new Uint32Array(opening, 0, 4);
  if (magic !== MAGIC || version === 0) throw damaged('is not in the table format');
  if (version > FORMAT_VERSION) throw new StoredTableError('newer', `table format ${version}`);
  if (PREAMBLE_BYTES + headerBytes > opening.byteLength)
    opening = await bytesAt(0, PREAMBLE_BYTES + headerBytes);

  const headerText = new TextDecoder().decode(
    checked(new Uint8Array(opening, PREAMBLE_BYTES, headerBytes), headerSum),
  );
  const header = JSON.parse(headerText) as Header<Meta>;
  if (header.part !== part) throw damaged(`was swapped with its ${header.part} part`);
  const bodyStart = PREAMBLE_BYTES + headerBytes;
  const size = header.sections.reduce((sum, { bytes }) => sum + bytes, bodyStart);
  if (blob.size !== size) throw damaged(blob.size < size ? 'is cut short' : 'is too long');

  async function readRun(entries: SectionEntry[]): Promise<[string, Section][]> {
    const start = entries[0]!.offset;
    const buffer = await bytesAt(
      bodyStart + start,
      entries.at(-1)!.offset + entries.at(-1)!.bytes - start,
    );
    // An array must start on a multiple of its width, and one that is kept must not hold the others.
    return entries.map(({ name, type, offset, bytes, checksum: sum }) => {
      const own =
        entries.length > 1 ? buffer.slice(offset - start, offset - start + bytes) : buffer;
      return [name, checked(new ARRAY_TYPES[type](own), sum)];
    });
  }

  return {
    meta: header.meta,
    sectionNames: header.sections.map(({ name }) => name),
    async read(isWanted) {
      const runs = neighbours(header.sections.filter(({ name }) => isWanted(name)));
      return new Map((await Promise.all(runs.map(readRun))).flat());
    },
  };
}

/** Beyond this, a read of its own costs less than copying a section out of a shared one. */
const LARGEST_SHARED_BYTES = 256 * 1024;

function neighbours(entries: SectionEntry[]): SectionEntry[][] {
  const runs: SectionEntry[][] = [];
  for (const entry of entries) {
    const last = runs.at(-1)?.at(-1);
    const joins =
      last &&
      last.offset + last.bytes === entry.offset &&
      Math.max(last.bytes, entry.bytes) < LARGEST_SHARED_BYTES;
    if (joins) runs.at(-1)!.push(entry);
    else runs.push([entry]);
  }
  return runs;
}

function typeOf(array: Section): SectionEntry['type'] {
  if (array instanceof Float64Array) return 'f64';
  if (array instanceof Uint32Array) return 'u32';
  return array instanceof Uint16Array ? 'u16' : 'u8';
}

const FNV_OFFSET = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;

/**
 * FNV-1a over 32-bit words, with a rotation so that high bits reach the low ones. Each step can be
 * undone, so a change within one word always shows. The array must start on a 4-byte boundary.
 */
function checksum({ buffer, byteOffset, byteLength }: ArrayBufferView): number {
  const words = new Int32Array(buffer, byteOffset, Math.floor(byteLength / 4));
  const rest = new Uint8Array(buffer, byteOffset + words.byteLength, byteLength % 4);
  return mix(mix(FNV_OFFSET, words), Int32Array.from(rest)) >>> 0;
}

function mix(sum: number, words: Int32Array): number {
  for (let index = 0; index < words.length; index++) {
    sum = Math.imul(((sum << 13) | (sum >>> 19)) ^ words[index]!, FNV_PRIME);
  }
  return sum;
}
