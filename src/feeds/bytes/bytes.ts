export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const COMMA = 0x2c;

export const NO_BYTES: Uint8Array = new Uint8Array(0);

const decoder = new TextDecoder();

export function utf8(bytes: Uint8Array, start = 0, end = bytes.length): string {
  return decoder.decode(bytes.subarray(start, end));
}

/** A view reads four bytes at a time from any place, which a typed array cannot. */
export function wordsOf({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

export function concat(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** `left` and then `right`, with no copy when there is nothing on the left. */
export function append(left: Uint8Array, right: Uint8Array): Uint8Array {
  return left.length === 0 ? right : concat([left, right]);
}

/** Whether `bytes` hold `signature` at `offset`. Each of its characters stands for one byte. */
export function hasAt(bytes: Uint8Array, offset: number, signature: string): boolean {
  for (let index = 0; index < signature.length; index++) {
    if (bytes[offset + index] !== signature.charCodeAt(index)) return false;
  }
  return true;
}

export const UTF8_BOM = '\xef\xbb\xbf';

/** The first offset from `start` that holds neither white space nor a control character. */
export function skipSpace(bytes: Uint8Array, start: number, end = bytes.length): number {
  let at = start;
  while (at < end && bytes[at]! <= SPACE) at++;
  return at;
}

/** Texts laid end to end in UTF-8. The text of a code runs from `ends[code - 1]` to `ends[code]`. */
export interface Texts {
  readonly bytes: Uint8Array;
  readonly ends: Uint32Array;
}

const encoder = new TextEncoder();
const MOST_BYTES_PER_CHARACTER = 3;

// A text that opens with U+FEFF must come back as it went in.
const exactDecoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** A call to the decoder costs as much as thousands of its bytes, so texts in a row share one. */
const TEXTS_READ_AHEAD = 256;

/** Gives the text behind a code, decoded on demand. Code 0 gives `''`. */
export function textDecoder({ bytes, ends }: Texts): (code: number) => string {
  const size = ends.length - 1;
  const decode = (first: number, last: number) =>
    exactDecoder.decode(bytes.subarray(ends[first - 1], ends[last]));
  let previous = -1;
  /** Only in ASCII does a text stand at the same place in the string as in the bytes. */
  let run = { first: 0, last: 0, text: '', isAscii: false };

  return (code) => {
    if (code === 0) return '';
    if (code === previous + 1 && (code < run.first || code > run.last)) {
      const last = Math.min(code + TEXTS_READ_AHEAD, size);
      const decoded = decode(code, last);
      const isAscii = decoded.length === ends[last]! - ends[code - 1]!;
      run = { first: code, last, text: decoded, isAscii };
    }
    previous = code;
    if (!run.isAscii || code < run.first || code > run.last) return decode(code, code);
    const start = ends[run.first - 1]!;
    return run.text.slice(ends[code - 1]! - start, ends[code]! - start);
  };
}

/** The first text gets code 1. */
export function encodeTexts(texts: readonly (string | undefined)[]): Texts {
  const ends = new Uint32Array(texts.length + 1);
  for (let index = 0; index < texts.length; index++) {
    ends[index + 1] = ends[index]! + (texts[index]?.length ?? 0);
  }
  // One call to the encoder will do for ASCII, in which each character is one byte.
  let bytes = encoder.encode(texts.join(''));
  if (bytes.length === ends.at(-1)) return { bytes, ends };

  bytes = new Uint8Array(ends.at(-1)! * MOST_BYTES_PER_CHARACTER);
  texts.forEach((text = '', index) => {
    ends[index + 1] = ends[index]! + encoder.encodeInto(text, bytes.subarray(ends[index])).written;
  });
  return { bytes: bytes.slice(0, ends.at(-1)), ends };
}
