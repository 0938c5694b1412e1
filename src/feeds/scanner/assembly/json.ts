import {
  CLOSE_OBJECT,
  COLON,
  COMMA,
  DECLINED,
  isUuid,
  OPEN_OBJECT,
  QUOTE,
  sameBytes,
} from './bytes';
import { beginBatch, Column, EMPTY, endBatch, Key, NULL, OBJECT } from './column';
import { NULL_WORD, skipColon, skipSpace, skipString, skipValue } from './json-syntax';
import { numberValue, scanNumber } from './number';

/** Asks the host for the column of a key that is new under `parent`. It may refuse. */
declare function columnOfKey(parent: Column, start: usize, end: usize): Column | null;

/**
 * Gives each path in the records a column, and returns whether every record was a valid object.
 * Objects that lie `deepest` levels down, and all lists, are kept whole as tokens.
 *
 * @param ends Where each record ends, counted from `input`. One byte parts it from the next.
 */
export function scanJson(input: usize, ends: usize, rows: usize, root: Column, deepest: u32): bool {
  beginBatch(input, rows, COMMA);
  let start = input;
  for (let row: usize = 0; row < rows; row++) {
    const end = input + load<usize>(ends + row * 4);
    if (load<u8>(start) !== OPEN_OBJECT || scanObject(start, root, row, deepest) !== end) {
      return false;
    }
    start = skipSpace(end + 1);
  }
  endBatch();
  return true;
}

function scanObject(start: usize, parent: Column, row: usize, levels: u32): usize {
  let at = skipSpace(start + 1);
  if (load<u8>(at) === CLOSE_OBJECT) return at + 1;
  let previous: Key | null = null;
  let key = parent.firstKey;
  while (true) {
    // Records mostly repeat their keys in order, so the guess spares nearly every search.
    if (!key || !sameBytes(at, key.text, key.length)) {
      key = findKey(at, parent);
      if (!key) return DECLINED;
      if (previous) previous.next = key;
      else parent.firstKey = key;
    }
    at = skipColon(at + key.length);
    if (at !== DECLINED) at = scanValue(at, key.column, row, levels);
    if (at === DECLINED) return DECLINED;
    at = skipSpace(at);
    if (load<u8>(at) !== COMMA) return load<u8>(at) === CLOSE_OBJECT ? at + 1 : DECLINED;
    at = skipSpace(at + 1);
    previous = key;
    key = key.next;
  }
}

function findKey(start: usize, parent: Column): Key | null {
  let key = parent.keys;
  while (key) {
    if (sameBytes(start, key.text, key.length)) return key;
    key = key.sibling;
  }
  const end = load<u8>(start) === QUOTE ? skipString(start) : DECLINED;
  if (end === DECLINED) return null;
  const column = columnOfKey(parent, start, end);
  if (!column) return null;
  const text = heap.alloc(end - start + 16);
  memory.copy(text, start, end - start);
  return (parent.keys = new Key(text, end - start, column, parent.keys));
}

function scanValue(at: usize, column: Column, row: usize, levels: u32): usize {
  if (!column.join()) return DECLINED;
  if (column.codeAt(row) !== 0) {
    // A repeated key replaces its value, but an object has already filled other columns.
    if (column.codeAt(row) === OBJECT) return DECLINED;
    column.flush();
  }
  const byte = load<u8>(at);
  let end: usize;
  if (byte === QUOTE) {
    end = skipString(at);
    if (end === at + 2) {
      column.setCode(row, EMPTY);
      return end;
    }
    if (isUuid(at + 1, end - 1)) {
      column.setUuid(row, at + 1);
      return end;
    }
  } else if (byte <= COLON) {
    end = scanNumber(at);
    if (end !== DECLINED && !isNaN(numberValue)) {
      column.setNumber(row, numberValue);
      return end;
    }
  } else if (byte === OPEN_OBJECT && levels > 1) {
    column.setCode(row, OBJECT);
    return scanObject(at, column, row, levels - 1);
  } else if (load<u32>(at) === NULL_WORD) {
    column.setCode(row, NULL);
    return at + 4;
  } else {
    end = skipValue(at, 0);
  }
  if (end !== DECLINED) column.setToken(row, at, end - at);
  return end;
}
