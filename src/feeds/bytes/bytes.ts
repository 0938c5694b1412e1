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
