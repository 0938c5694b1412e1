import { beforeAll, expect, test } from 'vitest';
import { collect } from '../../src/collection/index.ts';
import { RelationNotLoadedError } from '../../src/relations/index.ts';
import { Role, Team, User } from './models.ts';
import { onEachStore } from './stores.ts';
import { named } from './support.ts';

onEachStore(({ openDatabase }) => {
  beforeAll(async () => {
    await openDatabase();
    await Team.createMany(named('South', 'North'));
    await Role.createMany([
      { name: 'admin', level: 9 },
      { name: 'guest', level: 1 },
    ]);
    const users = await User.createMany([
      { name: 'a', teamId: 1 },
      { name: 'b', teamId: 2 },
      { name: 'c' },
    ]);
    await users.first().roles().attach(2, { scope: 'all' });
  });

  test('a plain value is compared with the key alone', async () => {
    const roles = await (await User.first()).roles().get();
    expect([1, 2, '2', 'guest'].map((value) => roles.contains(value))).toEqual([
      false,
      true,
      true,
      false,
    ]);
    expect([roles.some(1), roles.containsStrict('2'), roles.doesntContain(1)]).toEqual([
      false,
      false,
      true,
    ]);
    expect([roles.keyBy('name').contains(2), roles.search(2), roles.diff([2]).length]).toEqual([
      true,
      0,
      0,
    ]);
    expect([roles.contains('level', 1), collect([new Role({ level: 1 })]).contains(1)]).toEqual([
      true,
      false,
    ]);
  });

  test('models are equal if they have the same class and key', async () => {
    const [roles, again, guest] = await Promise.all([Role.all(), Role.all(), Role.find(2)]);
    expect([roles.contains(guest), roles.contains(await Team.find(2))]).toEqual([true, false]);
    expect(roles.diff([guest]).pluck('name').all()).toEqual(['admin']);
    expect(roles.intersect([guest]).pluck('name').all()).toEqual(['guest']);
    expect([roles.concat(again).unique().length, roles.equals(again)]).toEqual([2, true]);
    expect(collect([new Role(), new Role()]).unique().length).toBe(2);
  });

  test('paths follow loaded relations', async () => {
    const users = await User.with('team', 'roles').get();
    expect(users.pluck('team.name').all()).toEqual(['South', 'North', null]);
    expect(users.where('team.name', 'North').pluck('name').all()).toEqual(['b']);
    expect(users.groupBy('team.name').keys().all()).toEqual(['South', 'North', null]);
    expect(users.sortBy('team.name').pluck('name').all()).toEqual(['b', 'a', 'c']);
    expect(users.pluck('roles.*.pivot.scope').all()).toEqual([['all'], [], []]);
    expect(users.where('roles.*.name', 'guest').pluck('name').all()).toEqual(['a']);
    expect(users.only('team.name').first()).toEqual({ team: { name: 'South' } });
  });

  test('a path through a relation that is not loaded throws, unless it only asks', async () => {
    const users = await User.all();
    expect(() => users.pluck('team.name')).toThrow(new RelationNotLoadedError('User', 'team'));
    expect([users.has('team'), users.except('team').length]).toEqual([false, 3]);
  });
});
