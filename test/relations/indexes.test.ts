import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { Post, Team, User } from './models.ts';
import { onEachStore } from './stores.ts';
import { recordReads } from './support.ts';

const VALUES = [
  ...[null, undefined, true, false, NaN, -Infinity, -1.5, 0, 1, 2, new Date(-1), new Date(1)],
  ...[
    '',
    '\0',
    '\x01',
    '1',
    'a',
    'a\0b',
    '\ud83d',
    '😀',
    '\uff5e',
    [],
    [-2],
    [1, 'a'],
    [[1]],
    ['a'],
  ],
  ...[new Date(1).toJSON(), '1970-01-01', Uint8Array.of(9), Uint8Array.of(10), [Uint8Array.of(1)]],
];
const cell = fc.oneof(fc.constantFrom(0, 1, 2), fc.constantFrom(...VALUES));
const value = cell.filter((each) => each !== undefined);
const column = fc.constantFrom('id', 'a', 'b');
const step = fc.oneof(
  fc.tuple(fc.constant('where'), column, fc.constantFrom('=', '!=', '<', '<=', '>', '>='), value),
  fc.tuple(fc.constant('where'), column, value),
  fc.tuple(fc.constant('whereIn'), column, fc.array(value, { maxLength: 3 })),
  fc.tuple(fc.constant('whereBetween'), column, fc.tuple(value, value)),
  {
    weight: 3,
    arbitrary: fc.tuple(fc.constant('orderBy'), column, fc.constantFrom('asc', 'desc')),
  },
  { weight: 2, arbitrary: fc.tuple(fc.constant('skip'), fc.nat(12)) },
);

onEachStore(({ openDatabase }) => {
  test.each(['++id, a, b', '++id, [a+b]', '++id, a, [a+b], &[b+id]', '[a+b+id]'])(
    'the indexes "%s" change no answer',
    async (teams) => {
      await openDatabase({ teams, posts: 'position' });
      const isKey = teams.startsWith('[');
      const pairs = fc.sample(
        fc.tuple(...Array(2).fill(isKey ? fc.constantFrom(0, 1, 2, 'a', '') : cell)),
        60,
      );
      await Team.createMany(pairs.map(([a, b], i) => ({ id: i + 1, a, b })));
      // The same rows in the same order, in a table that can only be read whole.
      const stored = await Team.all();
      await Post.createMany(stored.pluck(({ id, a, b }, position) => ({ id, a, b, position })));

      const property = fc.asyncProperty(
        fc.array(step, { maxLength: 4 }),
        fc.nat(12),
        async (steps, limit) => {
          const [indexed, plain] = [Team, Post].map((model) =>
            steps.reduce((query, [method, ...args]) => query[method](...args), model.query()),
          );
          const ids = async (query) => (await query.pluck('id')).all();
          const expected = await ids(plain);
          expect(await ids(indexed)).toEqual(expected);
          expect(await ids(indexed.limit(limit))).toEqual(expected.slice(0, limit));
          expect(await indexed.count()).toBe(expected.length);
        },
      );
      await fc.assert(property, { numRuns: 200 });
    },
  );

  describe('of 1,200 rows', () => {
    let readsOf, user;
    beforeAll(async () => {
      const store = await openDatabase({ teams: '++id, kind, at, [kind+at]' });
      const many = (make) => Array.from({ length: 1200 }, (_, i) => make(i));
      await Team.createMany(many((i) => ({ kind: i % 4, at: 1200 - i, odd: i % 2 === 1 })));
      user = await User.create();
      await user.posts().createMany(many(() => ({})));
      await Post.limit(2).delete();
      readsOf = recordReads(store);
    });

    test.each([
      [() => Team.first(), 1],
      [() => Team.exists(), 1],
      [() => Team.count(), 0],
      [() => Team.limit(5).count(), 5],
      [() => Team.where('kind', 1).where('at', '>', 10).count(), 0],
      [() => Team.orderBy('id', 'desc').paginate(50, 10), 10],
      [() => Team.orderBy('at').paginate(50, 10), 10],
      [() => Team.orderBy('kind', 'desc').paginate(50, 10), 20],
      [() => Team.where('kind', 1).orderBy('id', 'desc').paginate(20, 10), 10],
      [() => Team.where('kind', 1).orderBy('at').paginate(20, 10), 10],
      [() => Team.whereBetween('at', [10, 19]).get(), 10],
      [() => Team.whereBetween('at', [10, 19]).first(), 10],
      [() => Team.where('at', '>', 0).first(), 2],
      [() => Team.orderBy('at').orderBy('odd').first(), 5],
      [() => Team.where('odd', true).first(), 5],
      [() => Post.first(), 5],
      [() => user.posts().first(), 5],
      [() => user.posts().withTrashed().paginate(50, 10), 10],
    ])('%s reads %i', async (call, expected) => {
      const reads = await readsOf(call);
      expect(reads.reduce((sum, { rows }) => sum + rows, 0)).toBe(expected);
    });
  });
});
