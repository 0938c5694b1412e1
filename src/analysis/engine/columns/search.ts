import type { Codes } from '../table/column.ts';
import type { TextColumn } from '../table/text-column.ts';
import { labelOf } from '../words.ts';
import { textColumn, type CodedTexts, type Rows, type With } from './coded.ts';
import { remember } from '../remember.ts';
import { withFlags } from './narrow.ts';

/** A word or a phrase to find. Its pattern also says what may not stand beside it. */
export interface Term {
  text: string;
  pattern: RegExp;
}

/** A shorter word must be the whole id, or "route 40" would find every id that has a 40 in it. */
const SHORTEST_PART_OF_ID = 6;
const LONGEST_SHORT_WORD = 2;
const TEXTS_PER_BLOCK = 1024;

/** The letters of scripts that put spaces between words, and digits. */
const LETTER = String.raw`[\p{N}\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Hebrew}\p{sc=Arabic}]`;
const STARTS_WITH_LETTER = new RegExp(`^${LETTER}`, 'u');
const ENDS_WITH_LETTER = new RegExp(`${LETTER}$`, 'u');

/** Drops case and accents, so that "sao" finds "São". */
function fold(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ς', 'σ');
}

/**
 * Short words and phrases in quotes match whole, so that "I-376 E" does not find "I-376 W" by
 * some other E. A number never matches the start of a longer one.
 *
 * @param isBeingTyped Whether the last word may be unfinished.
 */
export function termsOf(search: string, isBeingTyped = false): Term[] {
  const parts = [...fold(search).matchAll(/["“„]([^"“”]*)["“”]?|\S+/g)];
  return parts.flatMap(([word, phrase], index) => {
    const text = (phrase ?? word).trim().replace(/\s+/g, ' ');
    if (text === '') return [];
    const isWhole = phrase !== undefined || text.length <= LONGEST_SHORT_WORD;
    const isOpen = isBeingTyped && index === parts.length - 1 && phrase === undefined;
    const before = isWhole && STARTS_WITH_LETTER.test(text) ? `(?<!${LETTER})` : '';
    const whole = isWhole && ENDS_WITH_LETTER.test(text) ? `(?!${LETTER})` : '';
    const after = isOpen ? '' : whole || (/\d$/.test(text) ? String.raw`(?!\d)` : '');
    const literal = text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
    return { text, pattern: new RegExp(before + literal + after, 'u') };
  });
}

/** Folded labels, one to a line, in blocks: a million ids are searched without a million strings. */
const blocksOf = remember<CodedTexts, Map<number, string>>(() => new Map());

/** Flags the codes whose label holds the term. Code 0 is never flagged. */
export function codesWithTerm<Name extends string>(
  table: With<NoInfer<Name>, TextColumn>,
  name: Name,
  { text, pattern }: Term,
): Uint8Array {
  const column = textColumn(table, name);
  const blocks = blocksOf(column);
  const wholeOnly = name === 'id' && text.length < SHORTEST_PART_OF_ID;
  const holds = (line: string) =>
    wholeOnly ? line === text : line.includes(text) && (name === 'id' || pattern.test(line));
  const flags = new Uint8Array(column.size + 1);

  for (let first = 1; first <= column.size; first += TEXTS_PER_BLOCK) {
    const block = blocks.get(first) ?? readBlock(column, name, first);
    blocks.set(first, block);
    if (!block.includes(wholeOnly ? `\n${text}\n` : text)) continue;
    for (const [index, line] of block.slice(1, -1).split('\n').entries()) {
      if (holds(line)) flags[first + index] = 1;
    }
  }
  return flags;
}

function readBlock(column: CodedTexts, name: string, first: number): string {
  const length = Math.min(TEXTS_PER_BLOCK, column.size + 1 - first);
  const lines = Array.from({ length }, (_, index) =>
    labelOf(name, column.text(first + index)).replace(/\s+/g, ' '),
  );
  return fold(`\n${lines.join('\n')}\n`);
}

/** The rows that have the term in any of these columns. */
export function withTerm<Name extends string>(
  rows: Rows,
  table: With<NoInfer<Name>, TextColumn>,
  names: readonly Name[],
  term: Term,
): Rows {
  const found = new Uint8Array(table.length);
  for (const name of names) {
    const flags = codesWithTerm(table, name, term);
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
