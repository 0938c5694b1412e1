import {
  BACKSLASH,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  lanesOf,
  LINE_FEED,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
  SPACE,
} from './bytes';

const openers = memory.data(256);

// One bit for each of the 64 bytes of the block at hand.
let quotes: u64 = 0;
let backslashes: u64 = 0;
let brackets: u64 = 0;
let lineFeeds: u64 = 0;
let mayFollowString: u64 = 0;

/**
 * Finds a run of objects that follow each other from `start`, and writes where each starts and
 * ends to `bounds`. It looks at brackets and quotes only, 64 bytes at a time, and stops before
 * the first object that is unfinished or at all unusual. The host judges that one.
 *
 * @param deepest How many levels an object may have, up to 255.
 * @param wrappingKeys For each of 32 letters, a word in which bit `n` says that a key of `n` bytes
 * with that first letter may have records under it.
 * @returns How many objects were found, at most `most`.
 */
export function skimJson(
  start: usize,
  end: usize,
  deepest: u32,
  wrappingKeys: usize,
  bounds: usize,
  most: u32,
): u32 {
  let count: u32 = 0;
  let depth: u32 = 0;
  let lastEnd = start;
  // What one block passes on to the next, in the lowest bit.
  let startsEscaped: u64 = 0;
  let startsInString: u64 = 0;
  let startsAfterString: u64 = 0;

  for (let block = start; block < end; block += 64) {
    classify(block);
    let escaped = startsEscaped;
    startsEscaped = 0;
    for (let rest = backslashes; rest !== 0; rest &= rest - 1) {
      const bit = rest & -rest & ~escaped;
      escaped |= bit << 1;
      startsEscaped = bit >>> 63;
    }
    const marks = quotes & ~escaped;
    const inString = runningXor(marks) ^ -startsInString;
    const closing = marks & ~inString;
    const faults =
      (((closing << 1) | startsAfterString) & ~mayFollowString) |
      (lineFeeds & inString) |
      (backslashes & ~inString);
    startsInString = inString >>> 63;
    startsAfterString = closing >>> 63;

    const beforeFault = (faults & -faults) - 1;
    for (let rest = brackets & ~inString & beforeFault; rest !== 0; rest &= rest - 1) {
      const at = block + <usize>ctz(rest);
      const byte = load<u8>(at);
      if (byte === OPEN_OBJECT || byte === OPEN_LIST) {
        if (depth === deepest) return count;
        if (depth > 0) {
          if (!isPlainPart(at, load<u8>(openers + depth), wrappingKeys)) return count;
        } else {
          if (byte !== OPEN_OBJECT || !isGap(lastEnd, at)) return count;
          store<usize>(bounds + count * 8, at - start);
        }
        store<u8>(openers + ++depth, byte);
      } else {
        // A closing bracket comes two places after its opening one in ASCII.
        if (depth === 0 || byte !== load<u8>(openers + depth) + 2) return count;
        if (--depth > 0) continue;
        lastEnd = at + 1;
        store<usize>(bounds + count * 8, lastEnd - start, 4);
        if (++count === most) return count;
      }
    }
    if (faults !== 0) break;
  }
  return count;
}

function classify(block: usize): void {
  let quote: u64 = 0;
  let backslash: u64 = 0;
  let bracket: u64 = 0;
  let lineFeed: u64 = 0;
  let follower: u64 = 0;
  for (let offset: u32 = 0; offset < 64; offset += 16) {
    const bytes = v128.load(block + offset);
    // Square brackets differ from braces by this one bit.
    const folded = v128.or(bytes, i8x16.splat(0x20));
    const closers = lanesOf(folded, CLOSE_OBJECT);
    const punctuation = v128.or(lanesOf(bytes, COLON), lanesOf(bytes, COMMA));
    const blanks = i8x16.le_u(bytes, i8x16.splat(SPACE));
    quote |= bitsOf(lanesOf(bytes, QUOTE)) << offset;
    backslash |= bitsOf(lanesOf(bytes, BACKSLASH)) << offset;
    bracket |= bitsOf(v128.or(closers, lanesOf(folded, OPEN_OBJECT))) << offset;
    lineFeed |= bitsOf(lanesOf(bytes, LINE_FEED)) << offset;
    follower |= bitsOf(v128.or(closers, v128.or(punctuation, blanks))) << offset;
  }
  quotes = quote;
  backslashes = backslash;
  brackets = bracket;
  lineFeeds = lineFeed;
  mayFollowString = follower;
}

function bitsOf(lanes: v128): u64 {
  return <u32>i8x16.bitmask(lanes);
}

/** Sets each bit that has an odd number of set bits at or below it. */
function runningXor(marks: u64): u64 {
  let bits = marks ^ (marks << 1);
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  bits ^= bits << 16;
  return bits ^ (bits << 32);
}

function isGap(start: usize, end: usize): bool {
  for (let at = start; at < end; at++) {
    if (load<u8>(at) > SPACE && load<u8>(at) !== COMMA) return false;
  }
  return true;
}

/** The object's own opening brace ends this search at the latest. */
function previousMark(start: usize): usize {
  let at = start - 1;
  while (load<u8>(at) <= SPACE) at--;
  return at;
}

/** Whether the list or object at `at` is in its right place, and under no key that wraps records. */
function isPlainPart(at: usize, container: u8, wrappingKeys: usize): bool {
  const mark = previousMark(at);
  if (container === OPEN_LIST) return load<u8>(mark) === COMMA || load<u8>(mark) === OPEN_LIST;
  if (load<u8>(mark) !== COLON) return false;
  const keyEnd = previousMark(mark);
  if (load<u8>(keyEnd) !== QUOTE) return false;
  let keyStart = keyEnd;
  while (load<u8>(keyStart - 1) !== QUOTE) keyStart--;
  const length = <u32>(keyEnd - keyStart);
  const lengths = load<u32>(wrappingKeys + ((<usize>load<u8>(keyStart)) & 31) * 4);
  return length >= 32 || ((lengths >>> length) & 1) === 0;
}
