import { allocateCodes, type Codes } from '../../table/growing.ts';
import type { Coded } from './coded.ts';
import { remember } from './remember.ts';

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
