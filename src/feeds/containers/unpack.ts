import { Source, type Chunks } from '../bytes/source.ts';
import { FeedError, overLimit } from '../failures.ts';
import { LIMITS } from '../limits.ts';
import { gunzip } from './gzip.ts';
import { readRange, type Input, type RandomAccess } from './input.ts';
import { isGzip, isZip } from './signatures.ts';

/** A file that is no archive, or a file that could not be opened. */
export type Leaf = { name: string; source: Source } | { name: string; error: FeedError };

/** What an input file may grow to, all its levels of archives together. */
class Allowance {
  #left: number;

  constructor(packedBytes: number) {
    this.#left = Math.max(LIMITS.archiveFreeBytes, packedBytes * LIMITS.archiveGrowth);
  }

  get isSpent(): boolean {
    return this.#left < 0;
  }

  spend(bytes: number): void {
    this.#left -= bytes;
    if (this.isSpent) throw overLimit('archive-too-large');
  }

  /** A source whose bytes beyond those `paid` for are spent once, however often it is read. */
  meter(open: () => Chunks, paid = 0): Source {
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

/** A zip is read from its end, so one that comes out of another archive has to be held whole. */
async function hold(name: string, source: Source): Promise<RandomAccess> {
  const parts: Blob[] = [];
  for await (const chunk of source.chunks()) parts.push(new Blob([chunk.slice()]));
  const content = new Blob(parts);
  const { size } = content;
  return { size, read: (start, end) => readRange({ name, size, content }, start, end) };
}

/** The files in an input file, through any gzip and zip around them. */
export function unpack(input: Input, addFiles: (count: number) => void): AsyncGenerator<Leaf> {
  const allowance = new Allowance(input.size);

  async function* open(name: string, source: Source, depth: number): AsyncGenerator<Leaf> {
    try {
      if (depth > LIMITS.nesting) throw overLimit('nested-too-deep');
      const head = await source.head();
      if (isGzip(head))
        yield* open(
          name,
          allowance.meter(() => gunzip(source)),
          depth + 1,
        );
      else if (isZip(head))
        yield* openZip(name, depth === 0 ? input : await hold(name, source), depth);
      else yield { name, source };
    } catch (error) {
      if (!(error instanceof FeedError) || error.code === 'too-many-files') throw error;
      yield { name, error };
    }
  }

  async function* openZip(name: string, file: RandomAccess, depth: number): AsyncGenerator<Leaf> {
    const { listZip } = await import('./zip.ts');
    const entries = await listZip(file);
    addFiles(entries.length - 1);
    allowance.spend(entries.reduce((total, { size }) => total + size, 0));
    for (const entry of entries) {
      yield* open(`${name}/${entry.name}`, allowance.meter(entry.open, entry.size), depth + 1);
      if (allowance.isSpent) return;
    }
  }

  return open(input.name, input.source, 0);
}
