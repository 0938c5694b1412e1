import { describe, expect, test } from 'vitest';
import { Collection, KeyedCollection, collect } from '../../src/collection/index.ts';
import { keyedCalls, listCalls, makeRecord } from './calls.ts';
import { deepFreeze, publicMethodsOf } from './support.ts';

const records = () => deepFreeze([3, 1, 4, 0, 2].map(makeRecord));
const keyedRecords = () => deepFreeze(Object.fromEntries(records().map((r) => [`key${r.id}`, r])));

describe.each([
  ['list', Collection, records, listCalls(records())],
  ['keyed collection', KeyedCollection, keyedRecords, keyedCalls(records(), keyedRecords())],
])('a deeply frozen %s', (_, type, source, calls) => {
  test('has a case for every public method', () => {
    expect(Object.keys(calls).sort()).toEqual(publicMethodsOf(type));
  });

  test.each(Object.entries(calls))('is unchanged by %s', (method, args) => {
    const collection = deepFreeze(collect(source()));
    collection[method](...deepFreeze(args));
    expect([...collection]).toStrictEqual([...collect(source())]);
  });
});

test('a collection does not follow its source', () => {
  const [array, map, object] = [[1], new Map([['a', 1]]), { a: 1 }];
  const made = [collect(array), collect(map), collect(object)];
  array.push(2);
  map.clear();
  object.a = 2;
  expect(made.map((collection) => collection.all())).toEqual([[1], { a: 1 }, { a: 1 }]);
});

test('no array that it hands out is its own', () => {
  const numbers = collect([1, 2]);
  for (const array of [numbers.all(), numbers.values(), numbers.toJSON()]) array.length = 0;
  function intrude(...args) {
    for (const array of args.filter(Array.isArray)) array.fill(0);
    return ['key', 'value'];
  }
  for (const [method, [first, ...rest]] of Object.entries(listCalls([]))) {
    const subject = method.endsWith('Spread') ? numbers.chunk(2) : numbers;
    if (typeof first === 'function') subject[method](intrude, ...rest);
  }
  expect(numbers.all()).toEqual([1, 2]);
});

test.each([
  ['first', (all) => all.first()],
  ['last', (all) => all.last()],
  ['get', (all) => all.get(-1)],
  ['values', (all) => all.values()[0]],
  ['firstWhere', (all) => all.firstWhere('list')],
  ['sole', (all) => all.sole()],
  ['random', (all) => all.random()],
  ['pop', (all) => all.pop()[0]],
  ['clone', (all) => all.clone().all()[0]],
  ['a keyed get', (all) => all.keyBy(() => 'a').get('a')],
])('%s gives a deep copy, and passes class instances as they are', (_, read) => {
  const item = { list: [{ n: 1 }], at: new Date(0), link: new URLSearchParams() };
  const copy = read(collect([item]));
  expect(copy).toStrictEqual(item);
  expect(copy.list[0]).not.toBe(item.list[0]);
  expect(copy.at).toBe(item.at);
  expect(copy.link).toBe(item.link);
});

test('iteration, all and callbacks see the items themselves', () => {
  const item = { n: 1 };
  const all = collect([item]);
  for (const [seen] of [all, all.all(), all.map((same) => same)]) expect(seen).toBe(item);
});
