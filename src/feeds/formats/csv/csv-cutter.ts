import { LINE_FEED, QUOTE, RETURN, skipSpace, SPACE, utf8 } from '../../bytes/bytes.ts';
import { cutOff } from '../../failures.ts';
import { LIMITS } from '../../limits.ts';
import type { CutFile } from '../batch-builder.ts';
import type { Cut } from '../format.ts';
import { laterHeader, type Header } from './header.ts';

const UNFINISHED = -1;
const STRAY = -2;

const SEMICOLON = 0x3b;
const BAR = 0x7c;
const DIGIT_0 = 0x30;
const DIGIT_9 = 0x39;
const LONGEST_LATER_HEADER = 64 * 1024;

/** A delimiter, a quote or a sign. A space is left out, for names such as `Column 1`. */
const endsCell = (byte: number) =>
  (byte < DIGIT_0 && byte !== SPACE) || byte === SEMICOLON || byte === BAR;
const endsLine = (byte: number | undefined) => byte === LINE_FEED || byte === RETURN;

/** Nearly every row has a cell that starts with a digit, and no name of a column does. */
function mayBeHeader(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    const byte = bytes[at]!;
    if (byte >= DIGIT_0 && byte <= DIGIT_9 && (at === start || endsCell(bytes[at - 1]!)))
      return false;
  }
  return end - start < LONGEST_LATER_HEADER;
}

/** The quote that closes the one at `start`. With none at the end of a cell, that one is `STRAY`. */
function closingQuote(
  bytes: Uint8Array,
  start: number,
  delimiter: number,
  isLast: boolean,
): number {
  for (let at = start; (at = bytes.indexOf(QUOTE, at + 1)) >= 0; at++) {
    if (bytes[at + 1] === QUOTE) continue;
    let after = at + 1;
    while (bytes[after] === SPACE) after++;
    if (after === bytes.length) return isLast ? at : UNFINISHED;
    return bytes[after] === delimiter || endsLine(bytes[after]) ? at : STRAY;
  }
  return isLast || bytes.length - start > LIMITS.recordBytes ? STRAY : UNFINISHED;
}

/** Finds where rows end, which a line end inside quotes does not do. */
export function createCsvCutter(file: CutFile, first: Header): Cut {
  const batch = file.records;
  let header = first;
  let delimiter = header.delimiter.charCodeAt(0);
  batch.header = { columns: header.columns, delimiter: header.delimiter };
  let linesToSkip = header.lineCount;
  batch.position += header.rowCount ?? linesToSkip;
  // Of the row last scanned.
  let cells = 0;
  let hasUnclosedQuote = false;
  /** Some tools leave out a row's empty last cells, and then a short last row is not cut off. */
  let hasShortRows = false;

  /** The row's last byte, which is a line end, or the end of the bytes. */
  function scanRow(bytes: Uint8Array, start: number, isLast: boolean): number {
    const { length } = bytes;
    let atCellStart = true;
    cells = 1;
    hasUnclosedQuote = false;
    for (let at = start; at < length; at++) {
      const byte = bytes[at]!;
      if (byte === delimiter) {
        cells++;
        atCellStart = true;
      } else if (byte > QUOTE) {
        atCellStart = false;
      } else if (byte === LINE_FEED) {
        return at;
      } else if (byte === RETURN) {
        if (at + 1 === length && !isLast) return UNFINISHED;
        return bytes[at + 1] === LINE_FEED ? at + 1 : at;
      } else if (byte !== SPACE) {
        if (byte === QUOTE && atCellStart && linesToSkip === 0) {
          const closing = closingQuote(bytes, at, delimiter, isLast);
          if (closing === UNFINISHED) return UNFINISHED;
          if (closing === STRAY) hasUnclosedQuote = !bytes.includes(QUOTE, at + 1);
          else at = closing;
        }
        atCellStart = false;
      }
    }
    return isLast ? length : UNFINISHED;
  }

  /** Starts another table if the row is a header with other columns. */
  function startsTable(bytes: Uint8Array, start: number, end: number): boolean {
    const next = mayBeHeader(bytes, start, end) && laterHeader(utf8(bytes, start, end));
    const keyOf = (each: Header) => each.columns.join(each.delimiter);
    if (!next || keyOf(next) === keyOf(header)) return false;
    if (batch.count > 0) file.endedTables.push(batch.take());
    header = next;
    delimiter = header.delimiter.charCodeAt(0);
    batch.header = { columns: header.columns, delimiter: header.delimiter };
    batch.position++;
    return true;
  }

  return (bytes, next) => {
    let start = 0;
    while (start < bytes.length) {
      const end = scanRow(bytes, start, next !== 'more');
      if (end === UNFINISHED) break;
      const isShort = cells < header.columns.length;
      if (linesToSkip > 0) {
        linesToSkip--;
      } else if (end < bytes.length) {
        if (startsTable(bytes, start, end)) {
          hasShortRows = false;
        } else {
          hasShortRows ||= isShort && cells > 1;
          batch.add(bytes, start, end);
        }
      } else if (skipSpace(bytes, start) < end) {
        if (
          end - start <= LIMITS.recordBytes &&
          (next === 'break' || hasUnclosedQuote || (isShort && !hasShortRows))
        ) {
          throw cutOff(batch.lastPosition);
        }
        batch.add(bytes, start, end);
      }
      start = end + 1;
    }
    return start;
  };
}
