import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SIMPLE, SNAPSHOT } from '../feeds/fixtures.ts';
import { bytesOf } from '../feeds/read.ts';
import { fuzz } from './fuzz.ts';
import { cutJson, parseCsv, parseJson, scanCsv, scanJson } from './support.ts';

// These write JSON as text, since JSON.stringify has only one spelling for each value.
const space = fc.constantFrom('', '', '', ' ', '\r\n\t');
const piece = fc.oneof(
  fc.constantFrom(...'ab {}[],:é€🚗\uFEFF', ...[...'"\\/bfnrt'].map((letter) => `\\${letter}`)),
  fc.constantFrom('\\ud83d\\ude97', '\\uD83D', '\\ude97', '\\u0000', '\\u0061', 'x'.repeat(15)),
);
const string = fc.string({ unit: piece }).map((text) => `"${text}"`);
const number = fc.stringMatching(/^-?(0|[1-9]\d{0,18})(\.\d{1,18})?([eE][+-]?\d{1,3})?$/, {
  size: 'max',
});
const scalar = fc.oneof(string, number, fc.constantFrom('null', 'true', 'false', '""', '-0'));
const joined = (item, open, close) =>
  fc
    .tuple(fc.array(item, { maxLength: 4 }), space)
    .map(([items, gap]) => `${open}${gap}${items.join(`${gap},${gap}`)}${gap}${close}`);
const member = (key, value) =>
  fc.tuple(key, space, value).map(([k, gap, v]) => `${k}${gap}:${gap}${v}`);
const repeatedKey = fc.constantFrom('"a"', '"\\u0061"', '"b"', '"__proto__"', '""');
const { object } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 5 }, scalar, joined(tie('value'), '[', ']'), tie('object')),
  // Only a repeated key whose first value is an object may be declined, so objects come last.
  object: fc
    .tuple(
      fc.array(member(repeatedKey, scalar), { maxLength: 4 }),
      member(fc.oneof(repeatedKey, string), tie('value')),
    )
    .map(([members, last]) => `{${[...members, last].join()}}`),
}));

describe('scanning JSON', () => {
  it('gives what JSON.parse gives, for any escapes, keys and nesting', () => {
    fc.assert(
      fc.property(fc.array(object, { maxLength: 5 }), (records) => {
        // A scanner that has met too many keys declines once, and is replaced.
        expect(scanJson(records) ?? scanJson(records)).toEqual(parseJson(records));
      }),
      { numRuns: 1000 },
    );
  });

  it('gives exactly the same double for every form of number', () => {
    const degrees = fc.tuple(fc.double({ min: -180, max: 180, noNaN: true }), fc.nat(17));
    const written = fc.oneof(
      number,
      degrees.map(([value, digits]) => value.toFixed(digits)),
    );
    fc.assert(
      fc.property(fc.array(written, { minLength: 50 }), (numbers) => {
        const records = numbers.map((each) => `{"n":${each}}`);
        expect(scanJson(records)).toEqual(parseJson(records));
      }),
      {
        numRuns: 300,
        examples: [[['-0.000000', '9007199254740993', '1e999', '0.30000000000000']]],
      },
    );
  });

  it.each([
    ...['01', '1.', '.5', '-', '+1', '1e', '0x1', 'NaN', 'tru', 'falsy', 'nul', "'a'", ''],
    ...['"\\x"', '"\\u12g4"', '"\t"', '"a', '[1,]', '[1 2]', '{"a"}', '{a:1}', '{"a":1,}', '[}'],
    ...['1,', '1}', '\u00a01', '\v1'],
  ])('declines the value %j, as JSON.parse does', (value) => {
    for (const record of [`{"a":${value}}`, `{"a":[[{"b":${value}}]]}`]) {
      expect([scanJson([record]), parseJson([record])]).toEqual([undefined, undefined]);
    }
  });

  it('declines a repeated key that would leave parts of its first value behind', () => {
    expect(scanJson(['{"a":{"x":1},"a":{"y":2}}'])).toBeUndefined();
  });

  it('keeps its codes right when it forgets values that never repeat', () => {
    for (let batch = 0; batch < 4; batch++) {
      const records = Array.from({ length: 20_000 }, (_, row) => `{"id":"${batch}-${row}"}`);
      const repeated = records.with(9999, '{"id":"first","id":null}');
      expect(JSON.stringify(scanJson(repeated))).toBe(JSON.stringify(parseJson(repeated)));
    }
  });
});

it('finds the same records with the skimmer as without, wherever a chunk ends', () => {
  const awkward = { street: 'A "quoted" } \\', city: `${'x'.repeat(60)}\\\\`, tags: [[], {}] };
  const records = [...SIMPLE, awkward, ...SNAPSHOT.alerts];
  const bytes = bytesOf(
    `${JSON.stringify({ alerts: records })}\n${JSON.stringify(awkward, null, 1)}`,
  );
  for (let cut = 0; cut <= bytes.length; cut++) {
    const found = cutJson(bytes, [cut], true);
    expect(found).toEqual(cutJson(bytes, [cut], false));
    expect(parseJson(found.records)).toEqual([...records, awkward]);
  }
});

it('gives the cells that Papa Parse gives', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab 01.-,;\n"é') });
  const cell = fc.oneof(
    number,
    text.map((each) => each.replace(/[,;\n"]/g, '')),
    text.map((each) => `"${each.replaceAll('"', '""')}"`),
  );
  const rows = fc.array(fc.tuple(cell, number, cell), { minLength: 1 });
  fc.assert(
    fc.property(
      rows,
      fc.constantFrom(',', ';'),
      fc.constantFrom('', '\r'),
      (cells, delimiter, end) => {
        const header = { columns: ['x', 'y', 'z'], delimiter };
        const written = cells.map((row) => row.join(delimiter) + end);
        expect(scanCsv(written, header)).toEqual(parseCsv(written, header));
      },
    ),
    { numRuns: 500 },
  );
});

it('survives mutated input, and accepts nothing that the reference reads differently', () => {
  const { accepted, declined } = fuzz(1, (round) => round < 5000);
  expect(Math.min(accepted, declined)).toBeGreaterThan(1000);
});
