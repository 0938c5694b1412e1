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
