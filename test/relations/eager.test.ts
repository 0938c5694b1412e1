import { beforeEach, describe, expect, test } from 'vitest';
import { Collection } from '../../src/collection/index.ts';
import {
  connect,
  Model,
  RelationNotFoundError,
  RelationNotLoadedError,
} from '../../src/relations/index.ts';
import { Comment, Post, Role, SavedView, Tag, Team, User } from './models.ts';
import { onEachStore } from './stores.ts';
import { named, names, recordReads, rowOf } from './support.ts';

/** Adds a team with one user and one of everything else, and three posts. */
async function addTeam(name) {
  const user = await (await Team.create({ name })).users().create({ name });
  await user.profile().create();
  await (await user.roles().create({ name })).permissions().create({ name });
  const [post] = await user
    .posts()
    .createMany([1, 3, 2].map((votes) => ({ name: name + votes, votes })));
  for (const subject of [post, await SavedView.create({ name })]) {
    await subject.summary().create();
    await subject.comments().create();
    await subject.tags().create();
  }
}

onEachStore(({ openDatabase }) => {
  let db, readsOf;
  beforeEach(async () => {
    db = await openDatabase();
    readsOf = recordReads(db);
    await addTeam('a');
    await addTeam('b');
  });

  const json = async (query) => (await query.first()).toJSON();
  const postNames = async (query) =>
    Promise.all(Array.from(await query.get(), (user) => names(user.related('posts'))));

  describe('with', () => {
    test('takes names, paths and trees', async () => {
      const expected = {
        team: { name: 'a' },
        roles: [{ permissions: [{ name: 'a' }], users: [{ id: 1 }] }],
      };
      expect(await json(User.with('team', 'roles.permissions').with('roles.users'))).toMatchObject(
        expected,
      );
      expect(await json(User.with({ roles: ['permissions', 'users'], team: [] }))).toMatchObject(
        expected,
      );
    });

    test('gives an empty Collection or null where there are no rows', async () => {
      const user = await (await User.create()).load('posts', 'roles', 'profile', 'team');
      expect(user.related('posts')).toEqual(new Collection());
      expect(user.toJSON()).toMatchObject({ posts: [], roles: [], profile: null, team: null });
    });

    test.each([['votes', 'desc'], [['votes', 'desc']], { votes: 'desc' }].map((sort) => [sort]))(
      'sorts by %j, skips and limits for each parent',
      async (sort) => {
        expect(await postNames(User.with('posts', { sort, skip: 1, limit: 1 }))).toEqual([
          ['a2'],
          ['b2'],
        ]);
      },
    );

    test('narrows by a callback, within each parent', async () => {
      const either = (posts) => posts.where('name', 'a1').orWhere('votes', 2);
      expect(await postNames(User.with('posts', either))).toEqual([['a1', 'a2'], ['b2']]);
    });

    test('selects and excludes columns, without breaking relations or saving', async () => {
      const user = await User.with('posts', { select: ['name'], limit: 1 })
        .with('posts.author', { exclude: ['name', 'deletedAt'] })
        .first();
      expect(user.toJSON().posts).toEqual([{ id: 1, name: 'a1', author: { id: 1, teamId: 1 } }]);
      await user.related('posts').first().update({ name: 'renamed' });
      expect(await rowOf(db, 'posts', 1)).toMatchObject({ name: 'renamed', votes: 1, userId: 1 });
    });

    test('gives each parent its own pivot for a shared row', async () => {
      await (await User.find(2)).roles().sync({ 1: { scope: 'second' } });
      const users = await User.with('roles').get();
      expect(users.map((user) => user.related('roles').first().pivot.scope).all()).toEqual([
        undefined,
        'second',
      ]);
    });

    test('names mistakes, with no rows too', async () => {
      const user = await User.first();
      expect(() => user.related('roles')).toThrow(new RelationNotLoadedError('User', 'roles'));
      expect(() => user.related('rolls')).toThrow(RelationNotFoundError);
      await expect(User.limit(0).with('roles.rights').get()).rejects.toThrow(
        'Role has no relation "rights".',
      );
      await expect(User.with('delete').get()).rejects.toThrow(RelationNotFoundError);
      expect(() => User.with('posts', { order: 'name' })).toThrow('Unknown option "order"');
    });
  });

  test('a loaded relation is not mistaken for its method', async () => {
    const user = await User.with('team', 'posts').first();
    for (const read of [() => user.team.name, () => user.team.id]) {
      expect(read).toThrow(
        new TypeError(`"team" is a method. To read what it loaded, use related('team').`),
      );
    }
    for (const read of [() => user.posts.length, () => [...user.posts], () => user.posts.first()]) {
      expect(read).toThrow("use related('posts')");
    }
    expect([(await user.team().get()).name, await user.posts.call(user).count()]).toEqual(['a', 3]);
    expect(Object.keys(user)).not.toContain('team');
  });

  describe('withCount', () => {
    test('counts each kind of relation, without the trash', async () => {
      await Post.where('name', 'a3').delete();
      expect(await json(User.withCount('posts', 'roles', 'profile'))).toMatchObject({
        postsCount: 2,
        rolesCount: 1,
        profileCount: 1,
      });
      expect((await Team.withCount('posts').get()).pluck('postsCount').all()).toEqual([2, 3]);
      await expect(User.withCount('rolls').get()).rejects.toThrow(RelationNotFoundError);
    });

    test('can be narrowed, sorted by, tested and nested', async () => {
      const counted = User.withCount('posts', (posts) => posts.where('name', '>', 'a2'));
      expect(
        (await counted.orderBy('postsCount', 'desc').pluck('postsCount', 'name')).entries().all(),
      ).toEqual([
        ['b', 3],
        ['a', 1],
      ]);
      expect(await names(counted.where('postsCount', '<', 2).get())).toEqual(['a']);
      const team = await json(Team.with('users', (users) => users.withCount('posts')));
      expect(team.users[0].postsCount).toBe(3);
    });

    test('is never saved', async () => {
      await (await User.withCount('posts').first()).update({ age: 1 });
      await User.withCount('posts').update({ age: 2 });
      expect(await rowOf(db, 'users', 1)).toEqual({
        id: 1,
        name: 'a',
        teamId: 1,
        age: 2,
        deletedAt: null,
      });
    });
  });

  test('default lists load, end where they cycle, and yield to without and withOnly', async () => {
    class Member extends Model {
      static modelName = 'User';
      static table = 'users';
      static eager = ['group'];
      group() {
        return this.belongsTo(Group);
      }
      posts() {
        return this.hasMany(Post);
      }
    }
    class Group extends Model {
      static modelName = 'Team';
      static table = 'teams';
      static eager = ['members'];
      members() {
        return this.hasMany(Member);
      }
    }
    connect(db, [Member, Group]);
    const row = await rowOf(db, 'users', 1);
    const group = { id: 1, name: 'a' };
    expect((await Member.find(1)).toJSON()).toEqual({
      ...row,
      group: { ...group, members: [row] },
    });
    expect(await json(Member.without('group'))).toEqual(row);
    expect(await json(Member.without('group.members'))).toEqual({ ...row, group });
    expect(await json(Member.without('group').with('group'))).toHaveProperty('group');
    expect(await json(Member.withOnly('posts', { limit: 0 }))).toEqual({ ...row, posts: [] });
  });

  describe('the number of queries', () => {
    test.each(
      [
        [User, 'profile', 1],
        [User, 'posts', 1],
        [Post, 'author', 1],
        [Team, 'posts', 2],
        [User, 'roles.permissions', 4],
        [Role, 'users', 2],
        [Post, 'summary', 1],
        [Post, 'comments', 1],
        [Comment, 'commentable', 2],
        [Post, 'tags', 2],
        [Tag, 'posts', 2],
      ].map(([model, path, count]) => ({ name: `${model.modelName}.${path}`, model, path, count })),
    )(
      'of $name is $count for any number of parents, all by index',
      async ({ model, path, count }) => {
        const expected = [true, ...Array(count).fill(false)];
        const scans = async (query) => (await readsOf(() => query.get())).map(({ scan }) => scan);
        expect(await scans(model.with(path, { limit: 1 }))).toEqual(expected);
        for (const name of 'cd') await addTeam(name);
        expect(await scans(model.with(path, { limit: 1 }))).toEqual(expected);
        expect(await scans(model.whereHas(path))).toEqual(expected);
      },
    );

    test('of a look-up by key or indexed column is one, by index', async () => {
      const byIndex = [{ table: 'users', scan: false, rows: expect.any(Number) }];
      expect(await readsOf(() => User.find(1))).toEqual(byIndex);
      expect(
        await readsOf(() => User.where('active', true).whereIn('name', ['a', 'b']).get()),
      ).toEqual(byIndex);
    });

    test.each(['++id', '++id, [userId+votes]'])(
      'is one scan where "%s" has no index of every row',
      async (posts) => {
        const readsOfBare = recordReads(await openDatabase({ posts }));
        for (const user of await User.createMany(named('a', 'b')))
          await user.posts().create({ name: user.name });
        const reads = await readsOfBare(async () =>
          expect(await postNames(User.with('posts'))).toEqual([['a'], ['b']]),
        );
        expect(reads.slice(1)).toEqual([{ table: 'posts', scan: true, rows: 2 }]);
      },
    );
  });
});
