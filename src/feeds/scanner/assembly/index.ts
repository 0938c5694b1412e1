// The scanner's exports. Every input must be followed by 64 zero bytes: they stop each loop, and
// leave room for reading 16 or 64 bytes at a time.
import { Column } from './column';

export { fetched } from './column';
export { scanCsv } from './csv';
export { scanJson } from './json';
export { skimJson } from './skim';

export function allocate(bytes: usize): usize {
  return heap.alloc(bytes);
}

export function createColumn(): Column {
  return new Column();
}

export function forgetTokens(column: Column): void {
  column.forgetTokens();
}

export function codesOf(column: Column): usize {
  return column.codes;
}

export function numbersOf(column: Column): usize {
  return column.numbers;
}

export function tokenCount(column: Column): u32 {
  return column.tokenCount;
}

/** Where the text of the first `count` tokens ends. Each token is followed by a separator. */
export function tokensEnd(column: Column, count: u32): usize {
  return column.text + column.endOf(count);
}
