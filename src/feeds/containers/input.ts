import { holding, Source, type Chunks } from '../bytes/source.ts';
import { failedWith, FeedError } from '../failures.ts';
import type { InputFile } from '../types.ts';

export interface RandomAccess {
  size: number;
  read: (start: number, end: number) => Promise<Uint8Array>;
}

/** A read has a fixed cost in a browser, so each takes several chunks' worth. */
const READ_BYTES = 2 * 1024 * 1024;

export async function readRange(
  { content }: InputFile,
  start: number,
  end: number,
): Promise<Uint8Array> {
  try {
    if (typeof content !== 'function') {
      // Slicing makes a browser wait for another process, which tells over thousands of small files.
      const part = start === 0 && end === content.size ? content : content.slice(start, end);
      return new Uint8Array(await part.arrayBuffer());
    }
    // A plain view, because a subclass such as Node's Buffer slices without copying.
    const bytes = await content(start, end);
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  } catch (error) {
    throw failedWith('unreadable', 'The file could not be read', error);
  }
}

/** An input file being read, from start to end or at random, which knows how far it has got. */
export class Input implements RandomAccess {
  readonly name: string;
  readonly size: number;
  readonly source: Source;
  onProgress: ((bytes: number) => void) | undefined;
  readonly #file: InputFile;
  readonly #signal: AbortSignal | undefined;
  #streamed = 0;
  #readAtRandom = 0;

  constructor(file: InputFile, signal: AbortSignal | undefined) {
    this.name = file.name;
    this.size = file.size;
    this.source = new Source(() => this.#stream(), file.size);
    this.#file = file;
    this.#signal = signal;
  }

  read(start: number, end: number): Promise<Uint8Array> {
    this.#readAtRandom += end - start;
    this.#report();
    return readRange(this.#file, start, end);
  }

  /** Starts reading early, so that a folder of small files is not read one wait at a time. */
  prefetch(): void {
    this.source.head().catch(keptForLater);
  }

  async *#stream(): Chunks {
    let done = 0;
    for await (const bytes of streamBlob(this.#file) ?? readRanges(this.#file)) {
      done += bytes.length;
      if (done > this.size) break;
      this.#streamed = Math.max(this.#streamed, done);
      this.#report();
      yield bytes;
    }
    if (done !== this.size) throw fileChanged();
  }

  throwIfAborted(): void {
    this.#signal?.throwIfAborted();
  }

  #report(): void {
    this.throwIfAborted();
    this.onProgress?.(Math.min(this.size, Math.max(this.#streamed, this.#readAtRandom)));
  }
}

const fileChanged = () => new FeedError('unreadable', 'The file changed while it was being read.');

async function* readRanges(file: InputFile): Chunks {
  const readFrom = (start: number) => {
    const bytes = readRange(file, start, Math.min(start + READ_BYTES, file.size));
    bytes.catch(keptForLater);
    return bytes;
  };
  let next = readFrom(0);
  for (let start = 0; start < Math.max(file.size, 1); start += READ_BYTES) {
    const end = Math.min(start + READ_BYTES, file.size);
    const bytes = await next;
    if (bytes.length !== end - start) throw fileChanged();
    if (end < file.size) next = readFrom(end);
    yield bytes;
  }
}

/** Reads a large Blob into one buffer over and over, where the engine can. */
function streamBlob({ content, size }: InputFile): Chunks | undefined {
  if (typeof content === 'function' || size <= READ_BYTES) return undefined;
  try {
    return chunksInOneBuffer(content.stream().getReader({ mode: 'byob' }));
  } catch {
    return undefined;
  }
}

async function* chunksInOneBuffer(reader: ReadableStreamBYOBReader): Chunks {
  const readInto = (buffer: ArrayBuffer) => holding(reader, reader.read(new Uint8Array(buffer)));
  try {
    let next = await readInto(new ArrayBuffer(READ_BYTES));
    for (; !next.done; next = await readInto(next.value.buffer)) yield next.value;
  } catch (error) {
    throw failedWith('unreadable', 'The file could not be read', error);
  } finally {
    await reader.cancel().catch(keptForLater);
  }
}

/** The error of a read that was started early is thrown where the read is awaited. */
function keptForLater(): undefined {
  return undefined;
}
