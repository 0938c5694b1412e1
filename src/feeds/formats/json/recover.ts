import { COMMA, LINE_FEED, QUOTE, skipSpace, SPACE, utf8 } from '../../bytes/bytes.ts';
import { matchName } from '../../fields/names.ts';
import { scanObject, UNFINISHED, WRAPPER } from './scan-object.ts';
import {
  BACKSLASH,
  byteBefore,
  CLOSE_LIST,
  CLOSE_OBJECT,
  OPEN_LIST,
  OPEN_OBJECT,
  startsLine,
} from './syntax.ts';

/** How far a brace is followed to see whether it opens an alert. */
const LOOK_AHEAD = 16 * 1024;
/** How many braces are followed before any that is in the right place is taken on trust. */
const MOST_TRIES = 64;

function namesFields(text: string): boolean {
  const keys = text.match(/"[^"]{1,40}"(?=\s*:)/g) ?? [];
  const slots = new Set(keys.map((key) => matchName(key)?.slot));
  return slots.has('type') || slots.has('country') || slots.has('reliability');
}

/**
 * Where the next record starts, after a broken one at `start`, or `UNFINISHED`. Quotes cannot be
 * trusted here, so it goes by layout: a brace that starts a line, or that opens an alert's fields.
 */
export function findNextRecord(
  bytes: Uint8Array,
  start: number,
  isLast: boolean,
  isJam: boolean,
): number {
  let tries = 0;
  for (let at = start; (at = bytes.indexOf(OPEN_OBJECT, at + 1)) >= 0;) {
    const before = byteBefore(bytes, at);
    // A note above an array ends where the array opens.
    if (before === OPEN_LIST && bytes[start] !== OPEN_OBJECT) {
      const list = bytes.lastIndexOf(OPEN_LIST, at);
      if (list > start && startsLine(bytes, list)) return list;
    }
    if (startsLine(bytes, at)) return at;
    if (before !== COMMA && before !== CLOSE_OBJECT) continue;
    // The points of a jam's line are braces in the right place too.
    if (++tries > (isJam ? MOST_TRIES * 10 : MOST_TRIES)) return at;
    const ahead = bytes.subarray(at, at + LOOK_AHEAD);
    const end = scanObject(ahead, 0, 0, isLast);
    if (end === UNFINISHED && !isLast && ahead.length < LOOK_AHEAD) break;
    if (end === WRAPPER) return at;
    // The next record may be broken too: it is then judged by its first few fields.
    if (end < 0 && ahead.length < 256 && !isLast) break;
    if (ahead[skipSpace(ahead, 1)] === QUOTE && namesFields(utf8(ahead, 0, end < 0 ? 256 : end)))
      return at;
  }
  return UNFINISHED;
}

/** Where a string, number or word that stands in place of a record ends, or `UNFINISHED`. */
export function scanScalar(bytes: Uint8Array, start: number): number {
  let inString = false;
  for (let at = start; at < bytes.length; at++) {
    const byte = bytes[at]!;
    if (byte === LINE_FEED) return at;
    if (byte === QUOTE) inString = !inString;
    else if (inString) at += Number(byte === BACKSLASH);
    else if (at > start && (byte === COMMA || byte === CLOSE_LIST || byte === OPEN_OBJECT))
      return at;
  }
  return UNFINISHED;
}

export function isScalar(bytes: Uint8Array, start: number, end: number): boolean {
  const text = utf8(bytes, start, end).trim();
  return /^(-?[\d.eE+-]+|\w+|"[^]*")$/.test(text) && !/^"[^"\\]*"\s*:/.test(text);
}

/** Steps back from `end` over the commas and white space that part a record from the next. */
export function trimEnd(bytes: Uint8Array, start: number, end: number): number {
  let at = end;
  while (at > start + 1 && (bytes[at - 1]! <= SPACE || bytes[at - 1] === COMMA)) at--;
  return at;
}
