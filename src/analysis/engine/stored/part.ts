import { StoredTableError, type PartName } from './stored-table.ts';

const FORMAT_VERSION = 2;
/** `MLPT` as a little-endian word. */
const MAGIC = 0x54504c4d;
/** Four words: the magic, the version, and the header's length and checksum. */
const PREAMBLE_BYTES = 16;

const ARRAY_TYPES = { u8: Uint8Array, u16: Uint16Array, u32: Uint32Array, f64: Float64Array };
export type Section = Uint8Array | Uint16Array | Uint32Array | Float64Array;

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

/** An opened part. Its sections are read, and checked, one at a time when they are asked for. */
export interface Part<Meta> {
  meta: Meta;
  sectionNames: string[];
  read(name: string): Promise<Section>;
}

/** Lays out named arrays behind a JSON header, as docs/table-format.md describes. */
export function writePart(part: PartName, meta: object, arrays: [string, Section][]): Blob {
  let end = 0;
  const sections = arrays.map(([name, array]): SectionEntry => {
    const offset = end;
    end += array.byteLength;
    return { name, type: typeOf(array), offset, bytes: end - offset, checksum: checksum(array) };
  });
  const header = new TextEncoder().encode(JSON.stringify({ part, meta, sections }));
  const preamble = Uint32Array.of(MAGIC, FORMAT_VERSION, header.length, checksum(header));
  // No array here is backed by shared memory, which a Blob would refuse.
  const body = arrays.map(([, array]) => array as Uint8Array<ArrayBuffer>);
  return new Blob([preamble, header, ...body], { type: 'application/octet-stream' });
}

/** @throws {StoredTableError} when the Blob is not that part, whole, in a version that is known. */
export async function openPart<Meta>(blob: Blob, part: PartName): Promise<Part<Meta>> {
  const damaged = (fault: string) => new StoredTableError('damaged', `its ${part} part ${fault}`);
  const bytesAt = async (start: number, length: number, expectedSum?: number) => {
    if (start + length > blob.size) throw damaged('is cut short');
    const buffer = await blob.slice(start, start + length).arrayBuffer();
    if (expectedSum !== undefined && checksum(new Uint8Array(buffer)) !== expectedSum) {
      throw damaged('fails its checksum');
    }
    return buffer;
  };

  const [magic, version = 0, headerBytes = 0, headerSum] = new Uint32Array(
    await bytesAt(0, PREAMBLE_BYTES),
  );
  if (magic !== MAGIC || version === 0) throw damaged('is not in the table format');
  if (version > FORMAT_VERSION) throw new StoredTableError('newer', `table format ${version}`);

  const headerText = new TextDecoder().decode(
    await bytesAt(PREAMBLE_BYTES, headerBytes, headerSum),
  );
  const header = JSON.parse(headerText) as Header<Meta>;
  if (header.part !== part) throw damaged(`was swapped with its ${header.part} part`);
  const bodyStart = PREAMBLE_BYTES + headerBytes;
  const size = header.sections.reduce((sum, { bytes }) => sum + bytes, bodyStart);
  if (blob.size !== size) throw damaged(blob.size < size ? 'is cut short' : 'is too long');

  return {
    meta: header.meta,
    sectionNames: header.sections.map(({ name }) => name),
    async read(name) {
      const entry = header.sections.find((section) => section.name === name);
      if (!entry) throw damaged(`lacks ${name}`);
      const start = bodyStart + entry.offset;
      return new ARRAY_TYPES[entry.type](await bytesAt(start, entry.bytes, entry.checksum));
    },
  };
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
