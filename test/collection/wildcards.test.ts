import { describe } from 'vitest';
import { collect } from '../../src/collection/index.ts';
import { gives } from './support.ts';

const orders = collect([
  {
    id: 1,
    lines: [
      { price: 2, tags: ['a', 'b'] },
      { price: 3, tags: ['c'] },
    ],
  },
  { id: 2, lines: collect([{ price: 5 }, {}]) },
  { id: 3 },
]);
const stock = collect({ a: { n: 1, m: 2 }, b: { n: 3 } });

describe('a * in a path', () => {
  gives(() => orders.pluck('lines.*.price'), [[2, 3], [5, null], null]);
  gives(() => orders.pluck('lines.*.tags.*'), [['a', 'b', 'c'], [], null]);
  gives(() => orders.get('lines.*.tags'), [['a', 'b'], ['c']]);
  gives(() => collect([{ a: 1, b: 2 }]).pluck('*'), [[1, 2]]);
  gives(() => collect([{ '*': 1, b: 2 }]).pluck('*'), [1]);
  gives(() => collect([{ stock }]).pluck('stock.*.n'), [[1, 3]]);
  gives(
    () => [stock.get('*.n'), stock.get('a.*')],
    [
      [1, 3],
      [1, 2],
    ],
  );

  gives(() => orders.where('lines.*.price', '>', 2).pluck('id'), [1, 2]);
  gives(() => orders.whereIn('lines.*.tags.*', ['c']).pluck('id'), [1]);
  gives(() => orders.whereNotIn('lines.*.tags.*', ['c']).pluck('id'), [2, 3]);
  gives(() => orders.partition('lines.*.tags.*').map((part) => part.length), [1, 2]);
  gives(() => orders.take(1).groupBy('lines.*.price').keys(), [2, 3]);
  gives(() => [orders.sum('lines.*.price'), orders.max('lines.*.price')], [10, 5]);

  gives(
    () => orders.only('lines.*.price'),
    [{ lines: [{ price: 2 }, { price: 3 }] }, { lines: [{ price: 5 }, {}] }, {}],
  );
  gives(
    () => orders.take(1).except('id', 'lines.*.tags'),
    [{ lines: [{ price: 2 }, { price: 3 }] }],
  );
  gives(() => [stock.get('*', 0), stock.has('*.com'), stock.except('*').length], [0, false, 2]);
  gives(() => stock.only('*.n'), { a: { n: 1 }, b: { n: 3 } });
  gives(() => stock.except('*.n'), { a: { m: 2 }, b: {} });
});
