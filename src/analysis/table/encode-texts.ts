import { withRoom } from './growth.ts';
import type { PackedTexts } from './text-dictionary.ts';

const encoder = new TextEncoder();
const MOST_BYTES_PER_UTF16_UNIT = 3;

/** Shared by all calls, since how much room the texts need is known only once they are written. */
let scratch = new Uint8Array(0);

/** Lays texts end to end in UTF-8. The first has code 1. */
export function encodeTexts(texts: readonly string[]): PackedTexts {
  const ends = new Uint32Array(texts.length + 1);
  let bytes = scratch;
  let end = 0;
  for (let index = 0; index < texts.length; index++) {
    const text = texts[index]!;
    bytes = withRoom(bytes, end + text.length * MOST_BYTES_PER_UTF16_UNIT);
    ends[index + 1] = end = write(text, bytes, end);
  }
  scratch = bytes;
  return { bytes: bytes.slice(0, end), ends };
}

/**
 * ASCII is copied by hand, which for a short text is quicker than a call to the encoder.
 *
 * @returns Where the text ends.
 */
function write(text: string, bytes: Uint8Array, start: number): number {
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 0x7f) return start + encoder.encodeInto(text, bytes.subarray(start)).written;
    bytes[start + index] = unit;
  }
  return start + text.length;
}
