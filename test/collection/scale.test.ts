// Nothing here is timed: a quadratic method would not finish, and a spread call would throw.
import { describe, expect, test } from 'vitest';
import { Collection, collect } from '../../src/collection/index.ts';
import { keyedCalls, listCalls, makeRecord } from './calls.ts';

const MILLION = 1_000_000;

describe('a million items', () => {
  const numbers = Collection.range(1, MILLION);

  test('are aggregated and sorted', () => {
    const results = [numbers.min(), numbers.max(), numbers.sum(), numbers.median()];
    expect(results).toEqual([1, MILLION, 500_000_500_000, 500_000.5]);
    expect(numbers.sortDesc().first()).toBe(MILLION);
  });

  test('are joined and flattened', () => {
    expect(numbers.concat(numbers).prepend(0).length).toBe(2 * MILLION + 1);
    expect(collect([0]).splice(0, 1, numbers)[1].length).toBe(MILLION);
    expect(collect([numbers]).flatten().length).toBe(MILLION);
    expect(collect([numbers]).flatMap((all) => all).length).toBe(MILLION);
  });

  test('are told apart when they are records', () => {
    expect(numbers.map((n) => ({ id: n % 500_000 })).unique().length).toBe(500_000);
  });
});

test('records that differ only deep down are told apart', () => {
  const deep = (n) => ({ a: { b: { c: [{ d: new Set([new Date(n)]) }] } } });
  const records = Collection.times(10_000, deep);
  const half = Collection.times(5_000, deep);
  expect(records.concat(half).unique().length).toBe(10_000);
  expect(records.diff(half).length).toBe(5_000);
  expect(records.intersect(half).length).toBe(5_000);
  expect(records.whereIn('a', half.pluck('a')).length).toBe(5_000);
});

test('records that all point to one parent, and back, are told apart', () => {
  const parent = { children: [] };
  for (let id = 0; id < 20_000; id++) parent.children.push({ id, parent });
  expect(collect(parent.children).unique().length).toBe(20_000);
});

const nested = (depth) => Collection.times(depth).reduce((inner) => [inner], 'core');

test('items nested a thousand deep are copied, compared and printed', () => {
  const twins = collect([nested(1000), nested(1000)]);
  expect(twins.clone().unique().toString()).toHaveLength(2008);
});

test('flatten and containsDeep take any depth of nesting', () => {
  const deep = collect([nested(50_000)]);
  expect([deep.flatten().all(), deep.containsDeep('core')]).toEqual([['core'], true]);
});

// Node's stack holds about 125,000 arguments. With most of it taken, far fewer items overflow it.
const PADDING = new Array(100_000).fill(0);
const onFullStack = (call) => () => call(...PADDING);

// Set COLLECTION_SIZE=1000000 for the full, slow run.
describe('more items than a call can take', () => {
  const size = Number(process.env.COLLECTION_SIZE ?? 30_000);
  const records = Array.from({ length: size }, (_, id) => makeRecord(id));
  const list = collect(records);
  const keyed = list.keyBy((record) => `key${record.id}`);

  test('cannot be spread into one', () => {
    expect(onFullStack(() => [].push(...records))).toThrow(RangeError);
  });

  // Aliases, and methods that the two kinds share, are one function and run once.
  const cases = new Map();
  for (const [kind, collection, calls] of [
    ['keyed collection', keyed, keyedCalls(records, keyed)],
    ['list', list, listCalls(records)],
  ]) {
    for (const [method, args] of Object.entries(calls)) {
      cases.set(collection[method], [kind, method, () => collection[method](...args)]);
    }
  }

  test.each([...cases.values()])('a %s takes %s', (_kind, _method, call) => {
    expect(onFullStack(call)).not.toThrow();
  });
});
