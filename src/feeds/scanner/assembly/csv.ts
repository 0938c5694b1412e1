import { DECLINED, isDigit, isUuid, lanesOf, LINE_FEED, MINUS, QUOTE, RETURN, ZERO } from './bytes';
import { beginBatch, Column, endBatch } from './column';
import { numberDecimals, numberValue, scanNumber } from './number';

/**
 * Fills a column with each cell of the rows, and returns whether all were plain rows of data: as
 * wide as the table, with every quote in its place, and a cell that starts as a number does.
 * A token is a cell as it is written, quotes included.
 *
 * @param ends Where each row ends, counted from `input`. A line feed follows it.
 * @param columns A list of `width` columns.
 */
export function scanCsv(
  input: usize,
  ends: usize,
  rows: usize,
  columns: usize,
  width: usize,
  delimiter: u8,
): bool {
  beginBatch(input, rows, 0);
  for (let index: usize = 0; index < width; index++) {
    if (!load<Column>(columns + index * 4).join()) return false;
  }
  let start = input;
  for (let row: usize = 0; row < rows; row++) {
    const next = input + load<usize>(ends + row * 4) + 1;
    const end = next - (next - start > 1 && load<u8>(next - 2) === RETURN ? 2 : 1);
    if (!scanRow(start, end, row, columns, width, delimiter)) return false;
    start = next;
  }
  endBatch();
  return true;
}

function scanRow(
  start: usize,
  end: usize,
  row: usize,
  columns: usize,
  width: usize,
  delimiter: u8,
): bool {
  let hasNumber = false;
  let at = start;
  for (let index: usize = 0; index < width; index++) {
    const isQuoted = load<u8>(at) === QUOTE;
    const cellEnd = isQuoted ? skipQuoted(at) : skipPlain(at, delimiter);
    if (cellEnd === DECLINED || cellEnd > end) return false;
    if (index + 1 < width ? load<u8>(cellEnd) !== delimiter : cellEnd !== end) return false;

    const content = at + <usize>isQuoted;
    const isNumeric = isDigit(load<u8>(content + <usize>(load<u8>(content) === MINUS)));
    const column = load<Column>(columns + index * 4);
    if (isNumeric && scanNumber(at) === cellEnd && printsAsWritten(cellEnd)) {
      column.setNumber(row, numberValue);
    } else if (isUuid(content, cellEnd - <usize>isQuoted)) {
      column.setUuid(row, content);
    } else if (cellEnd - content > <usize>isQuoted) {
      column.setToken(row, at, cellEnd - at);
    }
    if (isNumeric) hasNumber = true;
    at = cellEnd + 1;
  }
  return hasNumber;
}

/** A cell is text, so it may be held as a number only if that gives the same text back. */
function printsAsWritten(end: usize): bool {
  return abs(numberValue) >= 1e-6 && (numberDecimals === 0 || load<u8>(end - 1) !== ZERO);
}

function skipPlain(start: usize, delimiter: u8): usize {
  let at = start;
  while (true) {
    const bytes = v128.load(at);
    const marks = v128.or(lanesOf(bytes, delimiter), lanesOf(bytes, QUOTE));
    const lineEnds = v128.or(lanesOf(bytes, LINE_FEED), lanesOf(bytes, RETURN));
    const stops = i8x16.bitmask(v128.or(v128.or(marks, lineEnds), lanesOf(bytes, 0)));
    if (stops !== 0) return at + ctz(stops);
    at += 16;
  }
}

function skipQuoted(start: usize): usize {
  let at = start + 1;
  while (true) {
    const bytes = v128.load(at);
    const stops = i8x16.bitmask(v128.or(lanesOf(bytes, QUOTE), lanesOf(bytes, 0)));
    if (stops === 0) {
      at += 16;
      continue;
    }
    at += ctz(stops);
    if (load<u8>(at) !== QUOTE) return DECLINED;
    if (load<u8>(at + 1) !== QUOTE) return at + 1;
    at += 2;
  }
}
