import { expectTypeOf, test } from 'vitest';
import { Collection, KeyedCollection, collect } from '../../src/collection/index.ts';

interface Person {
  name: string;
  age: number;
  role: 'admin' | 'guest';
  email?: string;
  tags: string[];
  born: Date;
  home: { city: string; position?: { x: number } };
  'a.b': boolean;
  boss?: Person;
}

declare const people: Collection<Person>;
declare const scores: KeyedCollection<'ann' | 'bo', number>;
declare const mixed: Collection<string | number | null>;
const numbers = collect([1, 2, 3]);

test('the source decides the kind', () => {
  expectTypeOf(numbers).toEqualTypeOf<Collection<number>>();
  expectTypeOf(collect('ab')).toEqualTypeOf<Collection<string>>();
  expectTypeOf(collect(new Set([true]))).toEqualTypeOf<Collection<boolean>>();
  expectTypeOf(collect({ a: 1, 2: 2 })).toEqualTypeOf<KeyedCollection<'a' | '2', number>>();
  expectTypeOf(collect(new Map([[1, 'a']]))).toEqualTypeOf<KeyedCollection<number, string>>();
  expectTypeOf(collect({} as Record<string, Date>)).toEqualTypeOf<KeyedCollection<string, Date>>();
  expectTypeOf(collect(scores)).toEqualTypeOf(scores);
  expectTypeOf(Collection.make([1])).toEqualTypeOf<Collection<number>>();
  expectTypeOf(Collection.times(2, String)).toEqualTypeOf<Collection<string>>();
  expectTypeOf(new KeyedCollection({ a: 1 })).toEqualTypeOf<KeyedCollection<'a', number>>();
  expectTypeOf(new KeyedCollection(new Map([[1, 2]]))).toEqualTypeOf<
    KeyedCollection<number, number>
  >();
  // @ts-expect-error a plain object is no list
  new Collection({ a: 1 });
});

test('a collection of a subtype is a collection of its supertype', () => {
  expectTypeOf(people).toExtend<Collection<{ name: string }>>();
  expectTypeOf(people).toExtend<Collection<Partial<Person>>>();
  expectTypeOf(people).toExtend<Collection<unknown>>();
  expectTypeOf(collect()).toExtend<Collection<Person>>();
  expectTypeOf(scores).toExtend<KeyedCollection<string, number | null>>();
  expectTypeOf(numbers).not.toExtend<Collection<string>>();
});

test('paths are checked, and what they lead to is inferred', () => {
  expectTypeOf(people.pluck('age')).toEqualTypeOf<Collection<number>>();
  expectTypeOf(people.pluck('home.city')).toEqualTypeOf<Collection<string>>();
  expectTypeOf(people.pluck('email')).toEqualTypeOf<Collection<string | null>>();
  expectTypeOf(people.pluck('home.position.x')).toEqualTypeOf<Collection<number | null>>();
  expectTypeOf(people.pluck('boss.boss.age')).toEqualTypeOf<Collection<number | null>>();
  expectTypeOf(people.pluck('tags.0')).toEqualTypeOf<Collection<string | null>>();
  expectTypeOf(people.pluck('a.b')).toEqualTypeOf<Collection<boolean>>();
  expectTypeOf(people.pluck((person) => person.born)).toEqualTypeOf<Collection<Date>>();
  expectTypeOf(people.pluck('age', 'name')).toEqualTypeOf<KeyedCollection<string, number>>();
  expectTypeOf(people.value('home.city')).toEqualTypeOf<string | null>();
  expectTypeOf(people.max('born')).toEqualTypeOf<Date | null>();
  expectTypeOf(scores.entries().pluck(1)).toEqualTypeOf<Collection<number>>();
  // @ts-expect-error no such field
  people.pluck('height');
  // @ts-expect-error no such nested field
  people.sortBy('home.town');
  // @ts-expect-error a method is not a field
  people.groupBy('born.getTime');
  // @ts-expect-error no such field
  people.select('name', 'height');
  // @ts-expect-error no such field
  people.implode('height');
  // @ts-expect-error a date cannot be added up
  people.sum('born');
  // @ts-expect-error no such direction
  people.sortBy('age', 'down');
});

test('comparisons are checked', () => {
  expectTypeOf(people.where('age', '>=', 18).where('age', '30')).toEqualTypeOf(people);
  expectTypeOf(people.whereIn('role', ['admin']).where('email')).toEqualTypeOf(people);
  expectTypeOf(people.whereBetween('age', [1, 2]).where('email', null)).toEqualTypeOf(people);
  expectTypeOf(people.firstWhere('home.city', 'Oslo')).toEqualTypeOf<Person | null>();
  expectTypeOf(people.sole((person) => person.age > 1)).toEqualTypeOf<Person>();
  expectTypeOf(people.contains((person) => person.age > 1)).toBeBoolean();
  expectTypeOf(people.contains('Ann') || people.contains('age', 3)).toBeBoolean();
  expectTypeOf(people.every((person, position) => person.age > position)).toBeBoolean();
  // @ts-expect-error no such operator
  people.where('age', '=>', 18);
  // @ts-expect-error no such role
  people.where('role', 'owner');
  // @ts-expect-error an age is no boolean
  people.whereIn('age', [true]);
  // @ts-expect-error no such field
  people.contains('height', 3);
});

test('guards narrow', () => {
  const isText = (value: unknown) => typeof value === 'string';
  expectTypeOf(mixed.filter(isText)).toEqualTypeOf<Collection<string>>();
  expectTypeOf(mixed.filter(isText, (text) => text.length > 1)).toEqualTypeOf<Collection<string>>();
  expectTypeOf(mixed.filter()).toEqualTypeOf<Collection<string | number>>();
  expectTypeOf(mixed.first(isText)).toEqualTypeOf<string | null>();
  expectTypeOf(mixed.partition(isText)).toEqualTypeOf<
    [Collection<string>, Collection<number | null>]
  >();
  expectTypeOf(people.partition((p) => p.age > 1)).toEqualTypeOf<[typeof people, typeof people]>();
  expectTypeOf(mixed.flip().flip().filter(isText)).toEqualTypeOf<KeyedCollection<number, string>>();
});

test('steps are typed through the chain', () => {
  const upper = (text: string) => text.toUpperCase();
  const code = (text: string) => text.charCodeAt(0);
  expectTypeOf(collect('ab').map(upper, code, String.fromCharCode)).toEqualTypeOf<
    Collection<string>
  >();
  expectTypeOf(
    numbers.map(
      String,
      (text) => [text],
      (list) => list.length > 0,
    ),
  ).toEqualTypeOf<Collection<boolean>>();
  expectTypeOf(numbers.map(String, code, String, code, String, code, String)).toEqualTypeOf<
    Collection<string>
  >();
  expectTypeOf(numbers.transform(String)).toEqualTypeOf<Collection<string>>();
  expectTypeOf(scores.map((n, key) => key.repeat(n), code)).toEqualTypeOf(scores);
  // @ts-expect-error the second step gets a number
  collect('ab').map(code, upper);
  // @ts-expect-error a step gets the item alone
  numbers.map((n: number, position: number) => n + position);
});

test('reshaping is inferred', () => {
  type Role = Person['role'];
  expectTypeOf(people.groupBy('role')).toEqualTypeOf<KeyedCollection<Role, Collection<Person>>>();
  expectTypeOf(people.groupBy('role').all()).toEqualTypeOf<Record<Role, Person[]>>();
  expectTypeOf(people.groupBy('tags').keys()).toEqualTypeOf<Collection<string>>();
  expectTypeOf(people.groupBy(['role', 'age']).all()).toEqualTypeOf<
    Record<Role, Record<number, Person[]>>
  >();
  expectTypeOf(people.countBy((p) => p.age > 17)).toEqualTypeOf<KeyedCollection<boolean, number>>();
  expectTypeOf(people.mapWithKeys((p) => [p.name, p.age])).toEqualTypeOf<
    KeyedCollection<string, number>
  >();
  expectTypeOf(people.flatMap((person) => person.tags)).toEqualTypeOf<Collection<string>>();
  expectTypeOf(people.select('name', 'home.city').all()).toEqualTypeOf<
    { name: string; home: { city: string } }[]
  >();
  expectTypeOf(
    collect([{ a: 1, b: 2 }])
      .except(['a'])
      .all(),
  ).toEqualTypeOf<{ b: number }[]>();
  expectTypeOf(numbers.chunk(2).all()).toEqualTypeOf<number[][]>();
  expectTypeOf(numbers.chunk(2).collapse()).toEqualTypeOf(numbers);
  expectTypeOf(collect([[[1]]]).flatten()).toEqualTypeOf(numbers);
  expectTypeOf(collect([[[1]]]).flatten(1)).toEqualTypeOf<Collection<number[]>>();
  expectTypeOf(numbers.zip('ab', [true])).toEqualTypeOf<Collection<[number, string, boolean]>>();
  expectTypeOf(numbers.append('a')).toEqualTypeOf<Collection<number | string>>();
  expectTypeOf(numbers.pop()).toEqualTypeOf<[number | null, Collection<number>]>();
  expectTypeOf(numbers.reduce((text, n) => text + String(n), '')).toBeString();
  expectTypeOf(numbers.when(true, (all) => all.take(1))).toEqualTypeOf(numbers);
  expectTypeOf(numbers.get(9, () => 'none')).toEqualTypeOf<number | string>();
  expectTypeOf(people.sort((a, b) => a.age - b.age).sort('age', true)).toEqualTypeOf(people);
  expectTypeOf(people.sortBy([['age', 'desc'], 'name'])).toEqualTypeOf(people);
  expectTypeOf(people.sum('age') + people.sum((person) => person.tags.length)).toBeNumber();
});

test('a keyed collection knows its keys', () => {
  expectTypeOf(scores.get('ann')).toEqualTypeOf<number | null>();
  expectTypeOf(scores.get('ann', 0)).toBeNumber();
  expectTypeOf(people.keyBy('role').get('admin.home.city')).toEqualTypeOf<string | null>();
  expectTypeOf([...scores]).toEqualTypeOf<['ann' | 'bo', number][]>();
  expectTypeOf(scores.put('cy', 1).keys()).toEqualTypeOf<Collection<'ann' | 'bo' | 'cy'>>();
  expectTypeOf(scores.merge({ cy: 'x' }).values()).toEqualTypeOf<Collection<number | string>>();
  expectTypeOf(scores.sortByDesc((score, name) => score + name.length)).toEqualTypeOf(scores);
  // @ts-expect-error no such key
  scores.get('cy');
  // @ts-expect-error a list has no such method
  scores.append(1);
});

test('getters are fields, and methods are not', () => {
  class Account {
    get label() {
      return 'demo';
    }
    save() {}
  }
  expectTypeOf(collect([new Account()]).pluck('label')).toEqualTypeOf<Collection<string>>();
  // @ts-expect-error a method is not a field
  collect([new Account()]).pluck('save');
});

test('string keys work in generic code', () => {
  function rank<T extends Pick<Person, 'age' | 'name' | 'born' | 'home'>>(all: Collection<T>) {
    expectTypeOf(all.sum('age')).toBeNumber();
    const cities: Collection<string> = all.pluck('home.city');
    const oldest: number | null = all.max('age');
    const adults: Collection<T> = all.where('age', '>', 17).sortBy('name').whereNotNull('home');
    // @ts-expect-error no such field
    all.sum('height');
    // @ts-expect-error a date cannot be added up
    all.sum('born');
    // @ts-expect-error an age is a number
    all.where('age', 'old');
    return { cities, oldest, adults };
  }
  expectTypeOf(rank(people).adults).toEqualTypeOf(people);
});

test('whereNotNull narrows', () => {
  expectTypeOf(mixed.whereNotNull()).toEqualTypeOf<Collection<string | number>>();
  expectTypeOf(people.whereNotNull('email').pluck('email')).toEqualTypeOf<Collection<string>>();
  expectTypeOf(people.whereNotNull('home.position').firstOrFail().home.position.x).toBeNumber();
  expectTypeOf(people.keyBy('name').whereNotNull('email').firstOrFail().email).toBeString();
  expectTypeOf(people.whereNotNull('email')).toExtend<Collection<Person>>();
});

test('a * leads to an array', () => {
  const teams = collect([{ members: people }]);
  expectTypeOf(teams.pluck('members.*.age')).toEqualTypeOf<Collection<number[]>>();
  expectTypeOf(teams.pluck('members.*.tags.*')).toEqualTypeOf<Collection<string[]>>();
  expectTypeOf(teams.where('members.*.age', '>', 1).sum('members.*.age')).toBeNumber();
  expectTypeOf(people.keyBy('role').get('*.age')).toEqualTypeOf<number[]>();
  // @ts-expect-error no such field
  teams.pluck('members.*.height');
});

test('conversions are inferred', () => {
  expectTypeOf(people.sort((p) => p.name).reject('age', 3)).toEqualTypeOf(people);
  expectTypeOf(people.after('name', 'Ann')).toEqualTypeOf<Person | null>();
  expectTypeOf(numbers.crossJoin('ab')).toEqualTypeOf<Collection<[number, string]>>();
  expectTypeOf(numbers.zip('ab').mapSpread((n, s) => s.repeat(n))).toEqualTypeOf<
    Collection<string>
  >();
  expectTypeOf(numbers.chunk(2).mapSpread((a, b) => a + b)).toEqualTypeOf(numbers);
  expectTypeOf(numbers.mapInto(Date)).toEqualTypeOf<Collection<Date>>();
  expectTypeOf(collect<unknown>([]).whereInstanceOf(Date)).toEqualTypeOf<Collection<Date>>();
  expectTypeOf(people.mapToGroups((p) => [p.name, p.age]).all()).toEqualTypeOf<
    Record<string, number[]>
  >();
  expectTypeOf(numbers.unless(false, (all) => all.take(1))).toEqualTypeOf(numbers);
  expectTypeOf(scores.toArray()).toEqualTypeOf<number[]>();
  expectTypeOf(Collection.wrap(1 as number | number[] | null)).toEqualTypeOf(numbers);
});

test('a keyed pull takes a path', () => {
  const nested = collect({ a: { b: 1 } });
  expectTypeOf(nested.pull('a.b')[0]).toEqualTypeOf<number | null>();
  expectTypeOf(nested.pull('a')).toEqualTypeOf<[{ b: number } | null, typeof nested]>();
});
