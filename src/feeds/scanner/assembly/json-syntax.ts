// Each function checks one piece of JSON as strictly as `JSON.parse`, and returns where it ends.
import {
  BACKSLASH,
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  DECLINED,
  isDigit,
  lanesOf,
  LETTER_A,
  LETTER_E,
  LETTER_U,
  LINE_FEED,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
  RETURN,
  SPACE,
  TAB,
} from './bytes';
import { scanNumber } from './number';

/** It bounds the stack. What is nested deeper is left to `JSON.parse`. */
const DEEPEST: u32 = 100;

// Four letters each, read as one little-endian word.
export const NULL_WORD: u32 = 0x6c6c756e;
const TRUE_WORD: u32 = 0x65757274;
const FALS_WORD: u32 = 0x736c6166;

export function skipSpace(at: usize): usize {
  return load<u8>(at) > SPACE ? at : skipSomeSpace(at);
}

function skipSomeSpace(start: usize): usize {
  let at = start;
  while (true) {
    const byte = load<u8>(at);
    if (byte !== SPACE && byte !== LINE_FEED && byte !== RETURN && byte !== TAB) return at;
    at++;
  }
}

/** `start` is at the opening quote. */
export function skipString(start: usize): usize {
  let at = start + 1;
  while (true) {
    const bytes = v128.load(at);
    const marks = v128.or(lanesOf(bytes, QUOTE), lanesOf(bytes, BACKSLASH));
    const stops = i8x16.bitmask(v128.or(marks, i8x16.lt_u(bytes, i8x16.splat(SPACE))));
    if (stops === 0) {
      at += 16;
      continue;
    }
    at += ctz(stops);
    if (load<u8>(at) === QUOTE) return at + 1;
    if (load<u8>(at) !== BACKSLASH) return DECLINED;
    at = skipEscape(at + 1);
    if (at === DECLINED) return DECLINED;
  }
}

/** The characters that may follow a backslash on their own. */
const ESCAPES = memory.data<u8>([0x22, 0x5c, 0x2f, 0x62, 0x66, 0x6e, 0x72, 0x74]);

function skipEscape(at: usize): usize {
  const letter = load<u8>(at);
  if (letter !== LETTER_U) {
    return v128.any_true(lanesOf(v128.load64_splat(ESCAPES), letter)) ? at + 1 : DECLINED;
  }
  for (let index: usize = 1; index <= 4; index++) {
    const byte = load<u8>(at + index);
    if (!isDigit(byte) && <u32>(byte | 0x20) - LETTER_A >= 6) return DECLINED;
  }
  return at + 5;
}

/** From the end of a key to the start of its value. */
export function skipColon(start: usize): usize {
  const at = skipSpace(start);
  return load<u8>(at) === COLON ? skipSpace(at + 1) : DECLINED;
}

export function skipValue(at: usize, depth: u32): usize {
  const byte = load<u8>(at);
  if (byte === QUOTE) return skipString(at);
  if (byte <= COLON) return scanNumber(at);
  if (byte === OPEN_OBJECT) return skipMembers(at, CLOSE_OBJECT, depth + 1);
  if (byte === OPEN_LIST) return skipMembers(at, CLOSE_LIST, depth + 1);
  const word = load<u32>(at);
  if (word === NULL_WORD || word === TRUE_WORD) return at + 4;
  return word === FALS_WORD && load<u8>(at + 4) === LETTER_E ? at + 5 : DECLINED;
}

/** `start` is at the bracket that opens an object or a list. */
function skipMembers(start: usize, closer: u8, depth: u32): usize {
  if (depth > DEEPEST) return DECLINED;
  let at = skipSpace(start + 1);
  if (load<u8>(at) === closer) return at + 1;
  while (true) {
    if (closer === CLOSE_OBJECT) {
      at = load<u8>(at) === QUOTE ? skipString(at) : DECLINED;
      if (at !== DECLINED) at = skipColon(at);
      if (at === DECLINED) return DECLINED;
    }
    at = skipValue(at, depth);
    if (at === DECLINED) return DECLINED;
    at = skipSpace(at);
    if (load<u8>(at) !== COMMA) return load<u8>(at) === closer ? at + 1 : DECLINED;
    at = skipSpace(at + 1);
  }
}
