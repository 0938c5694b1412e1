import { hasAt, SPACE, utf8 } from '../../bytes/bytes.ts';
import { cutOff, overLimit } from '../../failures.ts';
import { LIMITS } from '../../limits.ts';
import { momentInText, timeOf } from '../../values/moment.ts';
import type { CutFile } from '../batch-builder.ts';
import type { Cut } from '../format.ts';

const LESS = 0x3c;
const GREATER = 0x3e;
const SLASH = 0x2f;

/** Sections in which a `<` is only text. */
const SECTIONS = [
  { opener: '<![CDATA[', closer: ']]>' },
  { opener: '<!--', closer: '-->' },
];

function isTag(bytes: Uint8Array, at: number, tag: string): boolean {
  const after = bytes[at + tag.length]!;
  return hasAt(bytes, at, tag) && (after === GREATER || after <= SPACE);
}

/** Tools that save a feed again may rename the prefix of `linqmap:time`. */
const TIME_TAG = /^<\w+:time>$/;
const LONGEST_TIME_TAG = 20;

/** The element holds when the feed's minute starts and when it ends, with a comma between. */
function snapshotTimeIn(text: string): number | undefined {
  const times = [text.slice(text.lastIndexOf(',') + 1), text].map((each) =>
    timeOf(momentInText(each.trim(), 'dmy')),
  );
  return times.find((time) => typeof time === 'number');
}

/** Finds the `item` elements. Of what lies between them, only each channel's time is kept. */
export function createGeoRssCutter({ records: batch, sectionTimes }: CutFile): Cut {
  let time: number | undefined;
  let depth = 0;
  let itemDepth = 0;
  /** What ends the comment or CDATA section that is open. */
  let closer: string | undefined;
  /** How many of the bytes that come again have been scanned, and whether an item starts them. */
  let scanned = 0;
  let isInItem = false;

  return (bytes, next) => {
    let itemStart = 0;
    let at = scanned;
    let close = -1;
    for (;;) {
      if (closer !== undefined) {
        const end = bytes.indexOf(GREATER, at + closer.length - 1);
        if (end < 0) {
          at = Math.max(at, bytes.length - closer.length);
          break;
        }
        const isClosed = hasAt(bytes, end + 1 - closer.length, closer);
        at = isClosed ? end + 1 : end + 2 - closer.length;
        if (isClosed) closer = undefined;
        continue;
      }
      const open = bytes.indexOf(LESS, at);
      at = open < 0 ? bytes.length : open;
      const section = SECTIONS.find(({ opener }) => hasAt(bytes, at, opener));
      if (section) {
        closer = section.closer;
        at += section.opener.length;
        continue;
      }
      // In a run of `<`, the same `>` is next for all of them.
      if (close < at) close = bytes.indexOf(GREATER, at);
      if (close < 0) break;

      if (!isInItem) {
        if (close - at < LONGEST_TIME_TAG && TIME_TAG.test(utf8(bytes, at, close + 1))) {
          const end = bytes.indexOf(LESS, close);
          if (end < 0) break;
          time = snapshotTimeIn(utf8(bytes, close + 1, end));
        } else if (isTag(bytes, at, '</channel')) {
          // A snapshot's time counts once it is whole.
          sectionTimes[sectionTimes.length - 1] = time;
          batch.enterSection(sectionTimes.push(undefined) - 1);
          time = undefined;
        }
      }
      if (isTag(bytes, at, '<item') && bytes[close - 1] !== SLASH) {
        // An item that was never closed is passed on as it is, to be counted as broken.
        if (isInItem) batch.add(bytes, itemStart, at);
        else itemDepth = depth;
        [isInItem, itemStart, depth] = [true, at, itemDepth + 1];
      } else if (isInItem && isTag(bytes, at, '</item')) {
        batch.add(bytes, itemStart, close + 1);
        [isInItem, depth] = [false, itemDepth];
      } else if (bytes[at + 1] === SLASH) {
        depth--;
      } else if (bytes[at + 1]! >= 0x41 && bytes[close - 1] !== SLASH && ++depth > LIMITS.nesting) {
        throw overLimit('nested-too-deep');
      }
      at++;
    }

    const done = isInItem ? itemStart : at;
    if (bytes.length - done > LIMITS.recordBytes) throw overLimit('record-too-large');
    if (next === 'end' && (isInItem || depth > 0)) throw cutOff(batch.lastPosition);
    scanned = at - done;
    return done;
  };
}
