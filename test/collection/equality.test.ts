import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { collect } from '../../src/collection/index.ts';

function ring(...labels) {
  const nodes = labels.map((label) => ({ label }));
  nodes.forEach((node, i) => (node.next = nodes[(i + 1) % nodes.length]));
  return nodes[0];
}

function setInItself() {
  const set = new Set();
  return set.add(set);
}

/** The answers of direct comparison and of hashing, which must agree. */
function verdicts(a, b) {
  const [one, boxed] = [collect([a]), collect([{ value: [a] }])];
  return {
    strict: [
      one.equals([b]),
      one.append(b).unique().length === 1,
      boxed.diff([{ value: [b] }]).isEmpty(),
    ],
    loose: [
      one.search(b) === 0,
      one.append(b).duplicates().length === 1,
      boxed.whereIn('value', [[b]]).length === 1,
    ],
  };
}

const all = (verdict) => [verdict, verdict, verdict];

describe.each([
  {
    strict: true,
    loose: true,
    pairs: [
      [NaN, NaN],
      [0, -0],
      [1n, 1n],
      [
        { a: 1, b: 2 },
        { b: 2, a: 1 },
      ],
      [{ a: 1 }, Object.assign(Object.create(null), { a: 1 })],
      [{ a: [1] }, runInNewContext('({ a: [1] })')],
      [new Date(5), new Date(5)],
      [new Date(NaN), new Date(NaN)],
      [new Set([1, { a: 1 }]), new Set([{ a: 1 }, 1])],
      [
        new Map([
          [1, [2]],
          [3, 4],
        ]),
        new Map([
          [3, 4],
          [1, [2]],
        ]),
      ],
      [collect([{ a: 1 }]), collect([{ a: 1 }])],
      [collect({ a: 1 }), collect({ a: 1 })],
      [ring('a'), ring('a', 'a')],
      [setInItself(), setInItself()],
    ],
  },
  {
    strict: false,
    loose: true,
    pairs: [
      [1, '1'],
      [1.5, '1.50'],
      [1000, '1e3'],
      [0, '-0'],
      [{ a: 1 }, { a: '1' }],
    ],
  },
  {
    strict: false,
    loose: false,
    pairs: [
      [0, ''],
      [0, ' '],
      [0, false],
      [0, null],
      ['', false],
      ['', null],
      [false, null],
      [1, true],
      [null, undefined],
      ['1', '01'],
      [16, '0x10'],
      [NaN, 'NaN'],
      [new Date(5), 5],
      [[], {}],
      [
        [1, 2],
        [2, 1],
      ],
      [{ a: undefined }, { b: undefined }],
      [{}, { a: undefined }],
      [new Set([{}, {}, []]), new Set([{}, [], []])],
      [new Map([[1, 2]]), new Map([[2, 1]])],
      [new URLSearchParams('a'), new URLSearchParams('b')],
      [Symbol('a'), Symbol('a')],
      [ring('a', 'b'), ring('a', 'b', 'c')],
    ],
  },
])('strictly $strict, loosely $loose', ({ strict, loose, pairs }) => {
  test.each(pairs)('pair %#', (a, b) => {
    const expected = { strict: all(strict), loose: all(loose) };
    expect([verdicts(a, b), verdicts(b, a)]).toEqual([expected, expected]);
  });
});

test('cyclic items are copied, searched and printed', () => {
  const node = ring('a');
  const nodes = collect([node]);
  const copy = nodes.first();
  expect(copy).not.toBe(node);
  expect(copy.next).toBe(copy);
  expect(nodes.containsDeep('z')).toBe(false);
  expect(nodes.toString()).toBe("({'label':'a','next':[Circular]})");
  expect(() => nodes.flatten()).toThrow('contains itself');
});
