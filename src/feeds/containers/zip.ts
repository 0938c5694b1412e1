import { Reader, ZipReader, type FileEntry } from '@zip.js/zip.js/lib/zip-core-native.js';
import { chunksOf, type Chunks } from '../bytes/source.ts';
import { failedWith, FeedError, overLimit } from '../failures.ts';
import { LIMITS } from '../limits.ts';
import type { RandomAccess } from './input.ts';
import { inReadingOrder, unsupported, workbook } from '../signatures.ts';

export interface ZipEntry {
  name: string;
  /** As the archive declares it. */
  size: number;
  open: () => Chunks;
}

/** By their numbers in the zip format. */
const UNREAD_METHODS = new Map([
  [1, 'Shrink'],
  [6, 'Implode'],
  [12, 'bzip2'],
  [14, 'LZMA'],
  [93, 'Zstandard'],
  [95, 'XZ'],
  [98, 'PPMd'],
]);

/** The library takes several kilobytes for each entry. */
const MOST_ENTRIES_HELD = 15_000;

/** The library asks for a few bytes at a time, and each read of a file has a fixed cost. */
const READ_AHEAD_BYTES = 256 * 1024;

class RangeReader extends Reader<RandomAccess> {
  readonly #file: RandomAccess;
  #last: { start: number; bytes: Uint8Array } = { start: 0, bytes: new Uint8Array(0) };

  constructor(file: RandomAccess) {
    super(file);
    this.#file = file;
    this.size = file.size;
  }

  override async readUint8Array(start: number, length: number): Promise<Uint8Array> {
    const end = Math.min(start + length, this.size);
    let last = this.#last;
    if (start < last.start || end > last.start + last.bytes.length) {
      const ahead = Math.min(Math.max(end, start + READ_AHEAD_BYTES), this.size);
      this.#last = last = { start, bytes: await this.#file.read(start, ahead) };
    }
    // The library may keep or transfer what it is given, so it gets a copy.
    return last.bytes.slice(start - last.start, end - last.start);
  }
}

async function* contentOf(entry: FileEntry): Chunks {
  if (entry.encrypted) throw unsupported('protected by a password', 'Unpack the archive first.');
  const method = UNREAD_METHODS.get(entry.compressionMethod);
  if (method) throw unsupported(`compressed with ${method}`, 'Unpack the archive first.');
  let fail: (error: unknown) => void;
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
    start(controller) {
      fail = (error) => controller.error(error);
    },
  });
  const written = entry.getData(writable).catch((error: unknown) => {
    fail(error);
    return { error };
  });
  try {
    yield* chunksOf(readable);
    const outcome: unknown = await written;
    if (outcome instanceof Object && 'error' in outcome) throw outcome.error;
  } catch (error) {
    throw failedWith('damaged', 'The file is damaged inside its zip archive', error);
  }
}

async function* filesIn(file: RandomAccess): AsyncGenerator<FileEntry> {
  const zip = new ZipReader(new RangeReader(file), {
    useWebWorkers: false,
    checkCrc32: true,
    // Some writers let an entry's two headers differ. The checksum still guards its content.
    checkLocalDirectory: false,
    // Nothing is written to a disk, so a name such as `../a` does no harm.
    filenameValidation: 'tolerant',
  });
  try {
    for await (const entry of zip.getEntriesGenerator()) if (!entry.directory) yield entry;
  } catch (error) {
    throw failedWith('damaged', 'The zip archive is cut off or damaged', error);
  }
}

/** The files of a zip archive, in reading order. Office documents other than .xlsx are refused. */
export async function listZip(file: RandomAccess): Promise<ZipEntry[]> {
  const listed: { name: string; size: number; place: number }[] = [];
  const held = new Map<number, FileEntry>();
  for await (const entry of filesIn(file)) {
    if (listed.length > 2 * LIMITS.files) throw overLimit('too-many-files');
    if (held.size < MOST_ENTRIES_HELD) held.set(listed.length, entry);
    listed.push({ name: entry.filename, size: entry.uncompressedSize, place: listed.length });
  }
  refuseDocuments(listed.map(({ name }) => name));
  const files = inReadingOrder(listed);
  if (files.length === 0) throw new FeedError('empty', 'The zip archive is empty.');

  /** Goes through the archive's list again, for the entries that are to be read next. */
  async function holdFrom(start: number): Promise<void> {
    const wanted = new Set(files.slice(start, start + MOST_ENTRIES_HELD).map(({ place }) => place));
    let place = 0;
    held.clear();
    for await (const entry of filesIn(file)) {
      if (wanted.has(place)) held.set(place, entry);
      if (held.size === wanted.size) break;
      place++;
    }
  }

  return files.map(({ name, size, place }, index) => ({
    name,
    size,
    async *open() {
      if (!held.has(place)) await holdFrom(index);
      yield* contentOf(held.get(place)!);
    },
  }));
}

function refuseDocuments(names: string[]): void {
  if (names.includes('xl/workbook.xml')) return;
  if (names.some((name) => /^(xl\/workbook\.|content\.xml$|Index\/Document\.iwa$)/.test(name)))
    throw workbook();
  if (names.includes('[Content_Types].xml')) throw unsupported('an Office document');
}
