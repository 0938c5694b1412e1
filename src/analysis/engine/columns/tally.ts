import type { Codes } from '../table/column.ts';
import type { Coded, Rows } from './coded.ts';
import { remember } from '../remember.ts';

/** The codes that occur, in order of first appearance, and side by side how often each does. */
export interface Tally {
  readonly codes: Uint32Array;
  readonly counts: Uint32Array;
}

export interface Entry {
  code: number;
  count: number;
}

/** Remembered with the rows, so that a panel which a filter change leaves alone costs nothing. */
export function tally(rows: Rows, column: Coded): Tally {
  return talliesOf(rows)(column);
}

const talliesOf = remember((rows: Rows) =>
  remember(({ codes, size }: Coded): Tally => {
    if (size === 0 && rows.length > 0) {
      return { codes: Uint32Array.of(0), counts: Uint32Array.of(rows.length) };
    }
    const countByCode = new Uint32Array(size + 1);
    const seen = new Uint32Array(Math.min(size + 1, rows.length));
    const found = seen.subarray(0, count(rows, codes, countByCode, seen));
    return { codes: found, counts: countsOf(found, countByCode) };
  }),
);

function count(rows: Rows, codes: Codes, countByCode: Uint32Array, seen: Uint32Array): number {
  let distinct = 0;
  for (let index = 0; index < rows.length; index++) {
    const code = codes[rows[index]!]!;
    if (countByCode[code]!++ === 0) seen[distinct++] = code;
  }
  return distinct;
}

/** A loop, because a typed array's own `map` takes longer than the counting did. */
function countsOf(codes: Uint32Array, countByCode: Uint32Array): Uint32Array {
  const counts = new Uint32Array(codes.length);
  for (let index = 0; index < codes.length; index++) counts[index] = countByCode[codes[index]!]!;
  return counts;
}

/** Adds up the codes that `groupOf` puts together, which spares a second pass over the rows. */
export function regroup({ codes, counts }: Tally, groupOf: (code: number) => number): Tally {
  const sums = new Map<number, number>();
  codes.forEach((code, index) => {
    const group = groupOf(code);
    sums.set(group, (sums.get(group) ?? 0) + counts[index]!);
  });
  return { codes: Uint32Array.from(sums.keys()), counts: Uint32Array.from(sums.values()) };
}

export function entriesOf({ codes, counts }: Tally): Entry[] {
  return Array.from(codes, (code, index) => ({ code, count: counts[index]! }));
}

export function countOf({ codes, counts }: Tally, code: number): number {
  return counts[codes.indexOf(code)] ?? 0;
}

export const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

export function sumOf(entries: readonly { count: number }[]): number {
  return entries.reduce((sum, entry) => sum + entry.count, 0);
}

export interface Leaders {
  /** Most first, and ties in order of first appearance. */
  top: Entry[];
  /** The other eligible codes, and their rows. */
  rest: { entries: number; alerts: number };
}

/** The commonest eligible codes, found without sorting what may be a million others. */
export function leaders(
  { codes, counts }: Tally,
  limit: number,
  isEligible: (code: number) => boolean,
): Leaders {
  const top: Entry[] = [];
  let entries = 0;
  let alerts = 0;
  let toBeat = 0;

  for (let index = 0; index < codes.length; index++) {
    const code = codes[index]!;
    if (!isEligible(code)) continue;
    const count = counts[index]!;
    entries++;
    alerts += count;
    if (count <= toBeat) continue;

    top.splice(top.findLastIndex((entry) => entry.count >= count) + 1, 0, { code, count });
    if (top.length > limit) top.pop();
    if (top.length === limit) toBeat = top[limit - 1]!.count;
  }
  return { top, rest: { entries: entries - top.length, alerts: alerts - sumOf(top) } };
}

export function isPresent(code: number): boolean {
  return code !== 0;
}
