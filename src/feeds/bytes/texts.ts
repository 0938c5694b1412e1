/** Texts laid end to end in UTF-8. The text of a code runs from `ends[code - 1]` to `ends[code]`. */
export interface Texts {
  readonly bytes: Uint8Array;
  readonly ends: Uint32Array;
}

const encoder = new TextEncoder();
const MOST_BYTES_PER_CHARACTER = 3;

// A text that opens with U+FEFF must come back as it went in.
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** A call to the decoder costs as much as thousands of its bytes, so texts in a row share one. */
const TEXTS_READ_AHEAD = 256;

/** Gives the text behind a code, decoded on demand. Code 0 gives `''`. */
export function textDecoder({ bytes, ends }: Texts): (code: number) => string {
  const size = ends.length - 1;
  const decode = (first: number, last: number) =>
    decoder.decode(bytes.subarray(ends[first - 1], ends[last]));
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
