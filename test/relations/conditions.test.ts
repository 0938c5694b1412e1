// Conditions that could select the wrong rows for a write.
import { beforeEach, describe, expect, test } from 'vitest';
import { Collection, collect } from '../../src/collection/index.ts';
import { connect } from '../../src/relations/index.ts';
import { Post, Role, Team, User } from './models.ts';
import { onEachStore } from './stores.ts';
import { named, names, recordReads } from './support.ts';

const found = async (query) => (await names(query.get())).join('');

onEachStore(({ openDatabase }) => {
  let db, user;
  beforeEach(async () => {
    db = await openDatabase({ teams: '++id, at, &hash, [kind+at]', posts: '++id, createdAt' });
    [user] = await User.createMany([{ name: 'Ann' }, { name: 'Bo', email: 'bo@example.test' }]);
  });

  test.each([
    [() => User.where('email', undefined).first(), 'on "email" got undefined'],
    [() => User.where('email', '!=', undefined).delete(), 'got undefined'],
    [() => User.where('id', 9).orWhere('email', undefined).delete(), 'got undefined'],
    [() => User.whereIn('email', ['x', undefined]).delete(), 'got undefined'],
    [() => User.whereNotIn('email', [undefined]).delete(), 'got undefined'],
    [() => User.whereBetween('id', [1, undefined]).delete(), 'got undefined'],
    [() => User.updateOrCreate({ email: undefined }, { name: 'x' }), 'got undefined'],
    [() => User.firstOrCreate({ email: undefined }), 'got undefined'],
    [() => User.firstOrNew({ email: undefined }), 'got undefined'],
    [() => user.roles().wherePivot('scope', undefined).detach(), 'got undefined'],
    [() => user.roles().wherePivotIn('scope', [undefined]).detach(), 'got undefined'],
    [() => User.where('teamId', '!=', new Team()).delete(), 'save it first'],
    [() => User.whereNotIn('name', 'Ann').delete(), 'Expected a list of values, but got: string'],
    [() => User.whereNotIn('name', '').delete(), 'Expected a list'],
    [() => User.whereIn('name', 'Ann').delete(), 'Expected a list'],
    [() => User.where('id', 9).orWhereIn('name', 'Ann').delete(), 'Expected a list'],
    [() => User.whereBetween('name', 'AZ').delete(), 'Expected a list'],
    [() => user.roles().wherePivotNotIn('scope', 'all').detach(), 'Expected a list'],
    [async () => User.whereNotIn('id', await User.pluck('id', 'name')).delete(), 'values()'],
  ])('%s is refused, and changes nothing', async (call, message) => {
    const before = await db.table('users').read();
    await expect(async () => call()).rejects.toThrow(message);
    expect(await db.table('users').read()).toEqual(before);
  });

  test('null still finds missing values, and one letter is still a list of one', async () => {
    await Team.createMany(named('a', 'b'));
    expect((await User.updateOrCreate({ email: null }, { age: 1 })).name).toBe('Ann');
    expect(await found(User.whereIn('email', [null]))).toBe('Ann');
    expect(await found(Team.whereNotIn('name', 'a'))).toBe('b');
  });

  test('a listed pivot whose condition needs a real model is still cleaned up', async () => {
    class Member extends Team {
      static pivots = ['localRoles'];
      allRoles() {
        return this.belongsToMany(Role, 'role_user', 'userId');
      }
      localRoles() {
        return this.allRoles().wherePivot('scope', this.name);
      }
    }
    connect(db, [Member, Role]);
    const member = await Member.create({ name: 'North' });
    await db.table('role_user').insert([1, 2].map((userId) => ({ userId, roleId: 1 })));
    await member.delete();
    expect(await db.table('role_user').read()).toMatchObject([{ userId: 2 }]);
  });

  test('a query is no source for a collection', () => {
    for (const query of [User.query(), user.posts()]) {
      expect(() => collect(query)).toThrow('This is a query: await its get() first.');
      expect(() => new Collection(query)).toThrow('This is a query');
      expect(() => collect([1]).diff(query)).toThrow('This is a query');
      expect(Collection.wrap(query).sole()).toBe(query);
    }
  });

  describe('a date', () => {
    const [first, second, third] = [1, 2, 3].map((day) => new Date(Date.UTC(2030, 0, day)));

    test('is compared with timestamps, wherever they are', async () => {
      const rows = [first, third].map((at, i) => ({ name: 'pq'[i], createdAt: at.toJSON() }));
      await user.posts().createMany(rows);
      await user.roles().create({ name: 'r' }, { createdAt: first.toJSON() });
      expect([
        await found(Post.where('createdAt', '<', second)),
        await found(Post.where('createdAt', third)),
        await found(Post.where('createdAt', '!=', third)),
        await found(Post.whereNotIn('createdAt', [first])),
        await found(Post.whereBetween('createdAt', [second, third])),
        await found(User.where('posts.createdAt', '>', second)),
        await found(user.roles().wherePivot('createdAt', '<', second)),
        ...(await names((await Post.all()).where('createdAt', '>', second))),
      ]).toEqual(['p', 'q', 'p', 'q', 'q', 'Ann', 'r', 'q']);
      expect(await Post.where('createdAt', '<', second).count()).toBe(1);
      expect(await Post.where('createdAt', '<', second).delete()).toBe(1);
    });

    test('and its ISO text find the same rows in a column that has both', async () => {
      const times = [first, '2030-01-02', third, 'soon', '2030-01-03T01:00+02:00'];
      await Team.createMany(times.map((at, i) => ({ name: 'abcde'[i], kind: 1, at })));
      for (const query of [Team.query(), Team.where('kind', 1)]) {
        expect(await found(query.where('at', '<', third))).toBe('abe');
        expect(await found(query.where('at', '<', '2030-01-03').limit(9))).toBe('ab');
        expect(await found(query.whereIn('at', ['2030-01-01', second]))).toBe('ab');
      }
    });

    test('keeps the index of a column that holds one kind of value', async () => {
      const days = Array.from({ length: 50 }, (_, i) => new Date(Date.UTC(2030, 0, i + 1)));
      await Team.createMany(days.map((at) => ({ at })));
      await Post.createMany(days.map((at) => ({ createdAt: at.toJSON() })));
      const readsOf = recordReads(db);
      for (const query of [Team.where('at', third), Post.where('createdAt', third.toJSON())]) {
        const reads = await readsOf(() => query.get());
        expect(reads.map(({ rows }) => rows)).toEqual([1, 1, 1]);
      }
    });
  });

  test('bytes are compared by content, and come after arrays with or without a limit', async () => {
    const hashes = [Uint8Array.of(10), ['x'], Uint8Array.of(9), 'text', 1];
    await Team.createMany(hashes.map((hash, i) => ({ name: 'abcde'[i], hash })));
    expect([
      await found(Team.orderBy('hash')),
      await found(Team.orderBy('hash').limit(5)),
      await found(Team.orderBy('hash', 'desc').limit(5)),
      await found(Team.orderBy('hash', 'desc').skip(1).limit(1)),
      await found(Team.where('hash', Uint8Array.of(9))),
      await found(Team.whereNotIn('hash', [Uint8Array.of(9)])),
      await Team.where('hash', '>', 'a').count(),
    ]).toEqual(['edbca', 'edbca', 'bdeac', 'd', 'c', 'abde', 1]);
  });
});
