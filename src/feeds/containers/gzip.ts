import type { Chunks, Source } from '../bytes/source.ts';
import { failedWith, FeedError } from '../failures.ts';
import { chunksOf } from './streams.ts';

/** Deflate can grow a thousandfold in one step, so it is fed in small pieces. */
const PIECE_BYTES = 16 * 1024;
const UNEXPECTED_END = 0;

async function* piecesOf(source: Source): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
  for await (const chunk of source.chunks()) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) yield chunk.slice(at, at + PIECE_BYTES);
  }
}

function inflateNatively(source: Source): Chunks {
  const pieces = piecesOf(source);
  const compressed = new ReadableStream<Uint8Array<ArrayBuffer>>({
    async pull(controller) {
      const next = await pieces.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
    cancel: () => pieces.return().then(() => undefined),
  });
  return chunksOf(compressed.pipeThrough<Uint8Array>(new DecompressionStream('gzip')));
}

/** Slower, and blind to checksums, but it reads every member, and all that precedes a break. */
async function* inflateLeniently(source: Source, onMember: () => void): Chunks {
  const { Gunzip } = await import('fflate');
  const output: Uint8Array[] = [];
  const inflater = new Gunzip((bytes) => output.push(bytes));
  inflater.onmember = onMember;
  try {
    for await (const piece of piecesOf(source)) {
      inflater.push(piece);
      yield* output.splice(0);
    }
    inflater.push(new Uint8Array(0), true);
    yield* output;
  } catch (error) {
    yield* output;
    if (error instanceof Error && 'code' in error && error.code === UNEXPECTED_END) {
      throw new FeedError('cut-off', 'The gzip file is cut off.');
    }
    throw failedWith('damaged', 'The gzip file is damaged', error);
  }
}

/** The content of a gzip file. Browsers stop after its first member; a library goes on from there. */
export async function* gunzip(source: Source): Chunks {
  let delivered = 0;
  try {
    for await (const bytes of inflateNatively(source)) {
      delivered += bytes.length;
      yield bytes;
    }
  } catch {
    let members = 1;
    for await (const bytes of inflateLeniently(source, () => members++)) {
      if (bytes.length > delivered) yield bytes.subarray(delivered);
      delivered = Math.max(0, delivered - bytes.length);
    }
    if (members === 1) {
      throw new FeedError('damaged', 'The gzip file is damaged: it fails its checksum.');
    }
  }
}
