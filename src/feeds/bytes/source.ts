import { NO_BYTES } from './bytes.ts';

/** Fresh memory costs more than reading does, so a chunk lasts only until the next is asked for. */
export type Chunks = AsyncGenerator<Uint8Array, void>;

type Pieces = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

const CHUNK_BYTES = 512 * 1024;

/** Makes every chunk but the last the same size. Bytes that precede an error are not lost. */
async function* inEvenChunks(pieces: Pieces, size = Infinity): Chunks {
  let buffer = NO_BYTES;
  let filled = 0;
  let left = size;
  try {
    for await (const piece of pieces) {
      for (let start = 0; start < piece.length;) {
        const part = piece.subarray(start, start + CHUNK_BYTES - filled);
        start += part.length;
        left -= part.length;
        if (filled === 0 && (part.length === CHUNK_BYTES || left === 0)) {
          yield part;
          continue;
        }
        if (buffer === NO_BYTES) buffer = new Uint8Array(CHUNK_BYTES);
        buffer.set(part, filled);
        filled = (filled + part.length) % CHUNK_BYTES;
        if (filled === 0) yield buffer;
      }
    }
  } catch (error) {
    if (filled > 0) yield buffer.subarray(0, filled);
    throw error;
  }
  if (filled > 0) yield buffer.subarray(0, filled);
}

/** A look at the first chunk, and all the chunks still to be read. */
export async function peek(chunks: Chunks): Promise<{ head: Uint8Array; chunks: Chunks }> {
  let first = await chunks.next();
  while (first.value?.length === 0) first = await chunks.next();
  if (first.done) return { head: NO_BYTES, chunks };
  async function* replay(head: Uint8Array): Chunks {
    try {
      yield head;
      yield* chunks;
    } finally {
      await chunks.return();
    }
  }
  return { head: first.value, chunks: replay(first.value) };
}

/** A stream of bytes that can be looked into, and read from its start any number of times. */
export class Source {
  readonly #open: () => Pieces;
  readonly #size: number | undefined;
  #peeked: ReturnType<typeof peek> | undefined;

  /** @param size Spares a small file a copy, where it is known for sure. */
  constructor(open: () => Pieces, size?: number) {
    this.#open = open;
    this.#size = size;
  }

  /** The first chunk. Looking at it costs nothing, as the next reading carries on from it. */
  async head(): Promise<Uint8Array> {
    this.#peeked ??= peek(inEvenChunks(this.#open(), this.#size));
    return (await this.#peeked).head;
  }

  async *chunks(): Chunks {
    const peeked = this.#peeked;
    this.#peeked = undefined;
    yield* peeked ? (await peeked).chunks : inEvenChunks(this.#open(), this.#size);
  }
}

const busyReaders = new Set<object>();

/**
 * Keeps a reader alive until its read ends. Chromium does not count a pending read as a use, so it
 * may collect the stream and all the code that waits for it, which then never goes on.
 */
export function holding<Result>(reader: object, read: Promise<Result>): Promise<Result> {
  busyReaders.add(reader);
  return read.finally(() => busyReaders.delete(reader));
}

/** Not every browser can iterate a stream. */
export async function* chunksOf(stream: ReadableStream<Uint8Array>): Chunks {
  const reader = stream.getReader();
  const read = () => holding(reader, reader.read());
  try {
    for (let next = await read(); !next.done; next = await read()) yield next.value;
  } finally {
    // Cancelling a failed stream only repeats the error that reading it has thrown.
    await reader.cancel().catch(() => undefined);
  }
}

export async function blobOf(chunks: Chunks): Promise<Blob> {
  const parts: Blob[] = [];
  for await (const chunk of chunks) parts.push(new Blob([chunk.slice()]));
  return new Blob(parts);
}
