import { blobOf, Source, type Chunks } from '../bytes/source.ts';
import { asFeedError, FeedError, overLimit, parquetTooLarge } from '../failures.ts';
import { LIMITS } from '../limits.ts';
import type { Notice, NoticeCode } from '../notices.ts';
import type { Dialect } from '../settings.ts';
import { gunzip } from './gzip.ts';
import { readRange, type Input, type RandomAccess } from './input.ts';
import { isGzip, isParquet, isZip } from '../signatures.ts';
import type { ZipEntry } from './zip.ts';

/** A Parquet file that is too large to be read with all its columns. */
export interface LargeTable {
  /** Tells `source` that it may leave out these columns from now on. */
  leaveOut: (columns: Iterable<string>) => void;
  /** Its own bytes, which are the same whatever is left out. */
  file: Source;
  allColumns: Source;
}

export interface Content {
  source: Source;
  convertedFrom?: Dialect['convertedFrom'];
  /** What converting it noticed, once it has been read. */
  notices?: () => Notice[];
  large?: LargeTable;
}

/** A file that is no archive, a file that could not be opened, or a sheet that is not read. */
export type Leaf = { name: string } & (Content | { error: FeedError } | { skippedAs: NoticeCode });

/** What an input file may grow to, all its levels of archives together. */
class Allowance {
  readonly #refuse: () => FeedError;
  #left: number;

  constructor(packedBytes: number, freeBytes: number, refuse: () => FeedError) {
    this.#left = Math.max(freeBytes, packedBytes * LIMITS.archiveGrowth);
    this.#refuse = refuse;
  }

  get isSpent(): boolean {
    return this.#left < 0;
  }

  spend(bytes: number): void {
    this.#left -= bytes;
    if (this.isSpent) throw this.#refuse();
  }

  /** A source whose bytes beyond those `paid` for are spent once, however often it is read. */
  meter(open: () => Chunks | Iterable<Uint8Array>, paid = 0): Source {
    const spendUpTo = (position: number) => {
      const due = Math.max(0, position - paid);
      paid += due;
      this.spend(due);
    };
    return new Source(async function* () {
      let position = 0;
      for await (const bytes of open()) {
        spendUpTo((position += bytes.length));
        yield bytes;
      }
    });
  }
}

/** Zip and Parquet are read from their ends, so one that comes out of an archive is held whole. */
async function hold(name: string, source: Source): Promise<RandomAccess> {
  const content = await blobOf(source.chunks());
  const { size } = content;
  return { size, read: (start, end) => readRange({ name, size, content }, start, end) };
}

/**
 * The files in an input file, through any gzip and zip around them. A workbook gives its
 * sheets as CSV, and Parquet gives JSON Lines, so that all else is the same as for text.
 */
export function unpack(input: Input, addFiles: (count: number) => void): AsyncGenerator<Leaf> {
  const allowance = new Allowance(input.size, LIMITS.archiveFreeBytes, () =>
    overLimit('archive-too-large'),
  );
  const allowParquet = () => new Allowance(input.size, LIMITS.parquetFreeBytes, parquetTooLarge);
  const parquetAllowance = allowParquet();

  async function* open(name: string, source: Source, depth: number): AsyncGenerator<Leaf> {
    try {
      if (depth > LIMITS.nesting) throw overLimit('nested-too-deep');
      const head = await source.head();
      const whole = async () => (depth === 0 ? input : hold(name, source));
      if (isGzip(head)) {
        const content = allowance.meter(() => gunzip(source));
        yield* open(name, content, depth + 1);
      } else if (isZip(head)) {
        yield* openZip(name, await whole(), depth);
      } else if (isParquet(head)) {
        yield { name, ...(await openTable(source, await whole())) };
      } else {
        yield { name, source };
      }
    } catch (error) {
      input.throwIfAborted();
      if (error instanceof FeedError && error.code === 'too-many-files') throw error;
      yield { name, error: asFeedError(error) };
    }
  }

  async function openTable(file: Source, access: RandomAccess): Promise<Content> {
    const { openParquet } = await import('./parquet.ts');
    const { lines, isLarge } = await openParquet(access);
    const unused = new Set<string>();
    const large: LargeTable = {
      leaveOut(columns) {
        for (const column of columns) unused.add(column);
      },
      file,
      allColumns: allowParquet().meter(() => lines()),
    };
    const source = parquetAllowance.meter(() => lines(unused));
    return { source, convertedFrom: 'parquet', ...(isLarge && { large }) };
  }

  async function* openZip(name: string, file: RandomAccess, depth: number): AsyncGenerator<Leaf> {
    const { listZip } = await import('./zip.ts');
    const entries = await listZip(file);
    const isWorkbook = entries.some((entry) => entry.name === 'xl/workbook.xml');
    if (!isWorkbook) addFiles(entries.length - 1);
    allowance.spend(entries.reduce((total, { size }) => total + size, 0));
    if (isWorkbook) {
      yield* openWorkbook(name, entries);
      return;
    }
    for (const entry of entries) {
      yield* open(`${name}/${entry.name}`, allowance.meter(entry.open, entry.size), depth + 1);
      if (allowance.isSpent) return;
    }
  }

  async function* openWorkbook(name: string, entries: ZipEntry[]): AsyncGenerator<Leaf> {
    const { readWorkbook } = await import('./workbook.ts');
    for (const sheet of await readWorkbook(entries)) {
      const content =
        'open' in sheet
          ? {
              source: allowance.meter(sheet.open),
              convertedFrom: 'xlsx' as const,
              notices: sheet.notices,
            }
          : sheet;
      yield { ...content, name: `${name}/${sheet.name}` };
    }
  }

  return open(input.name, input.source, 0);
}
