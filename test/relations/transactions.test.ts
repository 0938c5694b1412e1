import { beforeEach, expect, test } from 'vitest';
import { expectedOutcome, runAndRollBack } from './long-transaction.ts';
import { openDatabase, Role, User } from './models.ts';
import { named, names } from './support.ts';

let db, user;
beforeEach(async () => {
  db = openDatabase();
  user = await User.create();
  await Role.createMany(named('a', 'b'));
  await user.roles().attach(1);
});

test('every method joins an outer transaction, and rolls back with it', async () => {
  expect(await runAndRollBack(openDatabase(), 200)).toEqual(expectedOutcome(200));
});

test('an outer transaction needs only the tables that are used', async () => {
  await db.transaction('rw', db.users, db.roles, db.role_user, async () => {
    await Promise.all([user.roles().attach(2), user.roles().attach(2)]);
    expect(await names(user.roles().get())).toEqual(['a', 'b']);
  });
  expect(await db.role_user.count()).toBe(2);
});

test.each([
  ['sync', [2]],
  ['toggle', [1, 2]],
])('%s is atomic when its last write fails', async (method, keys) => {
  db.role_user.hook('creating', () => {
    throw new Error('No room');
  });
  const write = () => user.roles()[method](keys);
  await expect(write()).rejects.toThrow('No room');
  const swallowing = db.transaction('rw', db.tables, async () => {
    await write().catch(() => null);
  });
  await expect(swallowing).rejects.toThrow();
  expect(await names(user.roles().get())).toEqual(['a']);
});

test('a failure that changed nothing leaves the outer transaction usable', async () => {
  await db.transaction('rw', db.tables, async () => {
    const nameOf = (error) => error.name;
    expect(await Role.findOrFail(9).catch(nameOf)).toBe('ModelNotFoundError');
    expect(await user.roles().sync([9]).catch(nameOf)).toBe('ModelNotFoundError');
    expect(await Role.create({ name: 'a' }).catch(nameOf)).toBe('ConstraintError');
    await Role.create({ name: 'c' });
  });
  expect(await Role.count()).toBe(3);
});
