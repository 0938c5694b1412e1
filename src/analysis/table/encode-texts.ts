import type { PackedTexts } from './text-dictionary.ts';

const encoder = new TextEncoder();
const MOST_BYTES_PER_UTF16_UNIT = 3;

/** Lays texts end to end in UTF-8. The first has code 1. */
export function encodeTexts(texts: readonly string[]): PackedTexts {
  const ends = new Uint32Array(texts.length + 1);
  const joined = texts.join('');
  const ascii = encoder.encode(joined);
  // One call for all is far quicker than one each, but only in ASCII are the lengths then known.
  if (ascii.length === joined.length) {
    texts.forEach((text, index) => (ends[index + 1] = ends[index]! + text.length));
    return { bytes: ascii, ends };
  }
  const bytes = new Uint8Array(joined.length * MOST_BYTES_PER_UTF16_UNIT);
  texts.forEach((text, index) => (ends[index + 1] = write(text, bytes, ends[index]!)));
  return { bytes: bytes.slice(0, ends[texts.length]), ends };
}

/** @returns Where the text ends. */
function write(text: string, bytes: Uint8Array, start: number): number {
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 0x7f) return start + encoder.encodeInto(text, bytes.subarray(start)).written;
    bytes[start + index] = unit;
  }
  return start + text.length;
}
