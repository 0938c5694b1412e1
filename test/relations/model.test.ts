import { Dexie } from 'dexie';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import {
  ConfigurationError,
  connect,
  Model,
  ModelNotFoundError,
} from '../../src/relations/index.ts';
import { Post, Role, Team, User } from './models.ts';
import { onEachStore } from './stores.ts';
import { named, names, rowOf } from './support.ts';

onEachStore(({ openDatabase }) => {
  let db;
  beforeEach(async () => void (db = await openDatabase()));
  afterEach(() => vi.useRealTimers());

  describe('rows', () => {
    test('are created, found, updated and deleted', async () => {
      const team = await Team.create({ name: 'North' });
      expect([team instanceof Team, team instanceof Model, team.id]).toEqual([true, true, 1]);
      await team.update({ name: 'South' });
      expect([team.name, (await Team.findOrFail(1)).name]).toEqual(['South', 'South']);
      await team.delete();
      expect(await Team.find(1)).toBeNull();
      expect((await Team.all()).count()).toBe(0);
      await expect(Team.findOrFail(1)).rejects.toThrow(new ModelNotFoundError('Team', [1]));
      await expect(team.update({ name: 'West' })).rejects.toThrow('No Team has the key 1.');
    });

    test.each([undefined, null, NaN, {}])('find(%s) finds nothing', async (key) => {
      await Team.create({ name: 'North' });
      expect(await Team.find(key)).toBeNull();
    });

    test('save writes only what was assigned, so other changes survive', async () => {
      const user = await new User({ name: 'a', age: 1 }).save();
      await User.where('id', user.id).update({ age: 2 });
      user.name = 'b';
      await user.save();
      expect((await user.refresh()).getAttributes()).toEqual({
        id: 1,
        name: 'b',
        age: 2,
        deletedAt: null,
      });
    });

    test('undefined leaves a column alone, and null clears it', async () => {
      const user = await User.create({ name: 'a', age: 1 });
      await user.update({ name: undefined, age: null });
      await User.query().update({ name: undefined });
      expect(await rowOf(db, 'users', 1)).toMatchObject({ name: 'a', age: null });
    });

    test('a refused write changes neither the rows nor the model', async () => {
      const [, role] = await Role.createMany(named('a', 'b'));
      await expect(role.update({ name: 'a' })).rejects.toThrow(Dexie.ConstraintError);
      await expect(role.update({ id: 9 })).rejects.toThrow('cannot be changed');
      await expect(Role.createMany(named('c', 'a'))).rejects.toThrow(Dexie.ConstraintError);
      expect([role.id, role.name, await names(Role.all())]).toEqual([2, 'b', ['a', 'b']]);
    });

    test('are not made of what is no object of values', async () => {
      const team = await Team.create();
      for (const write of [
        () => Team.create(named('a', 'b')),
        () => Team.create(Promise.resolve({})),
        () => Team.createMany({ name: 'a' }),
        () => team.users().create(named('a')),
        () => team.update('name', 'a'),
        () => team.save({ name: 'a' }),
      ]) {
        expect(write).toThrow(TypeError);
      }
    });

    test('keep Blobs, and columns named like methods', async () => {
      const values = JSON.parse('{"save": 1, "constructor": 2, "__proto__": {"admin": true}}');
      await Post.create({ ...values, file: new Blob(['bytes']) });
      const post = await (await Post.findOrFail(1)).update({ votes: 1 });
      expect(await post.file.text()).toBe('bytes');
      expect(post.admin).toBeUndefined();
      expect(post.getAttributes()).toMatchObject({ save: 1, constructor: 2, votes: 1 });
    });
  });

  describe('keys', () => {
    test('are generated in order of creation where the table does not count', async () => {
      await openDatabase({ teams: 'id' });
      const list = Array.from({ length: 50 }, (_, i) => `team ${i}`);
      await Team.createMany(named(...list));
      expect(await names(Team.all())).toEqual(list);
      expect((await Team.create({ id: 'given' })).id).toBe('given');
    });

    test('of several columns are found by an array, and others are not', async () => {
      await openDatabase({ teams: '[city+name]' });
      await Team.create({ city: 'Lima', name: 'North' });
      expect([(await Team.find(['Lima', 'North'])).city, await Team.find(['Lima', 'x'])]).toEqual([
        'Lima',
        null,
      ]);
      await expect(User.find([1, 2])).rejects.toThrow('use whereIn');
    });

    test('follow the schema, and newKey', async () => {
      class Coded extends Team {
        static newKey = () => 'N';
      }
      await openDatabase({ teams: 'code' });
      await (await Coded.create({ name: 'North' })).users().create({ name: 'a' });
      expect((await User.with('team').first()).toJSON()).toMatchObject({
        teamId: 'N',
        team: { code: 'N' },
      });
    });
  });

  describe('settings', () => {
    test('fillable drops other columns, except in forceCreate', async () => {
      class Guarded extends User {
        static fillable = ['name'];
      }
      const user = await Guarded.create({ name: 'a', active: true });
      await user.update({ name: 'b', age: 3 });
      expect(await rowOf(db, 'users', 1)).toEqual({ id: 1, name: 'b', deletedAt: null });
      expect((await Guarded.forceCreate({ active: true })).active).toBe(true);
    });

    test('hidden columns can be read, but are in no JSON', async () => {
      const user = await User.create({ name: 'a', password: 'secret' });
      await user.posts().create();
      expect(user.password).toBe('secret');
      expect(JSON.stringify([user, await Post.with('author').get()])).not.toContain('secret');
    });

    test('timestamps follow real changes', async () => {
      vi.useFakeTimers({ toFake: ['Date'], now: new Date('2030-01-01') });
      const post = await Post.create({ votes: 1 });
      vi.setSystemTime('2030-01-02');
      await post.update({ votes: 2 });
      vi.setSystemTime('2030-01-03');
      await post.update({ votes: 2 });
      const times = {
        createdAt: '2030-01-01T00:00:00.000Z',
        updatedAt: '2030-01-02T00:00:00.000Z',
      };
      expect(post).toMatchObject(times);
      expect(await rowOf(db, 'posts', 1)).toMatchObject(times);
    });

    test('soft deletes hide a row until it is restored or gone permanently', async () => {
      const [a, b] = await User.createMany(named('a', 'b'));
      await a.delete();
      expect([a.trashed(), await User.find(a.id), await User.count()]).toEqual([true, null, 1]);
      expect(await names(User.where('name', 'b').orWhere('name', 'a').get())).toEqual(['b']);
      expect(await names(User.withTrashed().get())).toEqual(['a', 'b']);
      expect(await names(User.onlyTrashed().get())).toEqual(['a']);
      await a.restore();
      await b.forceDelete();
      expect([a.trashed(), await names(User.withTrashed().get())]).toEqual([false, ['a']]);
      await expect((await Team.create()).restore()).rejects.toThrow('Team has no soft deletes.');
    });

    test('a query deletes, restores and destroys many rows', async () => {
      await User.createMany(named('a', 'b', 'c'));
      expect(await User.where('name', '<', 'c').delete()).toBe(2);
      expect(await User.where('name', 'a').restore()).toBe(1);
      expect(await User.onlyTrashed().forceDelete()).toBe(1);
      expect(await names(db.table('users').read())).toEqual(['a', 'c']);
    });
  });

  describe('connect', () => {
    test('moves the models to another database', async () => {
      await Team.create({ name: 'North' });
      await openDatabase();
      expect([await Team.count(), await db.table('teams').count()]).toEqual([0, 1]);
    });

    test('names what does not fit', async () => {
      class Nameless extends Model {}
      class Twin extends Team {
        static table = 'twins';
      }
      expect(() => connect(db, [Nameless])).toThrow('Nameless needs a static modelName');
      expect(() => connect(db, [Team, Twin])).toThrow('Two models have the modelName "Team"');
      await expect(Twin.all()).rejects.toThrow(
        new ConfigurationError(`The database "${db.name}" has no table "twins".`),
      );
      await expect(openDatabase({ teams: '++' }).then(() => Team.all())).rejects.toThrow(
        'needs a named key',
      );
      expect(() => connect(Promise.resolve(db), [Team])).toThrow('await it first');
    });
  });
});

test('connect must come first', async () => {
  vi.resetModules();
  const fresh = await import('./models.ts');
  await expect(fresh.Team.all()).rejects.toThrow('Call connect(db, models) before using Team.');
});
