import { sequence } from '../../../arrays/typed-arrays.ts';
import { textDecoder } from '../../../feeds/bytes/bytes.ts';
import { allocateCodes, type Codes } from '../table/column.ts';
import type { NumberColumn } from '../table/number-column.ts';
import type { TextColumn } from '../table/text-column.ts';
import { remember } from '../remember.ts';

/** Row numbers. A selection lists them in rising order. */
export type Rows = Uint32Array;

/** Anything that gives each row a code from 0 to `size`, and so can be filtered and tallied. */
export interface Coded {
  readonly codes: Codes;
  readonly size: number;
}

export interface CodedTexts extends Coded {
  /** Code 0 gives `''`. */
  readonly text: (code: number) => string;
}

export interface CodedNumbers extends Coded {
  /** Code 0 gives `NaN`. */
  readonly values: Float64Array;
}

/** Above this, most texts are asked for once, and keeping them decoded would only cost memory. */
const MOST_TEXTS_KEPT = 200_000;

/** Stands in for a column that no alert has, so that no query needs a second path. */
export const blankColumn = remember(
  (table: { readonly length: number }): CodedTexts & CodedNumbers => ({
    codes: new Uint8Array(table.length),
    size: 0,
    text: () => '',
    values: Float64Array.of(NaN),
  }),
);

const codedTexts = remember((column: TextColumn): CodedTexts => {
  const { codes } = column;
  const size = column.ends.length - 1;
  const decode = textDecoder(column);
  if (size > MOST_TEXTS_KEPT) return { codes, size, text: decode };
  const texts = new Array<string | undefined>(size + 1);
  return { codes, size, text: (code) => (texts[code] ??= decode(code)) };
});

const codedNumbers = remember((column: Omit<CodedNumbers, 'size'>): CodedNumbers => ({
  ...column,
  size: column.values.length - 1,
}));

/** Any table that has such a column. */
export type With<Name extends string, Column> = { readonly length: number } & Readonly<
  Record<Name, Column | null>
>;

export function textColumn<Name extends string>(
  table: With<NoInfer<Name>, TextColumn>,
  name: Name,
): CodedTexts {
  const column: TextColumn | null = table[name];
  return column ? codedTexts(column) : blankColumn(table);
}

export function numberColumn<Name extends string>(
  table: With<NoInfer<Name>, NumberColumn>,
  name: Name,
): CodedNumbers {
  const column: NumberColumn | null = table[name];
  return column ? codedNumbers(column) : blankColumn(table);
}

/** A lookup by code that holds 1 where the test passes. */
export function flagCodes({ size }: Coded, test: (code: number) => boolean): Uint8Array {
  const flags = new Uint8Array(size + 1);
  for (let code = 0; code <= size; code++) flags[code] = test(code) ? 1 : 0;
  return flags;
}

/** Two columns as one, so that a street with its city is tallied as fast as a street. */
export interface Pairs extends Coded {
  readonly first: (code: number) => number;
  readonly second: (code: number) => number;
}

/** Up to this many combinations, each simply gets a code, whether it occurs or not. */
const MOST_COMBINATIONS = 0x10000;

export function pairsOf(first: Coded, second: Coded): Pairs {
  return pairsWith(first)(second);
}

const pairsWith = remember((first: Coded) =>
  remember((second: Coded): Pairs => {
    if (second.size === 0) return { ...first, first: (code) => code, second: () => 0 };
    const combinations = (first.size + 1) * (second.size + 1);
    return combinations <= MOST_COMBINATIONS ? allPairs(first, second) : usedPairs(first, second);
  }),
);

function allPairs(first: Coded, second: Coded): Pairs {
  const width = second.size + 1;
  const size = (first.size + 1) * width - 1;
  const codes = allocateCodes(first.codes.length, size);
  combine(first.codes, second.codes, width, codes);
  return { codes, size, first: (code) => Math.floor(code / width), second: (code) => code % width };
}

function combine(first: Codes, second: Codes, width: number, codes: Codes): void {
  for (let row = 0; row < codes.length; row++) codes[row] = first[row]! * width + second[row]!;
}

function usedPairs(first: Coded, second: Coded): Pairs {
  const codes = new Uint32Array(first.codes.length);
  const firsts = [0];
  const seconds = [0];
  const known = new Map([[0, 0]]);
  // Most streets lie in one city, so a first code's latest pair nearly always spares the Map.
  const latest = new Uint32Array(first.size + 1);

  for (let row = 0; row < codes.length; row++) {
    const a = first.codes[row]!;
    const b = second.codes[row]!;
    let code = latest[a]!;
    if (firsts[code] !== a || seconds[code] !== b) {
      const key = a * (second.size + 1) + b;
      code = known.get(key) ?? firsts.length;
      if (code === firsts.length) {
        known.set(key, code);
        firsts.push(a);
        seconds.push(b);
      }
      latest[a] = code;
    }
    codes[row] = code;
  }
  return {
    codes,
    size: firsts.length - 1,
    first: (code) => firsts[code]!,
    second: (code) => seconds[code]!,
  };
}

export const allRows = remember((table: { readonly length: number }): Rows =>
  sequence(table.length),
);
