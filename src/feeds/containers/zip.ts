import { Reader, ZipReader, type FileEntry } from '@zip.js/zip.js/lib/zip-core-native.js';
import { chunksOf, type Chunks } from '../bytes/source.ts';
import { failedWith, FeedError, overLimit } from '../failures.ts';
import { LIMITS } from '../limits.ts';
import type { RandomAccess } from './input.ts';
import { inReadingOrder, unsupported, workbook } from './signatures.ts';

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

class RangeReader extends Reader<RandomAccess> {
  readonly #file: RandomAccess;

  constructor(file: RandomAccess) {
    super(file);
    this.#file = file;
    this.size = file.size;
  }

  override async readUint8Array(start: number, length: number): Promise<Uint8Array> {
    // The library may keep or transfer what it is given, so it gets a copy.
    return (await this.#file.read(start, Math.min(start + length, this.size))).slice();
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

/** The files of a zip archive, in reading order. Office documents are zips too, and are refused. */
export async function listZip(file: RandomAccess): Promise<ZipEntry[]> {
  const zip = new ZipReader(new RangeReader(file), {
    useWebWorkers: false,
    checkCrc32: true,
    // Nothing is written to a disk, so a name such as `../a` does no harm.
    filenameValidation: 'tolerant',
  });
  const entries: ZipEntry[] = [];
  try {
    for await (const entry of zip.getEntriesGenerator()) {
      if (entry.directory) continue;
      if (entries.length > 2 * LIMITS.files) throw overLimit('too-many-files');
      const open = () => contentOf(entry);
      entries.push({ name: entry.filename, size: entry.uncompressedSize, open });
    }
  } catch (error) {
    throw failedWith('damaged', 'The zip archive is cut off or damaged', error);
  }
  const has = (pattern: RegExp) => entries.some(({ name }) => pattern.test(name));
  if (has(/^(xl\/workbook\.|content\.xml$|Index\/Document\.iwa$)/)) throw workbook();
  if (has(/^\[Content_Types]\.xml$/)) throw unsupported('an Office document');
  const files = inReadingOrder(entries);
  if (files.length === 0) throw new FeedError('empty', 'The zip archive is empty.');
  return files;
}
