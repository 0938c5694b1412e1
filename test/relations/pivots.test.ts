import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { connect, ModelNotFoundError, Pivot } from '../../src/relations/index.ts';
import { Grant, MODELS, Post, Role, SavedView, Tag, Tagging, User } from './models.ts';
import { onEachStore } from './stores.ts';
import { named, names, recordReads, rowOf } from './support.ts';

const changes = (some) => ({ attached: [], detached: [], updated: [], ...some });
afterEach(() => vi.useRealTimers());

onEachStore(({ openDatabase, newPlace }) => {
  describe.each([
    '++id, userId, roleId',
    '++id, &[userId+roleId]',
    '[userId+roleId], roleId',
    '[roleId+userId]',
    'id',
  ])('a pivot table with the schema "%s"', (schema) => {
    let db, place, user, other, roles;
    beforeEach(async () => {
      place = newPlace();
      db = await openDatabase({ role_user: schema }, place);
      [user, other] = await User.createMany(named('user', 'other'));
      roles = (await Role.createMany(named('a', 'b', 'c'))).all();
      await other.roles().attach(1);
    });
    const held = async (holder = user) => (await names(holder.roles().get())).sort().join('');
    const pivotOf = async (key) => (await user.roles().findOrFail(key)).pivot;

    test('attaches and detaches keys or models, one or many', async () => {
      await user.roles().attach(roles[0]);
      await user.roles().attach(new Set([2, roles[2]]));
      expect(await held()).toBe('abc');
      expect([await user.roles().detach([]), await user.roles().detach(roles[1])]).toEqual([0, 1]);
      await expect(user.roles().detach(undefined)).rejects.toThrow(TypeError);
      expect([await user.roles().detach(), await held(), await held(other)]).toEqual([2, '', 'a']);
    });

    test('attaching twice, or from two tabs at once, leaves one row', async () => {
      await user.roles().attach([1, 1], { scope: 'old' });
      await user.roles().attach(1, { scope: 'new' });
      const secondTab = await openDatabase({ role_user: schema }, place);
      connect(db, MODELS);
      const inFirstTab = user.roles().attach(2);
      connect(secondTab, MODELS);
      await Promise.all([inFirstTab, user.roles().attach(2)]);
      await Promise.all([user.roles().attach(3), user.roles().attach(3)]);
      expect([await held(), await db.table('role_user').count(), (await pivotOf(1)).scope]).toEqual(
        ['abc', 4, 'new'],
      );
    });

    test('a key that does not exist throws, and nothing changes', async () => {
      await user.roles().attach(1);
      await roles[2].delete();
      for (const method of ['attach', 'sync', 'toggle']) {
        await expect(user.roles()[method]([2, 3, 99])).rejects.toThrow(
          new ModelNotFoundError('Role', [3, 99]),
        );
      }
      await expect(user.roles().attach(other)).rejects.toThrow('Expected a Role model');
      expect(await held()).toBe('a');
    });

    test('the kinds of sync, and toggle, report what they changed', async () => {
      const relation = user.roles();
      expect(await relation.sync([1, 2])).toEqual(changes({ attached: [1, 2] }));
      expect(await relation.sync({ 2: { scope: 'x' }, 3: {} })).toEqual({
        attached: [3],
        detached: [1],
        updated: [2],
      });
      expect(await relation.syncWithPivotValues([2, 3], { scope: 'x' })).toEqual(
        changes({ updated: [3] }),
      );
      expect(await relation.syncWithoutDetaching(new Map([[roles[0], { scope: 'y' }]]))).toEqual(
        changes({ attached: [1] }),
      );
      expect(await relation.sync([], false)).toEqual(changes());
      expect(await relation.toggle(1)).toEqual(changes({ detached: [1] }));
      expect(await relation.toggle([1, 2])).toEqual(changes({ attached: [1], detached: [2] }));
      expect([await held(), await held(other)]).toEqual(['ac', 'a']);
    });

    test('updateExistingPivot changes values and the timestamp, but no key', async () => {
      vi.useFakeTimers({ toFake: ['Date'], now: new Date('2030-01-01') });
      await user.roles().attach(1, { scope: 'x', secret: 1 });
      vi.setSystemTime('2030-01-02');
      expect(await user.roles().updateExistingPivot([1, 2], { scope: 'y', roleId: 3 })).toBe(1);
      expect((await pivotOf(1)).toJSON()).toEqual({
        userId: 1,
        roleId: 1,
        scope: 'y',
        createdAt: '2030-01-01T00:00:00.000Z',
        updatedAt: '2030-01-02T00:00:00.000Z',
      });
    });

    test('wherePivot limits reads and writes', async () => {
      const scoped = user.roles().wherePivot('scope', 'team');
      await user.roles().attach(1, { scope: 'all' });
      await scoped.attach(2);
      expect(await names(scoped.orWhere('name', 'a').orWhere('name', 'b').get())).toEqual(['b']);
      expect(await names(user.roles().wherePivotIn('scope', ['all']).get())).toEqual(['a']);
      expect(await names(user.roles().wherePivotNotIn('scope', ['all']).get())).toEqual(['b']);
      expect(await scoped.updateExistingPivot(1, { scope: 'none' })).toBe(0);
      expect(await scoped.toggle(1)).toEqual(changes());
      expect(await scoped.sync([3])).toEqual(changes({ attached: [3], detached: [2] }));
      expect([await scoped.detach(), await held(), (await pivotOf(1)).scope]).toEqual([
        1,
        'a',
        'all',
      ]);
    });

    test.each([
      [(all) => all.where('name', 'b').sync([]), 'ac'],
      [(all) => all.where('name', '<', 'c').sync([1]), 'ac'],
      [(all) => all.where('name', 'b').syncWithPivotValues([1], { scope: 'x' }), 'ac'],
      [(all) => all.where('name', 'a').orWhere('name', 'b').detach(), 'c'],
      [(all) => all.where('pivot.roleId', 3).detach(), 'ab'],
      [(all) => all.whereHas('permissions').detach(), 'abc'],
      [(all) => all.orderBy('name', 'desc').limit(1).detach(), 'ab'],
      [(all) => all.orderBy('name').skip(1).sync([]), 'a'],
      [(all) => all.onlyTrashed().detach(), 'abc'],
      [(all) => all.where('name', 'b').detach(1), 'bc'],
    ])('%s detaches only what it selects or names', async (write, left) => {
      await user.roles().attach([1, 2, 3]);
      await write(user.roles());
      expect([await held(), await held(other)]).toEqual([left, 'a']);
    });

    test('a narrowed detach reaches the trash, unless it counts rows', async () => {
      await user.roles().attach([1, 2, 3]);
      await roles[0].delete();
      await user.roles().orderBy('name').limit(1).detach();
      expect(await user.roles().where('name', 'a').detach()).toBe(1);
      await roles[0].restore();
      expect(await held()).toBe('c');
    });

    test('a key may be given as text', async () => {
      expect(await user.roles().sync(['1', '2', 2])).toEqual(changes({ attached: [1, 2] }));
      expect(await user.roles().updateExistingPivot('2', { scope: 'x' })).toBe(1);
      expect([await user.roles().detach('01'), await user.roles().detach('1')]).toEqual([0, 1]);
      expect(await user.roles().toggle('2')).toEqual(changes({ detached: [2] }));
    });

    test('sync leaves the pivot rows of a soft-deleted row alone', async () => {
      await user.roles().attach([1, 2], { scope: 'kept' });
      await roles[0].delete();
      expect(await user.roles().sync([])).toEqual(changes({ detached: [2] }));
      expect(await user.roles().syncWithPivotValues(1, { scope: 'lost' })).toEqual(changes());
      await roles[0].restore();
      expect([await held(), (await pivotOf(1)).scope]).toEqual(['a', 'kept']);
    });

    test('deleting permanently removes the pivot rows, from either side', async () => {
      await user.roles().attach([1, 2]);
      await roles[0].forceDelete();
      expect(await db.table('role_user').read()).toMatchObject([{ userId: 1, roleId: 2 }]);
      await User.where('name', 'user').forceDelete();
      expect(await db.table('role_user').count()).toBe(0);
    });

    test('using and as give a custom pivot that can save itself', async () => {
      await user.grants().attach(1, { expiresAt: '2030' });
      const role = await user.grants().first();
      expect([role.grant instanceof Grant, role.grant.isPermanent(), role.pivot]).toEqual([
        true,
        false,
        undefined,
      ]);
      await role.grant.update({ expiresAt: null });
      await role.update({ name: 'z' });
      expect((await user.grants().first()).toJSON()).toMatchObject({ grant: { expiresAt: null } });
      expect(await rowOf(db, 'roles', 1)).toEqual({ id: 1, name: 'z', deletedAt: null });
    });

    test('models are saved and attached together, or not at all', async () => {
      await user.roles().create({ name: 'd' }, { scope: 'x' });
      await user.roles().save(roles[0]);
      await user.roles().createMany(named('e', 'f'), [{}, { scope: 'y' }]);
      await expect(new User().roles().create({ name: 'g' })).rejects.toThrow('save it first');
      expect([await held(), await Role.count()]).toEqual(['adef', 6]);
      expect([(await pivotOf(4)).scope, (await pivotOf(6)).scope]).toEqual(['x', 'y']);
    });
  });

  test('any run of writes leaves what a Set would hold', async () => {
    const step = fc.tuple(
      fc.constantFrom('attach', 'detach', 'sync', 'toggle'),
      fc.subarray([1, 2, 3, 4]),
    );
    const holds = {
      attach: (was, listed) => was || listed,
      detach: (was, listed) => was && !listed,
      sync: (_, listed) => listed,
      toggle: (was, listed) => was !== listed,
    };
    const property = fc.asyncProperty(fc.array(step, { maxLength: 8 }), async (steps) => {
      await openDatabase();
      const user = await User.create();
      await Role.createMany(named('a', 'b', 'c', 'd'));
      let expected = [];
      for (const [method, keys] of steps) {
        await user.roles()[method](keys);
        expected = [1, 2, 3, 4].filter((key) =>
          holds[method](expected.includes(key), keys.includes(key)),
        );
      }
      expect((await user.roles().orderBy('id').pluck('id')).all()).toEqual(expected);
    });
    await fc.assert(property, { numRuns: 25 });
  });

  test('string keys that look like numbers stay strings', async () => {
    await openDatabase({ roles: 'id' });
    await Role.createMany([{ id: '7' }, { id: 'ab' }]);
    const relation = (await User.create()).roles();
    expect(await relation.attach('ab')).toEqual(changes({ attached: ['ab'] }));
    expect(await relation.sync({ 7: {} })).toEqual(changes({ attached: ['7'], detached: ['ab'] }));
    expect(await relation.detach(7)).toBe(1);

    await Role.create({ id: 7 });
    await relation.attach([7, '7']);
    await relation.detach('7');
    expect((await relation.pluck('id')).all()).toEqual([7]);
  });

  test.each([
    '[taggableType+taggableId+tagId], tagId',
    '[tagId+taggableType+taggableId], [taggableId+taggableType]',
    '[tagId+taggableId+taggableType]',
    '++id, tagId, taggableId',
  ])('polymorphic pivots keep to their type in "%s"', async (taggables) => {
    const db = await openDatabase({ taggables });
    const [red] = await Tag.createMany(named('red', 'blue'));
    const [post, second] = await Post.createMany(named('first', 'second'));
    const view = await SavedView.create();
    await post.tags().attach([1, 2]);
    await second.tags().attach([1, 2]);
    await view.tags().attach(1, { colour: 'dark' });
    const { pivot } = await view.tags().first();
    expect([pivot instanceof Tagging, pivot instanceof Pivot, pivot.colour]).toEqual([
      true,
      true,
      'dark',
    ]);
    const counts = async (query, name) =>
      Array.from(await query.with(name).get(), (each) => each.related(name).count());
    expect([await counts(Tag, 'posts'), await counts(Post, 'tags')]).toEqual([
      [2, 2],
      [2, 2],
    ]);

    await post.forceDelete();
    expect(await names(view.tags().get())).toEqual(['red']);
    await red.delete();
    expect(await db.table('taggables').read()).toMatchObject([{ taggableId: 2, tagId: 2 }]);
  });

  test('a write to one pair reads no other pivot row, where an index covers the pair', async () => {
    const readsOf = recordReads(await openDatabase({ role_user: '[userId+roleId]' }));
    const user = await User.create();
    await user.roles().createMany(named('a', 'b', 'c'));
    const reads = await readsOf(() => user.roles().detach(2));
    expect(reads.filter(({ table }) => table === 'role_user')).toMatchObject([{ rows: 1 }]);
  });

  describe('pivot values', () => {
    let user, roles;
    beforeEach(async () => {
      await openDatabase();
      user = await User.create();
      roles = user.roles();
      await Role.createMany(named('a', 'b', 'c'));
      await roles.attach({ 1: { rank: 2 } });
    });
    const ranks = async () => (await roles.pluck('pivot.rank', 'name')).all();

    test.each([
      ['sync', [[2], { rank: 5 }], { b: 5 }],
      ['sync', [[2], { rank: 5 }, false], { a: 2, b: 5 }],
      ['sync', [{ 2: { rank: 1 }, 3: {} }, { rank: 5 }], { b: 1, c: 5 }],
      ['syncWithoutDetaching', [[2], { rank: 5 }], { a: 2, b: 5 }],
      ['toggle', [[1, 2], { rank: 5 }], { b: 5 }],
      ['createMany', [named('d', 'e'), { rank: 5 }], { a: 2, d: 5, e: 5 }],
    ])('are stored by %s(...%j)', async (method, args, expected) => {
      await roles[method](...args);
      expect(await ranks()).toEqual(expected);
    });

    test('are not confused with more keys', async () => {
      for (const method of ['attach', 'sync', 'toggle']) {
        await expect(roles[method](2, 3)).rejects.toThrow('Expected an object of values');
      }
      expect(() => roles.detach(1, 2)).toThrow('Too many arguments');
      expect(await ranks()).toEqual({ a: 2 });
    });

    test('sort, filter and add up, shown or not', async () => {
      await roles.attach({ 2: { rank: 3 }, 3: { rank: 1 } });
      expect(await names(roles.orderBy('pivot.rank').get())).toEqual(['c', 'a', 'b']);
      expect(await names(user.grants().orderByPivot('rank', 'desc').get())).toEqual([
        'b',
        'a',
        'c',
      ]);
      expect(await names(user.grants().where('grant.rank', '>', 2).get())).toEqual(['b']);
      expect(await roles.sum('pivot.rank')).toBe(6);
      await user.load('roles', { sort: 'pivot.rank', limit: 1 });
      expect(await names(user.related('roles'))).toEqual(['c']);
    });

    test('have the class that belongsToMany is given', async () => {
      class Member extends User {
        roles() {
          return this.belongsToMany(Role, Grant);
        }
      }
      const { pivot } = await (await Member.first()).roles().first();
      expect([pivot instanceof Grant, pivot.rank]).toEqual([true, 2]);
    });
  });
});
