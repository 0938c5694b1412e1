// Values that a write could drop, or store in another form than was meant.
import { beforeEach, describe, expect, test } from 'vitest';
import { collect } from '../../src/collection/index.ts';
import { ConfigurationError } from '../../src/relations/index.ts';
import { Role, Team, User } from './models.ts';
import { onEachStore } from './stores.ts';
import { named, names, rowOf } from './support.ts';

onEachStore(({ openDatabase }) => {
  let db, team, user;
  const everything = () => Promise.all(db.tables().map((table) => table.read()));
  beforeEach(async () => {
    db = await openDatabase();
    team = await Team.create({ name: 'North', prefs: { theme: 'light' } });
    user = await User.create({ name: 'Ann' });
    await user.roles().create({ name: 'admin' });
  });

  test('a collection is stored as its items, at any depth and by every write', async () => {
    const list = collect([1, collect({ a: collect([2]) })]);
    const given = { list, deep: [{ list }], groups: new Map([[1, new Set([list])]]) };
    const items = [1, { a: [2] }];
    const plain = {
      list: items,
      deep: [{ list: items }],
      groups: new Map([[1, new Set([items])]]),
    };

    expect((await Team.create(given)).getAttributes()).toEqual({ id: 2, ...plain });
    await team.update(given);
    await Object.assign(user, given).save();
    await Role.query().update(given);
    await user.roles().updateExistingPivot(1, given);
    await db.table('tags').insert([given]);
    await db.table('posts').put([{ id: 1, ...given }]);
    for (const table of ['teams', 'users', 'roles', 'role_user', 'tags', 'posts']) {
      expect(await rowOf(db, table, 1)).toMatchObject(plain);
    }
    expect([await Team.where('list', list).count(), given.deep[0].list]).toEqual([2, list]);
  });

  class Listed extends Team {
    static fillable = ['prefs'];
  }

  test.each([
    () => team.update({ 'prefs.theme': 'dark' }),
    () => team.update({ 'prefs->theme': 'dark' }),
    () => user.update({ 'prefs.theme': 'dark' }),
    () => team.fill({ 'prefs.text size': 2 }).save(),
    () => Team.query().update({ 'prefs.theme': 'dark' }),
    () => Team.create({ prefs: {}, 'prefs.theme': 'dark' }),
    () => Team.firstOrCreate({ 'prefs.theme': 'dark' }),
    () => Team.updateOrCreate({ name: 'North' }, { 'prefs.theme': 'dark' }),
    () => Team.updateOrCreate({ name: 'South' }, { 'prefs.theme': 'dark' }),
    () => user.roles().updateExistingPivot(1, { 'prefs.theme': 'dark' }),
    () => Listed.create({ 'prefs.theme': 'dark' }),
  ])('%s is refused, since a write follows no path', async (write) => {
    const before = await everything();
    await expect(async () => write()).rejects.toThrow('Give the whole value of "prefs".');
    expect(await everything()).toEqual(before);
  });

  test('a column may still have a dot in its name', async () => {
    const flat = await Team.create({ 'geo.lat': 1 });
    await flat.update({ 'geo.lat': 2, 'No.': 3 });
    expect(await rowOf(db, 'teams', 2)).toEqual({ id: 2, 'geo.lat': 2, 'No.': 3 });
  });

  test.each([
    (a, b) => Team.create(a, b),
    (a, b) => Team.forceCreate(a, b),
    (a, b) => Team.createMany([a], [b]),
    (a, b) => Team.firstOrCreate(a, {}, b),
    (a, b) => Team.updateOrCreate(a, {}, b),
    (a, b) => Team.query().update(a, b),
    (a, b) => team.update(a, b),
    (a, b) => team.fill(a, b),
    (a, b) => team.users().create(a, b),
    (a, b) => team.users().saveMany([a], b),
    (a, b) => user.roles().create(a, {}, b),
    (a, b) => user.roles().updateExistingPivot(1, a, b),
    (a, b) => user.roles().sync([], a, b),
    (a, b) => user.roles().syncWithPivotValues([], a, b),
  ])('%s is refused, since values would be dropped', async (write) => {
    const before = await everything();
    await expect(async () => write({ name: 'x' }, { age: 1 })).rejects.toThrow(
      'Too many arguments',
    );
    expect(await everything()).toEqual(before);
  });

  test('create can be the callback of a map', async () => {
    expect(await names(Promise.all(named('a', 'b').map(Team.create, Team)))).toEqual(['a', 'b']);
  });

  describe('guarded', () => {
    class Account extends User {
      static guarded = ['isAdmin', 'rights'];
    }

    test('keeps columns out of every write that fillable limits', async () => {
      class Company extends Team {
        accounts() {
          return this.hasMany(Account, 'teamId');
        }
      }
      const values = { name: 'x', isAdmin: true, 'rights.all': true };
      const accounts = [
        await Account.create(values),
        await new Account(values).save(),
        await (await Account.create()).update(values),
        await Account.updateOrCreate({ age: 1 }, values),
        await (await Company.first()).accounts().create(values),
      ];
      expect(await names(accounts)).toEqual(Array(5).fill('x'));
      expect(await User.where('isAdmin', true).orWhere('rights.all', true).count()).toBe(0);
      await expect(Account.firstOrCreate({ isAdmin: true })).rejects.toThrow('not fillable');
    });

    test('leaves the deliberate ways to write a column', async () => {
      await Account.forceCreate({ isAdmin: true });
      await Object.assign(await Account.create(), { isAdmin: true }).save();
      await Account.where('name', 'Ann').update({ isAdmin: true });
      expect(await User.where('isAdmin', true).count()).toBe(3);
    });

    test('works together with fillable', async () => {
      class Closed extends Team {
        static guarded = ['*'];
      }
      class Named extends Closed {
        static fillable = ['name', 'size'];
      }
      class Fixed extends Named {
        static guarded = ['size'];
      }
      class Mistaken extends Team {
        static guarded = 'size';
      }
      const values = { name: 'x', size: 1, city: 'y' };
      expect(() => Closed.create(values)).toThrow('guards every column');
      expect(new Named(values).getAttributes()).toEqual({ name: 'x', size: 1 });
      expect(new Fixed(values).getAttributes()).toEqual({ name: 'x' });
      expect(() => Mistaken.create(values)).toThrow(ConfigurationError);
    });
  });

  test('softDelete means softDeletes', async () => {
    class Kept extends Team {
      static softDelete = true;
    }
    await Kept.createMany(named('a', 'b'));
    const deleted = await (await Kept.first()).delete();
    await Kept.where('name', 'a').delete();
    expect([deleted.trashed(), await Kept.count(), await Team.count()]).toEqual([true, 1, 3]);
    await deleted.restore();
    expect(await names(Kept.all())).toEqual(['North', 'b']);
  });
});
