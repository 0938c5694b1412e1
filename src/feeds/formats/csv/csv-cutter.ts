import { LINE_FEED, QUOTE, RETURN, skipSpace, SPACE } from '../../bytes/bytes.ts';
import { cutOff } from '../../failures.ts';
import { LIMITS } from '../../limits.ts';
import type { BatchBuilder } from '../batch-builder.ts';
import type { Cut } from '../format.ts';
import type { Header } from './header.ts';

const UNFINISHED = -1;
const STRAY = -2;

const endsLine = (byte: number | undefined) => byte === LINE_FEED || byte === RETURN;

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
export function createCsvCutter(batch: BatchBuilder, header: Header): Cut {
  const delimiter = header.delimiter.charCodeAt(0);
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

  return (bytes, next) => {
    let start = 0;
    while (start < bytes.length) {
      const end = scanRow(bytes, start, next !== 'more');
      if (end === UNFINISHED) break;
      const isShort = cells < header.columns.length;
      if (linesToSkip > 0) {
        linesToSkip--;
      } else if (end < bytes.length) {
        hasShortRows ||= isShort && cells > 1;
        batch.add(bytes, start, end);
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
