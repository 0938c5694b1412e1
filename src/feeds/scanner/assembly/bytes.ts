export const TAB: u8 = 0x09;
export const LINE_FEED: u8 = 0x0a;
export const RETURN: u8 = 0x0d;
export const SPACE: u8 = 0x20;
export const QUOTE: u8 = 0x22;
export const PLUS: u8 = 0x2b;
export const COMMA: u8 = 0x2c;
export const MINUS: u8 = 0x2d;
export const DOT: u8 = 0x2e;
export const ZERO: u8 = 0x30;
export const COLON: u8 = 0x3a;
export const OPEN_LIST: u8 = 0x5b;
export const BACKSLASH: u8 = 0x5c;
export const CLOSE_LIST: u8 = 0x5d;
export const LETTER_A: u8 = 0x61;
export const LETTER_E: u8 = 0x65;
export const LETTER_U: u8 = 0x75;
export const OPEN_OBJECT: u8 = 0x7b;
export const CLOSE_OBJECT: u8 = 0x7d;

/** A function that returns where something ends returns this when it does not accept it. */
export const DECLINED: usize = 0;

export function isDigit(byte: u8): bool {
  return <u32>byte - ZERO < 10;
}

/** All ones in the lanes that hold the byte. */
export function lanesOf(bytes: v128, byte: u8): v128 {
  return i8x16.eq(bytes, i8x16.splat(byte));
}

/** It stops at the first 16 bytes that differ, so `length` may run past the end of the input. */
export function sameBytes(left: usize, right: usize, length: usize): bool {
  let done: usize = 0;
  while (true) {
    const lanes = i8x16.eq(v128.load(left + done), v128.load(right + done));
    const same = <usize>ctz(~i8x16.bitmask(lanes));
    done += same;
    if (done >= length) return true;
    if (same < 16) return false;
  }
}

export const UUID_LENGTH: usize = 36;

/** Whether the text has the length of a uuid, and only its hexadecimal digits and hyphens. */
export function isUuid(start: usize, end: usize): bool {
  if (end - start !== UUID_LENGTH) return false;
  const halves = v128.and(uuidLanes(start), uuidLanes(start + 16));
  return i8x16.all_true(v128.and(halves, uuidLanes(end - 16)));
}

function uuidLanes(at: usize): v128 {
  const bytes = v128.load(at);
  const digits = i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(ZERO)), i8x16.splat(10));
  const lowerCase = v128.or(bytes, i8x16.splat(0x20));
  const letters = i8x16.lt_u(i8x16.sub(lowerCase, i8x16.splat(LETTER_A)), i8x16.splat(6));
  return v128.or(v128.or(digits, letters), lanesOf(bytes, MINUS));
}
