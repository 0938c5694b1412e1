import type { Chunks } from '../bytes/source.ts';

/** Not every browser can iterate a stream. */
export async function* chunksOf(stream: ReadableStream<Uint8Array>): Chunks {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // Cancelling a failed stream only repeats the error that reading it has thrown.
    await reader.cancel().catch(() => undefined);
  }
}
