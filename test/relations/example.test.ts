import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Collection } from '../../src/collection/index.ts';
import * as relations from '../../src/relations/index.ts';
import { openSqlite } from '../../src/relations/sqlite/index.ts';
import { newDexie } from './stores.ts';

const { connect, Model } = relations;

test('exports the public surface and nothing else', () => {
  expect(Object.keys(relations).sort()).toEqual([
    'ConfigurationError',
    'Model',
    'ModelNotFoundError',
    'Pivot',
    'RelationNotFoundError',
    'RelationNotLoadedError',
    'connect',
  ]);
});

test('the opening example of docs/relations.md gives the results it shows', async () => {
  const page = readFileSync(new URL('../../docs/relations.md', import.meta.url), 'utf8');
  const code = Array.from(page.matchAll(/```js\n(.*?)```/gs), ([, block]) => block)
    .join('')
    .replace(/^import .*$/gm, '')
    .replace(/^(.+); \/\/ => (.+)$/gm, 'expect($1).toEqual($2);');
  const scope = {
    ...relations,
    expect,
    openSqlite: (_, versions) => openSqlite(':memory:', versions),
  };
  expect.assertions(2);
  await new Function(...Object.keys(scope), `return (async () => { ${code} })();`)(
    ...Object.values(scope),
  );
});

test('loads and serialises through a model that connect was not given', async () => {
  class User extends Model {
    static modelName = 'User';
    static table = 'users';
    roles() {
      return this.belongsToMany(Role).withPivot('expiresAt').withTimestamps();
    }
  }
  class Role extends Model {
    static modelName = 'Role';
    static table = 'roles';
    permissions() {
      return this.belongsToMany(Permission);
    }
  }
  class Permission extends Model {
    static modelName = 'Permission';
    static table = 'permissions';
  }
  const db = newDexie();
  db.version(1).stores({
    users: '++id',
    roles: '++id',
    permissions: '++id',
    role_user: '[userId+roleId], roleId',
    permission_role: '[roleId+permissionId], permissionId',
  });
  connect(db, [User, Role]);
  const role = await Role.create({ name: 'Editor' });
  await role.permissions().create({ name: 'datasets.view' });

  const user = await User.create({ name: 'Analyst', active: true });
  await user.roles().attach(role.id, { expiresAt: '2030-01-01' });
  const users = await User.with('roles.permissions').where('active', true).get();

  expect(users).toBeInstanceOf(Collection);
  expect(users.first().related('roles').first()).toBeInstanceOf(Role);
  expect(users.first().toJSON()).toStrictEqual({
    id: 1,
    name: 'Analyst',
    active: true,
    roles: [
      {
        id: 1,
        name: 'Editor',
        pivot: {
          userId: 1,
          roleId: 1,
          expiresAt: '2030-01-01',
          createdAt: expect.any(String),
          updatedAt: expect.any(String),
        },
        permissions: [{ id: 1, name: 'datasets.view', pivot: { roleId: 1, permissionId: 1 } }],
      },
    ],
  });
});
