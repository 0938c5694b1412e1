import { beforeEach, describe, expect, test } from 'vitest';
import { connect } from '../../src/relations/index.ts';
import { expectedOutcome, runAndRollBack } from './long-transaction.ts';
import { MODELS, Role, SCHEMA, User } from './models.ts';
import { newDexie, onEachStore } from './stores.ts';
import { named, names } from './support.ts';

async function addUserAndRoles() {
  const user = await User.create();
  await Role.createMany(named('a', 'b'));
  await user.roles().attach(1);
  return user;
}

onEachStore(({ openDatabase }) => {
  let store, user;
  beforeEach(async () => {
    store = await openDatabase({ role_user: '++id, userId, roleId, &seat' });
    user = await addUserAndRoles();
  });

  test('every method joins an outer transaction, and rolls back with it', async () => {
    expect(await runAndRollBack(await openDatabase(), 200)).toEqual(expectedOutcome(200));
  });

  test('calls that run side by side in a transaction take turns', async () => {
    await store.transaction('rw', async () => {
      await Promise.all([user.roles().attach(2), user.roles().attach(2)]);
    });
    expect(await store.table('role_user').count()).toBe(2);
  });

  test.each([
    ['sync', [2]],
    ['toggle', [1, 2]],
  ])('%s is atomic when its last write fails', async (method, keys) => {
    await (await User.create()).roles().attach(1, { seat: 1 });
    const write = () => user.roles()[method](keys, { seat: 1 });
    await expect(write()).rejects.toHaveProperty('name', 'ConstraintError');
    // Dexie fails the outer transaction too, and SQLite undoes only the call.
    await Promise.allSettled([
      store.transaction('rw', async () => await write().catch(() => null)),
    ]);
    expect(await names(user.roles().get())).toEqual(['a']);
  });

  test('a failure that changed nothing leaves the outer transaction usable', async () => {
    await store.transaction('rw', async () => {
      const nameOf = (error) => error.name;
      expect(await Role.findOrFail(9).catch(nameOf)).toBe('ModelNotFoundError');
      expect(await user.roles().sync([9]).catch(nameOf)).toBe('ModelNotFoundError');
      expect(await Role.create({ name: 'a' }).catch(nameOf)).toBe('ConstraintError');
      await Role.create({ name: 'c' });
    });
    expect(await Role.count()).toBe(3);
  });

  test('a transaction knows which tables it has written to', async () => {
    const tables = await store.transaction('rw', async ({ written }) => {
      await user.roles().sync([2]);
      await user.update({});
      return [...written];
    });
    expect(tables).toEqual(['role_user']);
  });

  test('a transaction that reads cannot write', async () => {
    await expect(store.transaction('r', async () => await Role.create())).rejects.toThrow(
      /read-?only/i,
    );
    expect(await Role.count()).toBe(2);
  });
});

describe("Dexie's own transaction", () => {
  let db;
  beforeEach(() => {
    db = newDexie();
    db.version(1).stores(SCHEMA);
    connect(db, MODELS);
  });

  test('is joined by every method', async () => {
    const transact = (work) => db.transaction('rw', db.tables, work);
    expect(await runAndRollBack(connect(db, MODELS), 200, transact)).toEqual(expectedOutcome(200));
  });

  test('needs only the tables that are used', async () => {
    const user = await addUserAndRoles();
    await db.transaction('rw', db.users, db.roles, db.role_user, async () => {
      await user.roles().attach(2);
      expect(await names(user.roles().get())).toEqual(['a', 'b']);
    });
    expect(await db.role_user.count()).toBe(2);
  });
});
