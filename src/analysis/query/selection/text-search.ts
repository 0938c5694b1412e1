import type { AlertTable, TextColumnName } from '../../table/alert-table.ts';
import type { Codes } from '../../table/growing.ts';
import { labelOf } from '../../words.ts';
import { textColumn, type CodedTexts, type Rows } from '../columns/coded.ts';
import { remember } from '../columns/remember.ts';
import { withFlags } from './narrow.ts';

/** Reporters are left out: a search must not tell whether a name is in the dataset. */
const SEARCHED = ['street', 'city', 'description', 'id', 'country', 'type', 'subtype'] as const;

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
export function codesWithWord(table: AlertTable, name: TextColumnName, word: string): Uint8Array {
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

function readBlock(column: CodedTexts, name: TextColumnName, first: number): string {
  const length = Math.min(TEXTS_PER_BLOCK, column.size + 1 - first);
  const lines = Array.from({ length }, (_, index) =>
    labelOf(name, column.text(first + index)).replaceAll('\n', ' '),
  );
  return fold(`\n${lines.join('\n')}\n`);
}

/** The rows that have the word in any of their texts. */
export function withWord(rows: Rows, table: AlertTable, word: string): Rows {
  const found = new Uint8Array(table.length);
  for (const name of SEARCHED) {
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
