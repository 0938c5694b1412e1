import { LINE_FEED, QUOTE, utf8 } from '../../bytes/bytes.ts';
import { overLimit } from '../../failures.ts';
import { namesAnAlert, namesAnIrregularity } from '../../fields/names.ts';
import { LIMITS } from '../../limits.ts';
import * as syntax from './syntax.ts';

// Copied into this module because the loop below runs slower on imported bindings.
const { BACKSLASH, CLOSE_LIST, CLOSE_OBJECT, COLON, OPEN_LIST, OPEN_OBJECT, TO_CLOSER } = syntax;
const { byteBefore, mayFollowString, mayOpenAfter, roleOf } = syntax;
const STRING = QUOTE;
const NEW_LINE = LINE_FEED;

/** The bytes end before the object does. */
export const UNFINISHED = -1;
export const MALFORMED = -2;
/** The object is no alert, but has lists that may hold some. */
export const WRAPPER = -3;

/** An object with a list called `data` or the like is a wrapper for sure once it is this long. */
const LONGEST_ALERT_WITH_LIST = 64 * 1024;

const openers = new Uint8Array(LIMITS.nesting + 1);

/** An irregularity has copies of `alerts` in it. Any other object that has those is a wrapper. */
export function isRecord(text: string, hasAlerts: boolean): boolean {
  try {
    const object = JSON.parse(text) as object;
    return namesAnIrregularity(object) || (!hasAlerts && namesAnAlert(object));
  } catch {
    return false;
  }
}

/**
 * Where the object that opens at `start` ends, or one of the three constants above.
 * `isLast` says that no more bytes will come. A jam is never a wrapper, whatever lists it has.
 */
export function scanObject(
  bytes: Uint8Array,
  start: number,
  outerDepth: number,
  isLast: boolean,
  isJam = false,
): number {
  let end = bytes.length;
  let depth = 0;
  let keyStart = 0;
  let keyEnd = 0;
  let hasList = false;
  let hasAlerts = false;
  for (let at = start; at < end; at++) {
    let byte = bytes[at]!;
    if (byte === STRING) {
      keyStart = at + 1;
      for (at++; at < end; at++) {
        byte = bytes[at]!;
        // Small letters, which most bytes are, take one comparison.
        if (byte > BACKSLASH) continue;
        if (byte === STRING) break;
        if (byte === BACKSLASH) at++;
        else if (byte === NEW_LINE) return hasList ? WRAPPER : MALFORMED;
      }
      keyEnd = at;
      if (at + 1 >= end) break;
      byte = bytes[at + 1]!;
      if (byte === COLON) at++;
      else if (!mayFollowString(byte)) return hasList ? WRAPPER : MALFORMED;
    } else if (byte < OPEN_LIST) {
      continue;
    } else if (byte === OPEN_OBJECT || byte === OPEN_LIST) {
      if (depth > 0 && !mayOpenAfter(byteBefore(bytes, at), openers[depth]))
        return hasList ? WRAPPER : MALFORMED;
      if (depth > 0 && openers[depth] === OPEN_OBJECT && !isJam) {
        const role = roleOf(bytes, keyStart, keyEnd);
        const isPart = byte === OPEN_LIST && (role === 'alerts' || role === 'jams');
        if (isPart && outerDepth === 0 && syntax.startsSnapshot(bytes, start)) return WRAPPER;
        if (role === 'list' && byte === OPEN_LIST && syntax.startsCollection(bytes, start, at))
          return WRAPPER;
        hasAlerts ||= isPart && role === 'alerts';
        if (role === 'list' ? byte === OPEN_LIST : role !== undefined) {
          hasList = true;
          end = Math.min(end, start + LONGEST_ALERT_WITH_LIST);
        }
      }
      if (++depth + outerDepth > LIMITS.nesting) throw overLimit('nested-too-deep');
      openers[depth] = byte;
    } else if (byte === CLOSE_OBJECT || byte === CLOSE_LIST) {
      if (byte !== openers[depth]! + TO_CLOSER) return hasList ? WRAPPER : MALFORMED;
      if (--depth > 0) continue;
      return hasList && !isRecord(utf8(bytes, start, at + 1), hasAlerts) ? WRAPPER : at + 1;
    }
  }
  return hasList && (isLast || end - start === LONGEST_ALERT_WITH_LIST) ? WRAPPER : UNFINISHED;
}
