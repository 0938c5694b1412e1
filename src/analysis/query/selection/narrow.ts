import type { Bounds } from '../../filter.ts';
import type { AlertTable } from '../../table/alert-table.ts';
import type { Codes } from '../../table/column.ts';
import type { TextColumn } from '../../table/text-column.ts';
import { labelOf } from '../../words.ts';
import { textColumn, type CodedTexts, type Rows, type With } from '../columns/coded.ts';
import { remember } from '../columns/remember.ts';

export type Located = Pick<AlertTable, 'length' | 'position'>;

/** The rows whose code is flagged with a 1. */
export function withCodes(rows: Rows, codes: Codes, flags: Uint8Array): Rows {
  const kept = new Uint32Array(rows.length);
  let length = 0;
  // Writing every row and advancing by its flag avoids a branch that cannot be predicted.
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index]!;
    kept[length] = row;
    length += flags[codes[row]!]!;
  }
  return trimmed(rows, kept, length);
}

/** The rows that lie in the area, its edges included. */
export function withinBounds(rows: Rows, { position }: Located, area: Bounds): Rows {
  if (!position) return new Uint32Array(0);
  const { longitude, latitude } = position;
  const { west, south, east, north } = area;
  // Across the date line, a longitude need be on the right side of only one of the two edges.
  const edgesNeeded = west > east ? 1 : 2;

  const kept = new Uint32Array(rows.length);
  let length = 0;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index]!;
    const x = longitude[row]!;
    const y = latitude[row]!;
    kept[length] = row;
    length += +(+(x >= west) + +(x <= east) >= edgesNeeded) & +(y >= south) & +(y <= north);
  }
  return trimmed(rows, kept, length);
}

/** The rows that are flagged with a 1. */
export function withFlags(rows: Rows, flags: Uint8Array): Rows {
  const kept = new Uint32Array(rows.length);
  let length = 0;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index]!;
    kept[length] = row;
    length += flags[row]!;
  }
  return trimmed(rows, kept, length);
}

/** When nothing was dropped, the same rows come back, and with them their remembered tallies. */
function trimmed(rows: Rows, kept: Rows, length: number): Rows {
  return length === rows.length ? rows : kept.slice(0, length);
}

/** A shorter word must be the whole id, or "route 40" would find every id that has a 40 in it. */
const SHORTEST_PART_OF_ID = 6;

const TEXTS_PER_BLOCK = 1024;

/** Drops case and accents, so that "sao" finds "São". */
function fold(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ς', 'σ');
}

export function wordsOf(text: string): string[] {
  return fold(text).split(/\s+/).filter(Boolean);
}

/** Folded labels, one to a line, in blocks: a million ids are searched without a million strings. */
const blocksOf = remember<CodedTexts, Map<number, string>>(() => new Map());

/** Flags the codes whose label holds the word. Code 0 is never flagged. */
export function codesWithWord<Name extends string>(
  table: With<NoInfer<Name>, TextColumn>,
  name: Name,
  word: string,
): Uint8Array {
  const column = textColumn(table, name);
  const blocks = blocksOf(column);
  const wholeOnly = name === 'id' && word.length < SHORTEST_PART_OF_ID;
  const flags = new Uint8Array(column.size + 1);

  for (let first = 1; first <= column.size; first += TEXTS_PER_BLOCK) {
    const block = blocks.get(first) ?? readBlock(column, name, first);
    blocks.set(first, block);
    if (!block.includes(wholeOnly ? `\n${word}\n` : word)) continue;
    for (const [index, line] of block.slice(1, -1).split('\n').entries()) {
      if (wholeOnly ? line === word : line.includes(word)) flags[first + index] = 1;
    }
  }
  return flags;
}

function readBlock(column: CodedTexts, name: string, first: number): string {
  const length = Math.min(TEXTS_PER_BLOCK, column.size + 1 - first);
  const lines = Array.from({ length }, (_, index) =>
    labelOf(name, column.text(first + index)).replaceAll('\n', ' '),
  );
  return fold(`\n${lines.join('\n')}\n`);
}

/** The rows that have the word in any of these columns. */
export function withWord<Name extends string>(
  rows: Rows,
  table: With<NoInfer<Name>, TextColumn>,
  names: readonly Name[],
  word: string,
): Rows {
  const found = new Uint8Array(table.length);
  for (const name of names) {
    const flags = codesWithWord(table, name, word);
    if (flags.includes(1)) flagRows(rows, textColumn(table, name).codes, flags, found);
  }
  return withFlags(rows, found);
}

function flagRows(rows: Rows, codes: Codes, flags: Uint8Array, found: Uint8Array): void {
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index]!;
    found[row]! |= flags[codes[row]!]!;
  }
}
