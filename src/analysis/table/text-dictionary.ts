/** The distinct texts of a column, numbered from 1. Some may be in use by no row. */
export interface TextDictionary {
  /** The highest code. An array indexed by code needs `size + 1` places. */
  readonly size: number;
  /** The text behind a code, decoded on demand. Code 0 gives `''`. */
  text(code: number): string;
}

/** Texts laid end to end in UTF-8. The text of a code runs from `ends[code - 1]` to `ends[code]`. */
export interface PackedTexts {
  readonly bytes: Uint8Array;
  readonly ends: Uint32Array;
}

// A text that opens with U+FEFF must come back as it went in.
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** A call to the decoder costs as much as thousands of its bytes, so texts in a row share one. */
const TEXTS_READ_AHEAD = 256;

export function dictionaryOf({ bytes, ends }: PackedTexts): TextDictionary {
  const size = ends.length - 1;
  const decode = (first: number, last: number) =>
    decoder.decode(bytes.subarray(ends[first - 1], ends[last]));
  let previous = -1;
  /** Only in ASCII does a text stand at the same place in the string as in the bytes. */
  let run = { first: 0, last: 0, text: '', isAscii: false };

  function text(code: number): string {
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
  }
  return { size, text };
}

/** Stands in for the reporters' names where they are withheld. */
export function numberedReporters(size: number): TextDictionary {
  return { size, text: (code) => (code === 0 ? '' : `Reporter ${code}`) };
}
