import { chunksOf, type Chunks, type Source } from '../bytes/source.ts';
import { FeedError } from '../failures.ts';

/** Deflate can grow a thousandfold in one step, so it is fed in small pieces. */
const PIECE_BYTES = 16 * 1024;
const OUTPUT_BYTES = 64 * 1024;
/** To zlib, this says: the largest window, inside gzip's header and checksum. */
const GZIP_WINDOW = 15 + 16;
const MEMBER_START = 0x1f;
/** What may follow a member: zeros from tapes, white space from scripts, and DOS's end-of-file mark. */
const PADDING = new Set([0, 0x09, 0x0a, 0x0d, 0x1a, 0x20]);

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

/** Slower, but it reads and checks every member, and gives all that precedes a break. */
async function* inflateMembers(source: Source): Chunks {
  const pako = await import('pako');
  const stream = new pako.ZStream();
  pako.zlibInflateInit2(stream, GZIP_WINDOW);
  let isInMember = true;
  for await (const piece of piecesOf(source)) {
    Object.assign(stream, { input: piece, next_in: 0, avail_in: piece.length });
    do {
      while (!isInMember && stream.avail_in > 0 && PADDING.has(piece[stream.next_in]!)) {
        stream.next_in++;
        stream.avail_in--;
      }
      if (!isInMember && stream.avail_in === 0) break;
      if (!isInMember && piece[stream.next_in] !== MEMBER_START)
        throw damaged('other data follows its end');
      if (stream.avail_out === 0) {
        Object.assign(stream, {
          output: new Uint8Array(OUTPUT_BYTES),
          next_out: 0,
          avail_out: OUTPUT_BYTES,
        });
      }
      const start = stream.next_out;
      const status = pako.zlibInflate(stream, pako.Z_NO_FLUSH);
      if (stream.next_out > start) yield stream.output.subarray(start, stream.next_out);
      if (status === pako.Z_DATA_ERROR) throw damaged(stream.msg);
      isInMember = status !== pako.Z_STREAM_END;
      if (!isInMember) pako.zlibInflateReset(stream);
    } while (stream.avail_in > 0 || stream.avail_out === 0);
  }
  if (isInMember) throw new FeedError('cut-off', 'The gzip file is cut off.');
}

function damaged(fault: string): FeedError {
  const cause = /(data|length) check/.test(fault) ? 'it fails its checksum' : fault;
  return new FeedError('damaged', `The gzip file is damaged: ${cause}.`);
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
    for await (const bytes of inflateMembers(source)) {
      if (bytes.length > delivered) yield bytes.subarray(delivered);
      delivered = Math.max(0, delivered - bytes.length);
    }
  }
}
