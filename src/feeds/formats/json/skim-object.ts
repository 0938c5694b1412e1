import { QUOTE } from '../../bytes/bytes.ts';
import { LIMITS } from '../../limits.ts';
import { UNFINISHED } from './scan-object.ts';
import * as syntax from './syntax.ts';

// Copied into this module because the loop below runs slower on imported bindings.
const { BACKSLASH, CLOSE_LIST, CLOSE_OBJECT, OPEN_LIST, OPEN_OBJECT, TO_CLOSER } = syntax;

/** Something about the object is out of the ordinary, and `scanObject` must judge it. */
export const UNUSUAL = -4;

const openers = new Uint8Array(LIMITS.nesting + 1);

// Each of these two sets the top bit of the bytes that it finds among the four of a word.

function quotesIn(word: number): number {
  const others = word ^ 0x22222222;
  return ~(((others & 0x7f7f7f7f) + 0x7f7f7f7f) | others) & 0x80808080;
}

/** Finds `{|}`, and `[\]`, which differ from those by one bit. */
function marksIn(word: number): number {
  const folded = (word | 0x20202020) & 0x7f7f7f7f;
  return (folded + 0x05050505) & ~(folded + 0x02020202) & ~word & 0x80808080;
}

/** Whether the four top bits add up to an odd number. */
const isOdd = (bits: number) => (bits ^ (bits << 8) ^ (bits << 16) ^ (bits << 24)) < 0;

/** Whether the list or object at `offset` is in its right place, under a key with no role. */
function isPlainPart(bytes: Uint8Array, offset: number, container: number): boolean {
  if (!syntax.mayOpenAfter(syntax.byteBefore(bytes, offset), container)) return false;
  if (container === OPEN_LIST) return true;
  let keyEnd = offset;
  while (keyEnd > 0 && bytes[keyEnd] !== QUOTE) keyEnd--;
  let keyStart = keyEnd;
  while (keyStart > 0 && bytes[keyStart - 1] !== QUOTE) keyStart--;
  return syntax.roleOf(bytes, keyStart, keyEnd) === undefined;
}

/**
 * Where the object that opens at `start` ends, or `UNFINISHED`, or `UNUSUAL`. Nearly every byte of
 * a JSON file passes through this loop alone. It takes four at a time and stops only at brackets,
 * counting quotes to know that none is in a string. The last three bytes may be left unseen.
 *
 * @param words A view of `bytes`.
 */
export function skimObject(
  bytes: Uint8Array,
  words: DataView,
  start: number,
  outerDepth: number,
): number {
  const lastWord = bytes.length - 4;
  let depth = 0;
  let quotes = 0;
  let at = start;
  while (at <= lastWord) {
    const word = words.getInt32(at);
    const marks = marksIn(word);
    if (marks === 0) {
      quotes ^= quotesIn(word);
      at += 4;
      continue;
    }
    const bitsBefore = Math.clz32(marks);
    quotes ^= quotesIn(word) & ~(-1 >>> bitsBefore);
    at += bitsBefore >> 3;
    const byte = bytes[at++]!;
    if (byte === BACKSLASH) {
      at++;
    } else if (isOdd(quotes)) {
      return UNUSUAL;
    } else if (byte === OPEN_OBJECT || byte === OPEN_LIST) {
      if (depth > 0 && !isPlainPart(bytes, at - 1, openers[depth]!)) return UNUSUAL;
      if (++depth + outerDepth > LIMITS.nesting) return UNUSUAL;
      openers[depth] = byte;
    } else if (byte === CLOSE_OBJECT || byte === CLOSE_LIST) {
      if (byte !== openers[depth]! + TO_CLOSER) return UNUSUAL;
      if (--depth === 0) return at;
    }
  }
  return UNFINISHED;
}
