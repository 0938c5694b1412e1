import { beforeAll, describe, expect, test } from 'vitest';
import { ModelNotFoundError, RelationNotFoundError } from '../../src/relations/index.ts';
import { Post, Team, User } from './models.ts';
import { onEachStore } from './stores.ts';
import { named, names } from './support.ts';

const found = async (query) => (await names(query.get())).join('');

onEachStore(({ openDatabase }) => {
  beforeAll(async () => {
    await openDatabase();
    await Team.createMany(named('North', 'South', 'Empty'));
    await User.createMany([
      { name: 'a', age: 30, active: true, teamId: 1, address: { city: 'Lima' }, seen: new Date(1) },
      { name: 'b', age: 9, active: false, teamId: 2, address: { city: 'La Paz (50%)' } },
      { name: 'c', age: null, active: true, teamId: null, seen: new Date(2) },
      { name: 'd', age: 30, active: false, teamId: 1 },
    ]);
    await Post.createMany([
      { name: 'p', userId: 1, votes: 5 },
      { name: 'q', userId: 1, votes: 20 },
      { name: 'r', userId: 2, votes: 50 },
      { name: 's', userId: null, votes: 0 },
    ]);
  });

  describe('conditions', () => {
    test.each([
      [['active', true], 'ac'],
      [['age', null], 'c'],
      [['age', '30'], ''],
      [['name', 'b'], 'b'],
      [['teamId', null], 'c'],
      [['age', '=', 30], 'ad'],
      [['age', '!=', 30], 'bc'],
      [['age', '<>', null], 'abd'],
      [['age', '<', 30], 'b'],
      [['age', '<=', 30], 'abd'],
      [['age', '>', 9], 'ad'],
      [['age', '>=', 9], 'abd'],
      [['seen', new Date(2)], 'c'],
      [['seen', '<', new Date(2)], 'a'],
      [['address', { city: 'Lima' }], 'a'],
      [['address.city', 'like', 'l%'], 'ab'],
      [['address.city', 'like', '_im_'], 'a'],
      [['address.city', 'like', '%a%(5%'], 'b'],
      [['address.city', 'like', 'Li%ima'], ''],
      [['address.city', 'not like', '%paz%'], 'a'],
      [['team.name', 'North'], 'ad'],
      [['team.name', null], 'c'],
      [['posts.votes', '>', 10], 'ab'],
      [['constructor', '!=', null], ''],
    ])('where(%j) finds %j', async (args, expected) => {
      expect(await found(User.where(...args))).toBe(expected);
    });

    test('"and" binds tighter than "or", unless grouped', async () => {
      expect(await found(User.where('name', 'b').orWhere('age', 30).where('active', true))).toBe(
        'ab',
      );
      const either = (query) => query.where('name', 'b').orWhere('age', 30);
      expect(await found(User.where(either).where('active', true))).toBe('a');
    });

    test('lists', async () => {
      expect(await found(User.whereIn('teamId', new Set([2, 1])))).toBe('abd');
      expect(await found(User.whereIn('teamId', [2, null]))).toBe('bc');
      expect(await found(User.whereIn('id', []))).toBe('');
      expect(await found(User.whereNotIn('age', [30]))).toBe('bc');
    });

    test('missing values, ranges and alternative lists', async () => {
      expect([await found(User.whereNull('seen')), await found(User.whereNotNull('age'))]).toEqual([
        'bd',
        'abd',
      ]);
      expect(await found(User.whereBetween('age', [9, 29]))).toBe('b');
      expect(await found(User.whereBetween('posts.votes', [6, 19]))).toBe('');
      expect(await found(User.where('name', 'c').orWhereIn('age', [9]))).toBe('bc');
    });

    test('a model stands for its key', async () => {
      const [north, south] = await Team.all();
      expect([
        await found(User.where('teamId', north)),
        await found(User.whereIn('teamId', [south])),
      ]).toEqual(['ad', 'b']);
    });

    test('paths filter the parents of a loaded relation', async () => {
      expect(await found(Post.with('author').where('author.name', 'a'))).toBe('pq');
      expect(await found(Post.where('author.team.name', 'South').orWhere('votes', 0))).toBe('rs');
    });

    test('whereHas', async () => {
      const above = (votes) => (posts) => posts.where('votes', '>', votes);
      expect(await found(User.whereHas('posts'))).toBe('ab');
      expect(await found(User.whereDoesntHave('posts', above(20)))).toBe('acd');
      expect(await found(Team.whereHas('users.posts', above(20)))).toBe('South');
      const widened = (posts) => posts.where('name', 'x').orWhere('name', 'p');
      expect(await found(User.whereHas('popularPosts', widened))).toBe('');
    });
  });

  describe('results', () => {
    test('sort with missing values last, and break ties in order', async () => {
      expect(await found(User.orderBy('age'))).toBe('badc');
      expect(await found(User.orderBy('age', 'desc').orderBy('name', 'desc'))).toBe('dabc');
      expect(await found(Post.orderBy('author.name', 'desc'))).toBe('rpqs');
    });

    test('are sliced, counted and plucked', async () => {
      expect(await found(User.skip(1).limit(2))).toBe('bc');
      expect(await User.limit(0).first()).toBeNull();
      expect((await User.orderBy('age').first()).name).toBe('b');
      expect([await User.where('age', 30).count(), await Team.skip(1).count()]).toEqual([2, 2]);
      expect([await User.exists(), await User.where('age', 1).exists()]).toEqual([true, false]);
      expect((await Post.pluck('author.name')).all()).toEqual(['a', 'a', 'b', null]);
      expect((await Post.limit(2).pluck('votes', 'name')).all()).toEqual({ p: 5, q: 20 });
      await expect(User.where('age', 1).firstOrFail()).rejects.toThrow(ModelNotFoundError);
    });

    test('give one value', async () => {
      expect([
        await User.orderBy('age').value('name'),
        await User.skip(1).value('team.name'),
        await (await User.first()).posts().value('votes'),
        await User.where('name', 'd').value('seen'),
        await User.limit(0).value('name'),
      ]).toEqual(['b', 'South', 5, null, null]);
    });

    test('are added up, without missing values', async () => {
      const all = (query, field) =>
        Promise.all(['sum', 'avg', 'min', 'max', 'count'].map((method) => query[method](field)));
      expect(await all(User, 'age')).toEqual([69, 23, 9, 30, 3]);
      expect(await all((await User.first()).posts(), 'votes')).toEqual([25, 12.5, 5, 20, 2]);
      expect(await all(User.limit(0), 'age')).toEqual([0, null, null, null, 0]);
      expect(await User.max('seen')).toEqual(new Date(2));
      await expect(User.sum('name')).rejects.toThrow('Expected a number');
    });

    test('come in pages', async () => {
      const page = async (query, ...args) => {
        const { data, meta } = await query.paginate(...args);
        return [await names(data), meta];
      };
      expect(await page(User, 2, 3)).toEqual([
        ['d'],
        { total: 4, page: 2, perPage: 3, lastPage: 2 },
      ]);
      expect(await page(User, 9, 3)).toMatchObject([[], { total: 4, page: 9 }]);
      expect(await page(User.where('age', 1))).toEqual([
        [],
        { total: 0, page: 1, perPage: 15, lastPage: 1 },
      ]);
      expect(await page(User.skip(1).limit(2), 2, 1)).toMatchObject([['c'], { total: 2 }]);
      expect(await page((await Team.first()).posts().orderBy('votes', 'desc'), 1, 1)).toMatchObject(
        [['q'], { total: 2 }],
      );
      await expect(User.paginate('2')).rejects.toThrow('whole numbers from 1 up, not "2" and 15');
    });

    test('show the columns that are asked for', async () => {
      const models = await Promise.all([
        User.get(['name']).then((all) => all.first()),
        User.all('name').then((all) => all.first()),
        User.first(['name']),
        User.find(1, ['name']),
        User.query().firstOrFail('name'),
        User.select('name', 'age').exclude('age').first(),
      ]);
      for (const model of models) expect(model.toJSON()).toEqual({ id: 1, name: 'a' });
      expect((await Team.first(['*'])).name).toBe('North');
      expect((await User.with('team', { select: '*' }).first()).toJSON().team.name).toBe('North');
      expect(await names(Promise.all([2, 1].map(Team.find, Team)))).toEqual(['South', 'North']);
      expect((await User.select('name').with('team').first()).related('team').name).toBe('North');
    });

    test('a query can be reused', async () => {
      const active = User.where('active', true);
      expect([await found(active.where('age', 30)), await found(active)]).toEqual(['a', 'ac']);
    });
  });

  test('mistakes are named', async () => {
    expect(() => User.where('age', '=>', 1)).toThrow('Unknown operator "=>"');
    expect(() => User.where('age')).toThrow('needs a value');
    expect(() => User.where({ age: 1 })).toThrow('starts with a column name');
    expect(() => User.where((query) => void query.where('age', 1))).toThrow('must return');
    expect(() => User.orderBy('age', 'up')).toThrow('"asc" or "desc"');
    expect(() => User.orderBy('age', -1)).toThrow('"asc" or "desc"');
    expect(() => User.limit(-1)).toThrow(RangeError);
    await expect(User.whereHas('nothing').get()).rejects.toThrow(RelationNotFoundError);
  });

  test.each([
    () => User.where('age', '>', 1, 'or'),
    () => User.whereIn('age', 30),
    () => User.where((query) => query.onlyTrashed()),
    () => User.whereIn('age', Promise.resolve([30])),
    () => User.whereBetween('age', [30]),
    () => User.whereHas('posts', undefined, '>', 1),
    () => User.orderBy({ age: 'desc' }),
    () => User.limit(1, 2),
    () => User.get({ where: { age: 30 } }),
    () => User.first((user) => user.age > 9),
    () => User.count({ age: 30 }),
    () => User.exists({ age: 30 }),
    () => User.query().delete(1),
    () => User.query().update('age', 1),
  ])('%s is refused, since an argument would be ignored', async (call) => {
    await expect(async () => call()).rejects.toThrow(TypeError);
  });
});
