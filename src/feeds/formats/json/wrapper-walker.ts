import { LINE_FEED, QUOTE, SPACE } from '../../bytes/bytes.ts';
import { overLimit } from '../../failures.ts';
import { LIMITS } from '../../limits.ts';
import * as syntax from './syntax.ts';

// Copied into this module because the loop below runs slower on imported bindings.
const { BACKSLASH, CLOSE_LIST, CLOSE_OBJECT, COLON, OPEN_LIST, OPEN_OBJECT, TO_CLOSER } = syntax;
const { LONGEST_KEY, mayFollowString, mayOpenAfter, roleOf, startsSnapshot } = syntax;
const STRING = QUOTE;
const NEW_LINE = LINE_FEED;
const BLANK = SPACE;

/** Why a walk stopped: out of bytes, inside a list of records, past the wrapper, or at a fault. */
export type Stop = 'more' | 'list' | 'closed' | 'malformed';

/** Walks through an object that wraps lists of alerts, and keeps none of its bytes. */
export class WrapperWalker {
  /** Why the last walk stopped. */
  stop: Stop = 'more';
  /** Whether a list of alerts, or a part of a snapshot, has been met. */
  isWrapper = false;
  /** Whether `alerts` has been met as a list, and as an object. */
  hasAlertList = false;
  hasAlertObject = false;
  /** The role of the last list that was entered. */
  listRole: syntax.Role | undefined;
  readonly #outerDepth: number;
  readonly #openers: number[] = [];
  /** The depth of the part being skipped, whose own `alerts` are copies. */
  #skippedDepth = Infinity;
  #inString = false;
  /** The role of the last key, which stays the same throughout a part being skipped. */
  #role: syntax.Role | undefined;
  /** The last byte that was neither white space nor inside a string. */
  #last = COLON;

  constructor(outerDepth: number) {
    this.#outerDepth = outerDepth;
  }

  get depth(): number {
    return this.#outerDepth + this.#openers.length;
  }

  /** Walks on from `start`, and returns where it stopped. */
  walk(bytes: Uint8Array, start: number): number {
    const { length } = bytes;
    let inString = this.#inString;
    let last = this.#last;
    let stop: Stop = 'more';
    let at = start;
    while (at < length && stop === 'more') {
      const byte = bytes[at]!;
      if (inString || byte === STRING) {
        const from = inString ? at : at + 1;
        const end = endOfString(bytes, from);
        if (end >= length - 1) {
          // A short string may be a key, and is met again whole. Of a long one nothing is kept.
          if (inString || end - from > LONGEST_KEY) [at, inString] = [end, true];
          break;
        }
        if (bytes[end] === NEW_LINE || !mayFollowString(bytes[end + 1]!)) stop = 'malformed';
        if (this.#skippedDepth === Infinity)
          this.#role = inString ? undefined : roleOf(bytes, from, end);
        inString = false;
        last = STRING;
        at = end + Number(stop === 'more');
        continue;
      }
      // A line that ends among the jams would have the next snapshot skipped with them.
      if (byte === NEW_LINE && this.#role === 'skipped') {
        const isCutOff = startsSnapshot(bytes, at + 1);
        if (isCutOff) stop = 'malformed';
        if (isCutOff !== false) break;
      }
      if (byte === OPEN_OBJECT || byte === OPEN_LIST) stop = this.#open(byte, last);
      else if (byte === CLOSE_OBJECT || byte === CLOSE_LIST) stop = this.#close(byte);
      if (byte > BLANK) last = byte;
      if (stop !== 'malformed') at++;
    }
    this.#inString = inString;
    this.#last = stop === 'list' ? CLOSE_LIST : last;
    this.stop = stop;
    return at;
  }

  #open(opener: number, last: number): Stop {
    const openers = this.#openers;
    const isKeyed = openers.at(-1) === OPEN_OBJECT;
    if (openers.length > 0 && !mayOpenAfter(last, openers.at(-1))) return 'malformed';
    if (this.depth >= LIMITS.nesting) throw overLimit('nested-too-deep');
    const role = isKeyed && this.#skippedDepth === Infinity ? this.#role : undefined;
    if (role === 'alerts' && opener === OPEN_OBJECT) {
      this.isWrapper = this.hasAlertObject = true;
    } else if (role === 'skipped') {
      this.isWrapper = true;
      this.#skippedDepth = openers.length;
    } else if (
      opener === OPEN_LIST &&
      (role === 'alerts' || (role === 'list' && !this.hasAlertList))
    ) {
      this.isWrapper = true;
      this.hasAlertList ||= role === 'alerts';
      this.listRole = role;
      return 'list';
    }
    openers.push(opener);
    return 'more';
  }

  #close(closer: number): Stop {
    const openers = this.#openers;
    if (closer - TO_CLOSER !== openers.pop()) return 'malformed';
    if (openers.length === this.#skippedDepth) this.#skippedDepth = Infinity;
    return openers.length === 0 ? 'closed' : 'more';
  }
}

/** The closing quote, or a line feed, or the place to go on from when more bytes have come. */
function endOfString(bytes: Uint8Array, from: number): number {
  const { length } = bytes;
  for (let at = from; at < length; at++) {
    const byte = bytes[at]!;
    if (byte > BACKSLASH) continue;
    if (byte === STRING || byte === NEW_LINE) return at;
    if (byte === BACKSLASH && bytes[at + 1] !== NEW_LINE && ++at === length) return at - 1;
  }
  return length;
}
