import { hasAt, LINE_FEED, QUOTE, SPACE, utf8 } from '../../bytes/bytes.ts';
import { overLimit } from '../../failures.ts';
import { LIMITS } from '../../limits.ts';
import { instantInNumber } from '../../values/moment.ts';
import type { CutFile } from '../batch-builder.ts';
import * as syntax from './syntax.ts';

// Copied into this module because the loop below runs slower on imported bindings.
const { BACKSLASH, CLOSE_LIST, CLOSE_OBJECT, COLON, OPEN_LIST, OPEN_OBJECT, TO_CLOSER } = syntax;
const { mayFollowString, mayOpenAfter, roleOf, startsSnapshot } = syntax;
const STRING = QUOTE;
const NEW_LINE = LINE_FEED;
const BLANK = SPACE;

/** Why a walk stopped: out of bytes, inside a list of records, past the wrapper, or at a fault. */
export type Stop = 'more' | 'list' | 'closed' | 'malformed';

const LONGEST_KEY = 'startTimeMillis'.length;
const TIME_KEY = /^(start|end)TimeMillis$/i;
/** What follows such a key: a number, perhaps in quotes or inside MongoDB's wrapper. */
const TIME_VALUE = /^\s*:\s*(?:\{\s*"\$\w+"\s*:\s*)?"?([\d.eE+]+)[^\d.eE+]/;
const LONGEST_TIME_VALUE = 100;

/** An object or a list that is open. */
interface Frame {
  opener: number;
  /** The part of a snapshot that it is, or lies in. */
  part: 'jams' | 'irregularities' | undefined;
  /** Whether its items are irregularities, or the copies of alerts in one. */
  counts: 'irregularities' | 'copies' | undefined;
  /** Whether it is a list under a key that means nothing here, and has had no item yet. */
  isUnknownList: boolean;
  /** The number of the first section that lies inside it. */
  firstSection: number;
  start?: number;
  end?: number;
}

/** Walks through an object that wraps lists of records, and keeps nothing but its time. */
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
  /** The position of the last record before it, and how many lists it has had under other names. */
  readonly startsAfter: number;
  otherLists = 0;
  /** The lists of objects that it has under unknown keys, not counting those inside them. */
  unknownLists = 0;
  readonly #file: CutFile;
  readonly #outerDepth: number;
  readonly #frames: Frame[] = [];
  #inString = false;
  /** The role of the last key. */
  #role: syntax.Role | undefined;
  /** The live map lists its drivers under `users`. */
  #isUsers = false;
  /** The last byte that was neither white space nor inside a string. */
  #last = COLON;

  constructor(file: CutFile, outerDepth: number) {
    this.#file = file;
    this.startsAfter = file.records.lastPosition;
    this.#outerDepth = outerDepth;
  }

  get depth(): number {
    return this.#outerDepth + this.#frames.length;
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
        else if (!inString && !this.#readTime(bytes, from, end)) break;
        this.#role = inString ? undefined : roleOf(bytes, from, end);
        this.#isUsers = !inString && hasAt(bytes, from, 'users"');
        inString = false;
        last = STRING;
        at = end + Number(stop === 'more');
        continue;
      }
      // A line that ends among the irregularities would have the next snapshot skipped with them.
      if (byte === NEW_LINE && (this.#frames.at(-1)?.part ?? partOf(this.#role))) {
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

  /** Notes the time after a key that names one. It returns false to wait for more bytes. */
  #readTime(bytes: Uint8Array, keyStart: number, keyEnd: number): boolean {
    const frame = this.#frames.at(-1)!;
    const length = keyEnd - keyStart;
    if (frame.part || length < 'endTimeMillis'.length || length > LONGEST_KEY) return true;
    const which = TIME_KEY.exec(utf8(bytes, keyStart, keyEnd))?.[1]?.toLowerCase();
    if (which !== 'start' && which !== 'end') return true;
    const text = utf8(bytes, keyEnd + 1, keyEnd + LONGEST_TIME_VALUE);
    const written = TIME_VALUE.exec(text)?.[1];
    if (written !== undefined) frame[which] = instantInNumber(Number(written));
    return (
      written !== undefined || /[,}\]]/.test(text) || keyEnd + LONGEST_TIME_VALUE <= bytes.length
    );
  }

  #open(opener: number, last: number): Stop {
    const outer = this.#frames.at(-1);
    if (outer && !mayOpenAfter(last, outer.opener)) return 'malformed';
    if (this.depth >= LIMITS.nesting) throw overLimit('nested-too-deep');
    const role = outer?.opener === OPEN_OBJECT ? this.#role : undefined;
    const part = outer?.part ?? partOf(role);
    const isList = opener === OPEN_LIST;
    if (part || role === 'alerts') this.isWrapper = true;
    if (!part && role === 'alerts') this[isList ? 'hasAlertList' : 'hasAlertObject'] = true;
    if (outer?.counts && !isList) this.#file[outer.counts]++;
    if (outer?.isUnknownList) {
      outer.isUnknownList = false;
      this.unknownLists++;
    }

    // A part is its own list, or has one inside it, as GeoJSON has its features.
    const isItsList = isList && (role === 'list' || (!outer?.part && role === part));
    const holdsRecords = part
      ? part === 'jams' && isItsList
      : isList && (role === 'alerts' || (role === 'list' && !this.hasAlertList));
    if (!part && isList && role === 'list') {
      if (this.hasAlertList) this.#file.otherLists++;
      else this.otherLists++;
    }
    if (holdsRecords) {
      this.isWrapper = true;
      this.listRole = part ?? role;
      return 'list';
    }
    const isCounted = part === 'irregularities' && isList;
    const counts = isItsList ? 'irregularities' : role === 'alerts' ? 'copies' : undefined;
    const firstSection = this.#file.sectionTimes.length;
    const isOutermostList = isList && this.#frames.every((frame) => frame.opener === OPEN_OBJECT);
    const isUnknownList = isOutermostList && !part && !role && !this.#isUsers;
    this.#frames.push({
      opener,
      part,
      counts: isCounted ? counts : undefined,
      isUnknownList,
      firstSection,
    });
    return 'more';
  }

  /** A snapshot's time counts once it is whole, and goes to the sections that have none of their own. */
  #close(closer: number): Stop {
    const frame = this.#frames.pop();
    if (closer - TO_CLOSER !== frame?.opener) return 'malformed';
    const time = frame.end ?? frame.start;
    const times = this.#file.sectionTimes;
    if (time !== undefined) {
      // One with no list still has its time.
      if (times.length === frame.firstSection) times.push(time);
      for (let section = frame.firstSection; section < times.length; section++)
        times[section] ??= time;
    }
    return this.#frames.length === 0 ? 'closed' : 'more';
  }
}

function partOf(role: syntax.Role | undefined): Frame['part'] {
  return role === 'jams' || role === 'irregularities' ? role : undefined;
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
