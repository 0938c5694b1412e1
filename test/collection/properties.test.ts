import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { collect } from '../../src/collection/index.ts';

// Few distinct leaves, so that equal values turn up often.
const leaf = fc.constantFrom(0, 1, '1', '', false, null, NaN);
const value = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    leaf,
    fc.array(tie('value'), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom('a', 'b', '__proto__'), tie('value'), { noNullPrototype: true }),
  ),
})).value;
const values = fc.array(value, { maxLength: 12 });
const numbers = fc.array(fc.integer({ min: -20, max: 20 }), { maxLength: 30 });
const size = fc.integer({ min: 1, max: 12 });

function holds(name, arbitraries, check) {
  test(name, () => fc.assert(fc.property(...arbitraries, check)));
}

holds('unique, diff and intersect agree with pairwise comparison', [values, values], (a, b) => {
  const among = (list) => (item) => list.some((other) => isDeepStrictEqual(item, other));
  expect([...collect(a).unique()]).toEqual(a.filter((item, i) => !among(a.slice(0, i))(item)));
  expect([...collect(a).intersect(b)]).toEqual(a.filter(among(b)));
  expect([...collect(a).diff(b)]).toEqual(a.filter((item) => !among(b)(item)));
});

holds('whereIn keeps what some where keeps', [values, values], (a, wanted) => {
  const records = collect(a).map((field) => ({ field }));
  const kept = records.filter((r) => wanted.some((w) => collect([r]).where('field', w).length));
  expect([...records.whereIn('field', wanted)]).toEqual([...kept]);
});

holds('copies equal their originals', [values], (items) => {
  expect(isDeepStrictEqual(collect(items).values(), [...items])).toBe(true);
});

holds(
  'sorting is stable in both directions, with missing values last',
  [fc.array(fc.option(size)), fc.constantFrom(['asc', 1], ['desc', -1])],
  (keys, [direction, sign]) => {
    const records = keys.map((key, id) => ({ key, id }));
    const present = records.filter(({ key }) => key).sort((a, b) => sign * (a.key - b.key));
    const missing = records.filter(({ key }) => !key);
    expect(collect(records).sortBy('key', direction).all()).toEqual([...present, ...missing]);
  },
);

holds('groups and counts agree with filtering', [numbers, size], (items, modulus) => {
  const keyOf = (n) => Math.abs(n) % modulus;
  const groups = [...new Set(items.map(keyOf))].map((k) => [
    k,
    items.filter((n) => keyOf(n) === k),
  ]);
  expect(collect(items).groupBy(keyOf).entries().all()).toEqual(groups);
  expect([...collect(items).countBy(keyOf)]).toEqual(groups.map(([k, list]) => [k, list.length]));
});

holds('cutting up loses nothing', [numbers, size], (items, n) => {
  const all = collect(items);
  for (const method of ['chunk', 'split', 'splitIn'])
    expect(all[method](n).all().flat()).toEqual(items);
  const hands = all.deal(n).all();
  expect(items.map((_, i) => hands[i % n][Math.floor(i / n)])).toEqual(items);
  expect(
    all
      .split(n)
      .map((group) => group.length)
      .all(),
  ).toEqual(hands.map((hand) => hand.length));
});

holds(
  'splice agrees with arrays',
  [numbers, fc.integer({ min: -40, max: 40 }), size, numbers],
  (items, at, n, added) => {
    const rest = [...items];
    const removed = rest.splice(at, n, ...added);
    expect(
      collect(items)
        .splice(at, n, added)
        .map((part) => part.all()),
    ).toEqual([removed, rest]);
    expect(collect(items).slice(at, n).all()).toEqual(removed);
  },
);

holds('aggregates agree with arrays', [numbers.filter((items) => items.length > 0)], (items) => {
  const all = collect(items).append(null);
  const sorted = items.toSorted((a, b) => a - b);
  const sum = items.reduce((a, b) => a + b);
  const median = (sorted[(items.length - 1) >> 1] + sorted[items.length >> 1]) / 2;
  expect([all.sum(), all.avg(), all.median()]).toEqual([sum, sum / items.length, median]);
  expect([all.min(), all.max()]).toEqual([sorted[0], sorted.at(-1)]);
});

holds(
  'put and forget agree with a Map',
  [fc.array(fc.tuple(fc.boolean(), leaf, size))],
  (edits) => {
    const model = new Map();
    let keyed = collect({});
    for (const [adds, key, n] of edits) {
      keyed = adds ? keyed.put(key, n) : keyed.forget(key);
      if (adds) model.set(key, n);
      else model.delete(key);
    }
    expect([...keyed]).toEqual([...model]);
  },
);
