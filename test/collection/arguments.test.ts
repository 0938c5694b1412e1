// JavaScript lets any argument through. Each of these must be honoured or refused, never ignored.
import { describe, expect, test } from 'vitest';
import { Collection, KeyedCollection, collect } from '../../src/collection/index.ts';
import { gives, people } from './support.ts';

const tasks = collect([
  { id: 1, done: true, desc: 'b' },
  { id: 2, done: false, desc: 'a' },
  { id: 3, done: true, desc: 'c' },
]);

describe('sorting', () => {
  gives(() => people.sort((p) => p.age).pluck('name'), ['Bo', 'Ann', 'Cy']);
  gives(() => people.sortDesc((p) => p.name).pluck('name'), ['Cy', 'Bo', 'Ann']);
  gives(() => people.sort((...[a, b]) => a.age - b.age).pluck('name'), ['Bo', 'Ann', 'Cy']);
  gives(() => people.sort('age', 'asc').pluck('age'), [25, 31, 31]);
  gives(() => people.sort('age', 'desc').pluck('age'), [31, 31, 25]);
  gives(() => collect([1, 3, 2]).sort('desc'), [3, 2, 1]);
  gives(() => people.sortBy(['name', 'desc']).pluck('name'), ['Cy', 'Bo', 'Ann']);
  gives(() => people.sortByDesc([['name']]).pluck('name'), ['Cy', 'Bo', 'Ann']);
  gives(() => tasks.sort('desc').pluck('id'), [2, 1, 3]);
  gives(() => tasks.sortBy(['done', 'desc']).pluck('id'), [2, 1, 3]);
});

describe('sortBy with a function of two parameters', () => {
  const ages = collect([{}, { age: 3 }, null, { age: 1 }]);
  gives(() => people.sortBy((a, b) => a.age - b.age).pluck('name'), ['Bo', 'Ann', 'Cy']);
  gives(() => people.sortBy((a, b) => a.age < b.age).pluck('name'), ['Bo', 'Ann', 'Cy']);
  gives(
    () => people.sortByDesc((a, b) => (a.name > b.name ? 1 : -1)).pluck('name'),
    ['Cy', 'Bo', 'Ann'],
  );
  gives(
    () =>
      people
        .keyBy('name')
        .sortBy((a, b) => a.age - b.age)
        .keys(),
    ['Bo', 'Ann', 'Cy'],
  );
  gives(() => collect('cab').sortBy(new Intl.Collator().compare), ['a', 'b', 'c']);
  gives(() => ages.sortBy((a, b) => a.age - b.age).pluck('age'), [null, 1, 3, null]);

  gives(() => people.sortBy((_, i) => -i).pluck('name'), ['Cy', 'Bo', 'Ann']);
  gives(() => people.sortBy((p, i) => p.age - i).pluck('name'), ['Bo', 'Cy', 'Ann']);
  gives(() => collect([2, -1, 1]).sortBy((n, i) => n * (i + 1)), [-1, 2, 1]);
  gives(
    () =>
      collect({ b: 1, a: 2 })
        .sortBy((_, key) => key.toUpperCase())
        .keys(),
    ['a', 'b'],
  );
});

describe('the source of a collection', () => {
  gives(() => [[1], 2, 'ab'].map(collect), [[1], [2], ['a', 'b']]);
  gives(() => Array.from([[1], [2]], Collection.make), [[1], [2]]);
  gives(() => collect({ a: [1] }).map(collect), { a: [1] });
  gives(() => collect({ a: [1] }).mapInto(Collection), { a: [1] });
  gives(() => collect({ a: { b: 1 } }).mapInto(KeyedCollection), { a: { b: 1 } });
  gives(() => collect({ a: [1] }).mapInto(class extends Collection {}), { a: [1] });
  gives(() => collect({ a: 1, b: 'xy', c: null }).map(collect), { a: [1], b: ['x', 'y'], c: [] });
  gives(() => collect({ a: 'xy', b: [2] }).map(Collection.wrap), { a: ['xy'], b: [2] });
  gives(() => collect([1, [2]]).flatMap(collect), [1, 2]);
  gives(() => Array.from(['ab', null], collect), [['a', 'b'], []]);
  gives(() => Array.from([1, [2]], Collection.wrap), [[1], [2]]);
});

gives(() => collect([{ grade: 'A' }, { grade: 'B' }]).whereIn('grade', 'A').length, 1);

describe('a key and a value', () => {
  gives(() => [people.search('name', 'Bo'), people.search('age', '<', 9)], [1, null]);
  gives(() => [people.search('age', '25', false), people.search('age', '25', true)], [1, null]);
  gives(() => [people.after('name', 'Bo').name, people.before('age', 25).name], ['Cy', 'Ann']);
  gives(() => [tasks.search('done', false), tasks.search('done', true)], [1, 0]);
  gives(() => tasks.search('done', '!=', true), 1);
  gives(() => [collect([1, '1']).search('1', 1), collect('aba').count('a')], [1, 2]);
  gives(() => [collect(['1', 1]).search(1, true), collect(['a']).search('b', false)], [1, null]);
  gives(() => people.keyBy('name').search('age', 25), 'Bo');
  gives(() => [people.count('age', 31), people.count((p) => p.age < 30)], [2, 1]);
  gives(() => people.reject('age', 31).pluck('name'), ['Bo']);
  gives(() => tasks.reject('done').pluck('id'), [2]);
  gives(() => [tasks.takeUntil('id', 3).length, tasks.takeWhile('done').length], [2, 1]);
  gives(() => [tasks.skipUntil('id', '>', 2).length, tasks.skipWhile('id', 1).length], [1, 2]);
  gives(() => [collect([1, '1']).unique(null, false), collect([1, '1']).unique()], [[1], [1, '1']]);
});

test.each([
  (pending) => collect(pending),
  (pending) => new Collection(pending),
  (pending) => new KeyedCollection(pending),
  (pending) => Collection.wrap(pending),
  (pending) => people.concat(pending),
  (pending) => people.diff(pending),
  (pending) => people.diffKeys(pending),
  (pending) => people.whereIn('age', pending),
  (pending) => collect({}).merge(pending),
])('%s asks for await', (call) => {
  for (const pending of [Promise.resolve([1]), (async function* () {})()]) {
    expect(() => call(pending)).toThrow(TypeError);
    expect(() => call(pending)).toThrow('await');
  }
});

test.each(['filter', 'reject', 'first', 'last', 'where', 'every', 'some', 'partition', 'search'])(
  '%s refuses an async test, which every item would pass',
  (method) => {
    for (const all of [people, people.keyBy('name')]) {
      expect(() => all[method](async () => false)).toThrow('A test cannot be async');
    }
  },
);

gives(() => collect({ then: String }).keys(), ['then']);

test.each([
  [() => collect(1, 2, 3), 'put the items in one array'],
  [() => collect('a', 'b'), 'Too many arguments'],
  [() => collect({ a: 1 }, 'b'), 'Too many arguments'],
  [() => collect([1], [2], [3]), 'Too many arguments'],
  [() => Collection.make(1, 2), 'Too many arguments'],
  [() => Collection.wrap(1, 2, 3), 'Too many arguments'],
  [() => new Collection([1], [2]), 'Too many arguments'],
  [() => new KeyedCollection({ a: 1 }, { b: 2 }), 'Too many arguments'],
  [() => people.whereIn('name', 'Ann'), "Expected an array of values, not 'Ann'."],
  [() => people.whereNotIn('name', 'Ann'), 'Expected an array of values'],
  [() => people.whereBetween('name', 'AZ'), 'Expected an array of values'],
  [() => collect([3, 1, 2]).sortBy((a, b) => a - b), 'may be a comparator or a key'],
  [() => people.groupBy('age', 'name'), 'Too many arguments for groupBy, which takes 1.'],
  [() => people.mean('age', 'name'), 'Too many arguments'],
  [() => people.concat([1], [2]), 'Too many arguments'],
  [() => people.splice(0, 1, 'a', 'b'), 'Too many arguments'],
  [() => people.all((p) => p.age > 30), 'Too many arguments'],
  [() => collect({}).merge({ a: 1 }, { b: 2 }), 'Too many arguments'],
  [() => people.unique('age', 'name'), "Expected true or false, not 'name'."],
  [() => people.whereIn('name', 'Ann', 'Bo'), "Expected true or false, not 'Bo'."],
  [() => people.where('age', '>', 1, 'or'), 'A condition is a key, an operator and a value.'],
  [() => people.whereBetween('age', [30]), 'A range is [low, high], not [30].'],
  [() => people.sort('age', 'down'), "must be 'asc' or 'desc'"],
  [() => people.find((p) => p.age > 30), 'is not a function'],
])('%s is refused', (call, message) => {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(message);
});

test('collections with the same contents are deeply equal, however they were made', () => {
  expect(collect({ a: 1 }).except('a')).toStrictEqual(collect({}));
  expect(collect({ a: 1 })).toStrictEqual(collect(['a']).countBy());
  expect(collect({ a: 1 })).not.toEqual(collect({ b: 1 }));
});

describe('a date and ISO text', () => {
  const days = collect([
    { at: '2030-01-01T00:00:00.000Z' },
    { at: new Date('2030-01-03') },
    { at: '7' },
  ]);
  gives(
    () => days.where('at', '<', new Date('2030-01-02')).pluck('at'),
    ['2030-01-01T00:00:00.000Z'],
  );
  gives(
    () => days.whereBetween('at', ['2030-01-02', '2030-01-04']).pluck('at'),
    [new Date('2030-01-03')],
  );
});
