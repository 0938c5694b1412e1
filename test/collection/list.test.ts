import { inspect } from 'node:util';
import { describe, expect, test, vi } from 'vitest';
import {
  Collection,
  ItemNotFoundError,
  MultipleItemsFoundError,
  collect,
} from '../../src/collection/index.ts';
import { ALIASES, gives, people } from './support.ts';

const none = collect([]);
const three = collect([1, 2, 3]);
const ten = Collection.range(1, 10);

describe('making', () => {
  function* count() {
    yield* [1, 2];
  }
  gives(() => new Collection(), []);
  gives(() => new Collection(count()), [1, 2]);
  gives(() => new Collection('a😀'), ['a', '😀']);
  gives(() => new Collection(new Array(1)), [undefined]);
  gives(() => [collect(), collect(null), collect(5)], [[], [], [5]]);
  gives(() => Collection.make({ a: 1 }), { a: 1 });
  gives(() => [Collection.times(0), Collection.times(2)], [[], [1, 2]]);
  gives(() => [Collection.range(2, 0), Collection.range(1, 1)], [[2, 1, 0], [1]]);
  gives(() => [Collection.range(0, 5, 2), Collection.range(0, 0.3, 0.1).length], [[0, 2, 4], 4]);

  test.each([{ a: 1 }, new Map(), 5])('the constructor refuses %o', (source) => {
    expect(() => new Collection(source)).toThrow(TypeError);
    expect(() => new Collection(source)).toThrow(/collect\(/);
  });
});

describe('finding', () => {
  gives(
    () => [none.first(), none.last(), none.random(), none.get(0), none.value('a')],
    Array(5).fill(null),
  );
  gives(() => [three.get(3), three.get(-4), three.get(0.5), three.get('a')], Array(4).fill(null));
  gives(() => [three.get(-3), three.get(9, 0), collect([null]).get(0, 1)], [1, 0, null]);
  gives(
    () => [collect([0]).first(), collect(['']).last(), collect([false]).sole()],
    [0, '', false],
  );
  gives(() => [people.get('name'), people.get('email', () => '-')], ['Ann', '-']);
  gives(
    () => [three.first((n) => n > 3, 0), none.last(null, () => 7), three.last(null, 0)],
    [0, 7, 3],
  );
  gives(() => three.get(9, (position) => `no ${position}`), 'no 9');
  gives(() => [three.search(1), three.search(9), three.search('1', true)], [0, null, null]);
  gives(
    () => [three.after('2'), three.after('2', true), three.after(3), three.after(9)],
    [3, null, null, null],
  );
  gives(() => [three.before((n) => n > 1), three.before(1), three.before(9)], [1, null, null]);
  gives(() => [people.firstWhere('age', '25').name, people.firstWhere('email')], ['Bo', null]);
  gives(
    () => [three.random(3).sort(), three.random(0), three.random(5, true).length],
    [[1, 2, 3], [], 5],
  );

  test('firstOrFail and sole say what went wrong', () => {
    expect(() => none.firstOrFail()).toThrow(ItemNotFoundError);
    expect(() => people.sole('age', 1)).toThrow(ItemNotFoundError);
    expect(() => people.sole('age', 31)).toThrow(MultipleItemsFoundError);
    expect(() => three.sole()).toThrow('Expected one item, but 3 match.');
  });

  test('every order and every item can come up', () => {
    expect(Collection.times(500, () => three.shuffle()).unique().length).toBe(6);
    expect(Collection.times(200, () => three.random()).unique().length).toBe(3);
  });
});

describe('testing', () => {
  const nested = collect([{ a: 1, b: { c: [2] } }]);
  gives(
    () => [nested.contains('1'), nested.contains(2), nested.containsDeep('2')],
    [true, false, true],
  );
  gives(
    () => [nested.contains({ b: { c: [2] }, a: 1 }), nested.contains('b.c', [2])],
    [true, true],
  );
  gives(() => [nested.containsStrict('a', '1'), nested.containsStrict('a', 1)], [false, true]);
  gives(() => [nested.containsDeep('c', [2]), nested.containsDeep('z', null)], [true, false]);
  gives(() => [collect([[1]]).contains(1), three.contains((n) => n > 2)], [false, true]);
  gives(() => [none.every(() => false), three.every((n, i) => n === i + 1)], [true, true]);
  gives(
    () => [collect('ab').equals('ab'), three.equals([1, 2]), three.equals(null)],
    [true, false, false],
  );
  gives(() => three.equals(['1', '2', '3']), false);

  const split = collect([{ a: null }, { b: 1, c: 1 }]);
  gives(() => [split.has('a'), split.has(['b', 'c']), split.has('a', 'b')], [true, true, false]);
  gives(
    () => [split.hasAny('z', 'b'), split.hasAny([]), three.has(0, 2), three.has(3)],
    [true, false, true, false],
  );
});

describe('filtering', () => {
  const values = collect([1, '2', 3, 0, '', false, null, undefined]).map((v) => ({ v }));
  test.each([
    [[], [1, '2', 3]],
    [[2], ['2']],
    [[0], [0]],
    [[null], [null, null]],
    [[undefined], [null, null]],
    [['=', '1'], [1]],
    [['==', ''], ['']],
    [['===', 2], []],
    [
      ['!=', 2],
      [1, 3, 0, '', false, null, null],
    ],
    [
      ['<>', null],
      [1, '2', 3, 0, '', false],
    ],
    [
      ['!==', 2],
      [1, '2', 3, 0, '', false, null, null],
    ],
    [
      ['<', 2],
      [1, 0],
    ],
    [
      ['<=', 2],
      [1, '2', 0],
    ],
    [
      ['>', 1],
      ['2', 3],
    ],
    [['>=', 3], [3]],
  ])('where with %j', (args, kept) => {
    expect(
      values
        .where('v', ...args)
        .pluck('v')
        .all(),
    ).toEqual(kept);
  });

  test('an unknown operator throws, even on nothing', () => {
    expect(() => none.where('a', 'like', 1)).toThrow(/Unknown operator 'like'/);
    expect(() => none.firstWhere('a', 'constructor', 1)).toThrow(TypeError);
  });

  gives(() => values.whereIn('v', new Set([2, '3', false])).pluck('v'), ['2', 3, false]);
  gives(() => values.whereIn('v', [2, 3], true).pluck('v'), [3]);
  gives(() => values.whereBetween('v', [0, 2]).pluck('v'), [1, '2', 0]);
  gives(() => collect([{ at: new Date(5) }]).where('at', '>=', new Date(5)).length, 1);
  gives(() => [values.pluck('v').filter(), collect([0, 1]).reject()], [[1, '2', 3], [0]]);
  gives(() => people.partition('age', '<', 30).map((part) => part.length), [1, 2]);
  gives(() => [people.duplicates('age'), collect([1, '1']).duplicates()], [{ 2: 31 }, { 1: '1' }]);
  gives(
    () => [three.diff(['1']), collect([1, 1, 2]).intersect([1]), three.diffKeys([9])],
    [
      [1, 2, 3],
      [1, 1],
      [2, 3],
    ],
  );
});

describe('slicing', () => {
  const sizes = (groups) => groups.map((group) => group.length);
  gives(
    () => [sizes(ten.split(3)), sizes(ten.splitIn(3))],
    [
      [4, 3, 3],
      [4, 4, 2],
    ],
  );
  gives(() => ten.deal(3).first(), [1, 4, 7, 10]);
  gives(() => [three.split(5), three.deal(5), three.splitIn(5)], Array(3).fill([[1], [2], [3]]));
  gives(
    () => [none.split(2), none.splitIn(2), none.deal(2), none.chunk(2), three.sliding(4)],
    Array(5).fill([]),
  );
  gives(
    () => [ten.sliding(3, 4), three.chunk(Infinity)],
    [
      [
        [1, 2, 3],
        [5, 6, 7],
      ],
      [[1, 2, 3]],
    ],
  );
  gives(() => [three.take(0), three.take(9), three.take(-9)], [[], [1, 2, 3], [1, 2, 3]]);
  gives(
    () => [three.slice(-2), three.slice(1, -1), three.skip(9), three.forPage(3, 2)],
    [[2, 3], [2], [], []],
  );
  gives(
    () => [three.takeUntil(9), three.skipUntil(9), three.skipUntil((n) => n > 2)],
    [[1, 2, 3], [], [3]],
  );

  test.each([
    () => three.chunk(0),
    () => none.chunk(1.5),
    () => three.sliding(2, 0),
    () => three.split(-1),
    () => three.splitIn(0),
    () => three.deal(NaN),
    () => three.nth(0),
    () => three.forPage(0, 1),
    () => three.take('2'),
    () => three.skip(-1),
    () => three.multiply(-1),
    () => three.flatten(-1),
    () => three.random(4),
    () => none.random(1, true),
    () => three.put(5, 0),
    () => three.combine([1]),
    () => Collection.times(Infinity),
    () => Collection.range(1, 2, 0),
  ])('%s throws a RangeError', (call) => expect(call).toThrow(RangeError));
});

describe('reshaping', () => {
  const upper = (text) => text.toUpperCase();
  const code = (text) => text.charCodeAt(0);
  gives(() => collect('ab').map(upper, code, String.fromCharCode), ['A', 'B']);
  gives(
    () => [collect(['10', '10']).map(parseInt), three.map()],
    [
      [10, 10],
      [1, 2, 3],
    ],
  );
  gives(() => three.filter((...args) => args.length === 1), [1, 2, 3]);
  gives(() => [three.pluck('a'), collect(['ab']).pluck('length')], [[1, 2, 3], ['ab']]);
  gives(
    () => [collect([{ a: 0 }, {}, null]).pluck('a'), collect([[1, 2]]).pluck(1)],
    [[0, null, null], [2]],
  );
  gives(() => collect([{ a: { b: 1, c: 2 }, d: 3 }]).select('a.b', 'z', 'd.e'), [{ a: { b: 1 } }]);
  gives(() => collect([{ a: { b: 1, c: 2 } }, 5]).forget('a.b'), [{ a: { c: 2 } }, 5]);
  gives(
    () =>
      collect([{ t: ['x', 'y', 'x'] }, { t: ['y'] }])
        .groupBy('t')
        .map((g) => g.length),
    { x: 1, y: 2 },
  );
  gives(() => people.groupBy(['age', 'name']).get(25), { Bo: [{ name: 'Bo', age: 25 }] });
  gives(() => people.take(1).mapWithKeys(({ name, age }) => ({ [name]: age })), { Ann: 31 });
  gives(() => collect({ a: [{ b: 1 }], c: collect(['de']) }).flatten(1), [{ b: 1 }, 'de']);
  gives(() => three.flatMap((n) => (n > 2 ? 'ab' : collect([n]))), [1, 2, 'ab']);
  gives(
    () =>
      three
        .take(1)
        .groupBy(() => 'a')
        .entries(),
    [['a', [1]]],
  );

  test('zip stops reading an endless iterable', () => {
    function* zeros() {
      for (;;) yield 0;
    }
    expect(collect('a').zip(zeros()).all()).toEqual([['a', 0]]);
  });
});

describe('editing', () => {
  gives(() => people.take(2).pull('age'), [31, [{ name: 'Ann' }, { name: 'Bo', age: 25 }]]);
  gives(
    () => [none.pull('age', 0), three.pull('age')],
    [
      [0, []],
      [null, [1, 2, 3]],
    ],
  );
  gives(
    () => [three.set(3, 0), three.set(-4, 0), three.set(-1, 0)],
    [
      [1, 2, 3],
      [1, 2, 3],
      [1, 2, 0],
    ],
  );
  gives(
    () => [three.prepend([0], 9), three.concat([[4]])],
    [
      [[0], 9, 1, 2, 3],
      [1, 2, 3, [4]],
    ],
  );
  gives(
    () => [three.insert([0], -1), three.insert(0), three.insert(0, 9).last()],
    [[1, 2, [0], 3], [1, 2, 3, 0], 0],
  );
  gives(
    () => [none.pop(), none.shift(), three.pull(9)],
    [
      [null, []],
      [null, []],
      [null, [1, 2, 3]],
    ],
  );
  gives(
    () => [three.pop(2), three.shift(2), three.pull(1)],
    [
      [[3, 2], [1]],
      [[1, 2], [3]],
      [2, [1, 3]],
    ],
  );
  gives(
    () => [three.splice(1), three.splice(0, 2, 'ab')],
    [
      [[2, 3], [1]],
      [
        [1, 2],
        ['ab', 3],
      ],
    ],
  );
});

describe('ordering', () => {
  gives(() => people.sort((a, b) => a.age < b.age).pluck('name'), ['Bo', 'Ann', 'Cy']);
  gives(() => people.sortDesc((a, b) => a.age < b.age).pluck('name'), ['Ann', 'Cy', 'Bo']);
  const gappy = collect([null, 10, NaN, 9, undefined]);
  gives(
    () => [gappy.sort(), gappy.sort(true)],
    [
      [9, 10, null, NaN, undefined],
      [10, 9, null, NaN, undefined],
    ],
  );
  gives(() => people.sort((a, b) => a.age - b.age, true).pluck('name'), ['Ann', 'Cy', 'Bo']);
  gives(
    () => people.sortBy([(a, b) => b.age - a.age, ['name', 'desc']]).pluck('name'),
    ['Cy', 'Ann', 'Bo'],
  );
  gives(() => collect(['ccc', 'a', 'bb']).sortBy('length', 'desc'), ['ccc', 'bb', 'a']);
  gives(() => collect(['a', 2, true, 1n, 'B']).sort(), [true, 1n, 2, 'B', 'a']);
  gives(() => collect([[1, 10], [1, 9], [1]]).sort(), [[1], [1, 9], [1, 10]]);
  gives(
    () =>
      collect([new Date(10), new Date(9)])
        .sort()
        .map(Number),
    [9, 10],
  );

  test('an unknown direction throws', () => {
    expect(() => people.sortBy('age', 'down')).toThrow(/'asc' or 'desc'/);
  });
});

describe('numbers', () => {
  const aggregates = (all) => [
    all.sum(),
    all.avg(),
    all.median(),
    all.min(),
    all.max(),
    all.mode(),
  ];
  gives(() => aggregates(none), [0, null, null, null, null, []]);
  gives(() => aggregates(collect([null, NaN])), [0, null, null, null, null, []]);
  gives(() => aggregates(collect([-4, undefined, 0, -4, null, 12])), [4, 1, -2, -4, 12, [-4]]);
  gives(() => [collect(['1', 2]).sum(), people.max('name'), none.reduce(() => 1)], [3, 'Cy', 0]);
  gives(() => [collect(['10', '9']).max(), collect(['9', 10]).min()], ['10', '9']);

  test('what is no number is refused by name', () => {
    expect(() => people.sum('name')).toThrow("Expected a number, not 'Ann'.");
  });
});

describe('flow and output', () => {
  test('each stops on false alone', () => {
    const callback = vi.fn().mockReturnValueOnce(0).mockReturnValueOnce(false);
    expect(three.each(callback)).toBe(three);
    expect(callback.mock.calls).toEqual([
      [1, 0],
      [2, 1],
    ]);
  });

  test('tap sees each item, and peek the collection', () => {
    const callback = vi.fn(() => false);
    expect(three.tap(callback).peek(callback)).toBe(three);
    expect(callback.mock.calls).toEqual([[1], [2], [3], [three]]);
  });

  test.each(Object.entries(ALIASES))('%s is %s', (name, method) => {
    expect(three[name]).toBe(three[method]);
  });

  gives(
    () => [
      three.when(0, () => 1),
      three.when(
        0,
        () => 1,
        () => 2,
      ),
    ],
    [[1, 2, 3], 2],
  );
  gives(
    () => [
      three.when(5, (_, n) => n),
      three.when(
        (all) => all.isEmpty(),
        () => 1,
      ),
    ],
    [5, [1, 2, 3]],
  );
  gives(() => [three.implode(), three.implode(''), none.implode('name')], ['1, 2, 3', '123', '']);
  gives(() => [people.implode('age', '|'), three.implode((n) => -n)], ['31|25|31', '-1, -2, -3']);
  gives(
    () => [`${three}`, `${none}`, inspect(collect('HE'))],
    ['(1,2,3)', '()', "Collection('H','E')"],
  );
  gives(
    () => collect([{ a: [null] }, three.take(1)]).repr(),
    "Collection({'a':[null]},Collection(1))",
  );
  gives(() => collect(["it's\x1b"]).toString(), String.raw`('it\'s\x1b')`);
  gives(
    () => JSON.stringify(collect([{ data: collect({ a: three }) }])),
    '[{"data":{"a":[1,2,3]}}]',
  );
});

describe('combining and converting', () => {
  gives(() => ['', 'a', 'ab'].map((text) => collect(text).join(', ', ' or ')), ['', 'a', 'a or b']);
  gives(() => collect([1, null, { a: 1 }]).join('|'), "1||{'a':1}");
  gives(
    () => [collect([1]).pad(3, 0), collect([1, 2]).pad(-1, 0)],
    [
      [1, 0, 0],
      [1, 2],
    ],
  );
  gives(
    () => [collect([1]).crossJoin([]), collect([[1]]).crossJoin([2], [3])],
    [[], [[[1], 2, 3]]],
  );
  gives(() => collect('abc').replace(['x']), ['x', 'b', 'c']);
  gives(() => collect('abc').diffAssoc('axc'), ['b']);
  gives(() => collect('abc').intersectByKeys([9, 9]), ['a', 'b']);
  gives(
    () =>
      collect('abcd')
        .chunk(2)
        .mapSpread((a, b, i) => a + b + i),
    ['ab0', 'cd1'],
  );
  gives(() => collect([new Date(0), /a/, 1]).whereInstanceOf([Date, RegExp]).length, 2);
  gives(
    () => [null, 0, [1], { a: 1 }, new Set([2])].map((value) => Collection.wrap(value)),
    [[], [0], [1], [{ a: 1 }], [2]],
  );
  gives(() => ['', 'a', 'ab'].map((text) => collect(text).containsOneItem()), [false, true, false]);
  gives(
    () => [
      collect([1]).unless(1, () => 'no'),
      collect([1]).unless(
        1,
        () => 'no',
        (_, n) => n,
      ),
    ],
    [[1], 1],
  );
  gives(
    () => [
      collect([1]).whenEmpty(() => 'no'),
      collect().whenNotEmpty(
        () => 'no',
        () => 'else',
      ),
    ],
    [[1], 'else'],
  );

  test('replace leaves no gap', () => {
    expect(() => collect('a').replace({ 2: 'x' })).toThrow('A list of 1 has no position 2.');
  });

  test('eachSpread stops at false', () => {
    const seen = [];
    collect([
      [1, 2],
      [3, 4],
    ]).eachSpread((...args) => seen.push(args) > 1);
    expect(seen).toEqual([[1, 2, 0]]);
  });
});
