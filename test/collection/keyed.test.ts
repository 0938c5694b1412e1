import { describe, expect, test } from 'vitest';
import { KeyedCollection, collect } from '../../src/collection/index.ts';
import { gives, people } from './support.ts';

const scores = collect({ b: 2, c: 3, a: 1 });

describe('a keyed collection', () => {
  gives(
    () => collect({ a: 1, b: 2 }).prepend(9, 'b').entries(),
    [
      ['b', 9],
      ['a', 1],
    ],
  );
  gives(
    () => [
      new KeyedCollection(),
      new KeyedCollection([
        ['a', 1],
        ['a', 2],
      ]),
    ],
    [{}, { a: 2 }],
  );
  gives(
    () => [...collect([3, 1, 3]).countBy()],
    [
      [3, 2],
      [1, 1],
    ],
  );
  gives(() => [scores.first(), scores.last(), scores.search(3), scores.after(3)], [2, 1, 'c', 1]);
  gives(
    () => [scores.sort().keys(), scores.sortBy((_, key) => key, 'desc').values()],
    [
      ['a', 'b', 'c'],
      [3, 2, 1],
    ],
  );
  gives(() => [scores.take(-1), scores.chunk(2)], [{ a: 1 }, [{ b: 2, c: 3 }, { a: 1 }]]);
  gives(() => scores.partition((_, key) => key === 'a'), [{ a: 1 }, { b: 2, c: 3 }]);
  gives(() => scores.reduce((text, n, key) => text + key + n, ''), 'b2c3a1');
  gives(() => [scores.put('b', 9).entries().first(), scores.set('z', 9).length], [['b', 9], 3]);
  gives(
    () => [scores.merge(new Map([['z', 0]])).keys(), scores.union({ z: 0, a: 9 }).values()],
    [
      ['b', 'c', 'a', 'z'],
      [2, 3, 1, 0],
    ],
  );
  gives(
    () => [scores.diff({ z: 2 }), scores.intersect([1]), scores.pop()],
    [{ c: 3, a: 1 }, { a: 1 }, [1, { b: 2, c: 3 }]],
  );
  gives(
    () => [
      scores.contains('3'),
      scores.contains('a'),
      scores.contains('a', 1),
      scores.contains('z', null),
    ],
    [true, false, true, false],
  );
  gives(() => [scores.equals({ b: 2, c: 3, a: 1 }), scores.equals(scores.sort())], [true, false]);
  gives(
    () => [collect({ a: 1, b: 1 }).duplicates(), collect({ a: 0, b: 1 }).filter()],
    [{ b: 1 }, { b: 1 }],
  );
  gives(() => [collect({ 1: 'a' }).get(1), `${scores.take(1)}`], ['a', "('b':2)"]);

  const byName = people.keyBy('name');
  gives(
    () => [byName.where('age', 25).keys(), byName.has('Bo.age'), byName.has('age')],
    [['Bo'], true, false],
  );
  gives(
    () => [byName.only('Bo.age'), byName.take(1).except('Ann.age')],
    [{ Bo: { age: 25 } }, { Ann: { name: 'Ann' } }],
  );

  test('refuses entries that are not pairs', () => {
    expect(() => new KeyedCollection([1])).toThrow(/\[key, value\] pair/);
    expect(() => scores.mapWithKeys(() => 1)).toThrow(TypeError);
  });
});

describe.each(['__proto__', 'constructor', 'toString', 'length', 'items', 'a.b', '', 0, false])(
  'the key %j',
  (key) => {
    test('is an ordinary key', () => {
      const keys = collect([key]);
      const made = [
        keys.countBy(),
        keys.groupBy((same) => same).map((group) => group.length),
        keys.keyBy((same) => same).map(() => 1),
        keys.combine([1]),
        keys.mapWithKeys((same) => [same, 1]),
        collect(new Map([[1, key]])).flip(),
        collect({}).put(key, 1),
      ];
      for (const keyed of made) {
        expect([keyed.get(key), keyed.has(key), [...keyed.only(key)]]).toEqual([
          1,
          true,
          [[key, 1]],
        ]);
        expect(JSON.stringify(keyed)).toBe(`{"${key}":1}`);
        expect(keyed.except(key).length).toBe(0);
      }
      expect([scores.has(key), scores.get(key)]).toEqual([false, null]);
    });

    test('is an ordinary field, where a record has it', () => {
      const name = String(key);
      const json = `{"${name}":{"n":1}}`;
      const records = collect([JSON.parse(json), {}]);
      expect(records.pluck(name).all()).toEqual([{ n: 1 }, null]);
      expect(records.pluck(`${name}.n`).all()).toEqual([1, null]);
      expect(records.skip(1).has(name)).toBe(false);
      for (const copy of [records.values(), records.select(name), records.except('other')]) {
        expect(JSON.stringify(copy)).toBe(`[${json},{}]`);
      }
      expect(JSON.stringify(records.except(name))).toBe('[{},{}]');
      expect(
        collect([collect(JSON.parse(json))])
          .pluck(name)
          .all(),
      ).toEqual([{ n: 1 }]);
    });
  },
);

describe('keys', () => {
  gives(() => collect([0, '0', false, '', null, undefined]).countBy().values(), [1, 1, 1, 1, 2]);
  gives(
    () =>
      collect([new Date(0), new Date(0)])
        .countBy()
        .get(new Date(0)),
    2,
  );
  gives(() => collect([new Date(0), { a: 1 }]).countBy(), {
    '1970-01-01T00:00:00.000Z': 1,
    "{'a':1}": 1,
  });
  gives(
    () =>
      collect([[1, 2]])
        .countBy()
        .has([1, 2]),
    true,
  );
  gives(() => collect([{ 'a.b': 1, a: { b: 2 } }]).pluck('a.b'), [1]);
});

describe('class instances', () => {
  class Account {
    #name;
    constructor(name) {
      this.#name = name;
    }
    get name() {
      return this.#name;
    }
    toJSON() {
      return { name: this.#name, demo: true };
    }
  }
  const accounts = collect([new Account('b'), new Account('a')]);

  gives(
    () => [accounts.sortBy('name').pluck('name'), accounts.where('name', 'a').length],
    [['a', 'b'], 1],
  );
  gives(
    () => [accounts.select('name').first(), accounts.except('name').first()],
    [{ name: 'b' }, { demo: true }],
  );
  gives(() => [accounts.contains('a'), accounts.has('name')], [true, true]);
  gives(() => [accounts.has('toJSON'), accounts.has('constructor')], [false, false]);
  gives(() => accounts.concat(accounts).unique().length, 2);
});

describe('nested entries', () => {
  gives(
    () =>
      collect({ a: [1], b: 1, c: { d: [1] } }).mergeRecursive({ a: 2, c: { d: [2], e: 3 }, f: 4 }),
    { a: [1, 2], b: 1, c: { d: [1, 2], e: 3 }, f: 4 },
  );
  gives(() => collect({ a: { b: 1 }, 'a.c': 2, 'd.1': 3, e: {} }).undot(), {
    a: { b: 1, c: 2 },
    d: { 1: 3 },
    e: {},
  });
  gives(
    () =>
      collect({ 1: 'a', 2: 'b' }).diffAssoc(
        new Map([
          [1, 'a'],
          [2, 'x'],
        ]),
      ),
    { 2: 'b' },
  );
  gives(() => collect({ a: 1, b: 2 }).mapToGroups((n, key) => ({ all: key, [n]: key })), {
    all: ['a', 'b'],
    1: ['a'],
    2: ['b'],
  });
  gives(() => collect({ a: 1 }).mapInto(Array), { a: [1, 'a'] });

  test('undot refuses to lose a value', () => {
    expect(() => collect({ a: 1, 'a.b': 2 }).undot()).toThrow("The key 'a' has both a value and");
  });

  test('__proto__ is an ordinary key', () => {
    const nested = collect({ 'a.__proto__.admin': true }).undot();
    const merged = nested.mergeRecursive(JSON.parse('{"a":{"__proto__":{"b":1}}}'));
    expect(JSON.stringify(merged)).toBe('{"a":{"__proto__":{"admin":true,"b":1}}}');
    expect([merged.get('a').admin, {}.admin]).toEqual([undefined, undefined]);
  });
});

describe('keys that an object would spell alike', () => {
  test.each([
    () => collect([1, '1']).countBy(),
    () => collect([1, '1']).groupBy((key) => key),
    () => collect([null, 'null']).keyBy((key) => key),
    () => collect([true, 'true']).flip(),
  ])('stay apart in %s, which refuses to become an object', (make) => {
    expect(make().entries()).toHaveLength(2);
    expect(() => make().all()).toThrow(/^Two keys would become '\w+'/);
    expect(() => JSON.stringify({ inside: collect([make()]) })).toThrow('Two keys');
  });

  gives(() => collect([1, 1, null]).countBy().merge({ 1: 5, null: 0 }), { 1: 5, null: 0 });
  gives(
    () =>
      collect([1, 1])
        .countBy()
        .union(collect({ 1: 0, 2: 0 })),
    { 1: 2, 2: 0 },
  );
});

describe('pull follows paths', () => {
  const nested = collect({ a: { b: 1, c: 2 }, d: { b: 3 } });
  gives(() => nested.pull('a.b'), [1, { a: { c: 2 }, d: { b: 3 } }]);
  gives(() => nested.pull('*.b'), [[1, 3], { a: { c: 2 }, d: {} }]);
  gives(() => nested.pull('a.z', 0), [0, nested.all()]);
  gives(() => nested.pull('z', collect)[0], []);
  gives(() => collect({ 'a.b': 1, a: { b: 2 } }).pull('a.b'), [1, { a: { b: 2 } }]);
});
