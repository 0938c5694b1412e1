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

export function dictionaryOf({ bytes, ends }: PackedTexts): TextDictionary {
  return {
    size: ends.length - 1,
    text: (code) => (code === 0 ? '' : decoder.decode(bytes.subarray(ends[code - 1], ends[code]))),
  };
}

/** Stands in for the reporters' names where they are withheld. */
export function numberedReporters(size: number): TextDictionary {
  return { size, text: (code) => (code === 0 ? '' : `Reporter ${code}`) };
}
