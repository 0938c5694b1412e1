import { concat, NO_BYTES } from './bytes.ts';

export type Chunks = AsyncGenerator<Uint8Array, void>;

const CHUNK_BYTES = 512 * 1024;

/** Makes every chunk but the last the same size. Bytes that precede an error are not lost. */
async function* inEvenChunks(pieces: AsyncIterable<Uint8Array>): Chunks {
  let held: Uint8Array[] = [];
  let room = CHUNK_BYTES;
  const release = () => {
    const chunk = held.length === 1 ? held[0]! : concat(held);
    held = [];
    room = CHUNK_BYTES;
    return chunk;
  };
  try {
    for await (const piece of pieces) {
      for (let start = 0; start < piece.length;) {
        const part = piece.subarray(start, start + room);
        held.push(part);
        start += part.length;
        room -= part.length;
        if (room === 0) yield release();
      }
    }
  } catch (error) {
    if (held.length > 0) yield release();
    throw error;
  }
  if (held.length > 0) yield release();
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
  readonly #open: () => AsyncIterable<Uint8Array>;
  #peeked: ReturnType<typeof peek> | undefined;
  #peekedIsSpent = false;

  constructor(open: () => AsyncIterable<Uint8Array>) {
    this.#open = open;
  }

  /** The first chunk. Looking at it costs nothing, as the first reading carries on from it. */
  async head(): Promise<Uint8Array> {
    this.#peeked ??= peek(inEvenChunks(this.#open()));
    return (await this.#peeked).head;
  }

  async *chunks(): Chunks {
    if (this.#peeked && !this.#peekedIsSpent) {
      this.#peekedIsSpent = true;
      yield* (await this.#peeked).chunks;
    } else {
      yield* inEvenChunks(this.#open());
    }
  }
}
