import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HOSTS } from '../server/support.ts';
import { clientFor, inHours } from './support.ts';

const USERS = ['administrator', 'manager', 'editor', 'viewer'].map((name) => `demo-${name}`);
const ROLES = ['administrator', 'manager', 'viewer', 'auditor'];
const [SOON, LATER] = [inHours(1), inHours(2)];

const user = fc.constantFrom(...USERS);
const role = fc.constantFrom(...ROLES);
const permission = fc.constantFrom(
  'roles.manage',
  'users.manage',
  'workspace.manage',
  'datasets.view',
);

/** Each write, given the caller's client, the step, and the present user and role that it names. */
const WRITES = {
  assign: (api, { expiresAt }, user, role) =>
    api.updateUser({
      id: user.id,
      version: user.version,
      roles: [...user.roles.filter(({ id }) => id !== role.id), { id: role.id, expiresAt }],
    }),
  revoke: (api, _, { id, version, roles }) =>
    api.updateUser({ id, version, roles: roles.slice(1) }),
  toggleActive: (api, _, { id, version, active }) =>
    api.updateUser({ id, version, active: !active }),
  toggleUserTrash: (api, _, { id, deletedAt }) =>
    deletedAt ? api.restoreUser({ id }) : api.trashUser({ id }),
  toggleRoleTrash: (api, _, _user, { id, deletedAt }) =>
    deletedAt ? api.restoreRole({ id }) : api.trashRole({ id }),
  togglePermission: (api, { permission }, _user, { id, version, permissions }) => {
    const toggled = permissions.includes(permission)
      ? permissions.filter((held) => held !== permission)
      : [...permissions, permission];
    return api.saveRoleMatrix({ roles: [{ id, version, permissions: toggled }] });
  },
  invite: (api, { expiresAt }, _user, role) =>
    api.createUser({
      name: 'Guest',
      email: `${crypto.randomUUID()}@example.com`,
      roles: [{ id: role.id, expiresAt }],
    }),
  purge: (api, _, user, role) =>
    user.deletedAt ? api.purgeUser({ id: user.id }) : api.purgeRole({ id: role.id }),
};

const step = fc.record({
  write: fc.constantFrom(...Object.keys(WRITES)),
  caller: user,
  user,
  role,
  permission,
  expiresAt: fc.constantFrom(null, SOON, LATER),
});

/** Reads the rows themselves, so that the API's own idea of who holds what is not what is tested. */
async function readState(readRows) {
  const [users, roles, assignments, contents] = await Promise.all(
    ['users', 'roles', 'role_user', 'permission_role'].map(readRows),
  );

  for (const role of roles) {
    role.permissions = contents
      .filter(({ roleId }) => roleId === role.id)
      .map((row) => row.permissionId);
  }
  const roleOf = (id) => roles.find((role) => role.id === id);
  for (const user of users) {
    user.roles = assignments
      .filter(({ userId, roleId }) => userId === user.id && !roleOf(roleId).deletedAt)
      .map(({ roleId, expiresAt }) => ({ id: roleId, expiresAt }));
  }
  /** Until when a user holds a permission; 0 if they do not. */
  const until = (userId, permission) => {
    const user = users.find(({ id }) => id === userId);
    const giving =
      user?.active && !user.deletedAt
        ? user.roles.filter(({ id }) => roleOf(id).permissions.includes(permission))
        : [];
    return Math.max(
      0,
      ...giving.map(({ expiresAt }) => (expiresAt ? Date.parse(expiresAt) : Infinity)),
    );
  };
  return { users, roleOf, until, permissions: new Set(contents.map((row) => row.permissionId)) };
}

test.each(Object.keys(HOSTS))(
  'no calls to the %s lock it, or grant more than the granter held',
  async (host) => {
    const outcomes = new Set();
    await fc.assert(
      fc.asyncProperty(fc.array(step, { minLength: 25, maxLength: 25 }), async (steps) => {
        const { connection, tokenOf, readRows } = await HOSTS[host]();
        const clients = new Map(
          await Promise.all(
            USERS.map(async (id) => [id, clientFor(connection, await tokenOf(id))]),
          ),
        );
        // The callers: one who holds all, one who holds some, and two who do so for a while.
        for (const [id, role, expiresAt] of [
          ['demo-editor', 'administrator', SOON],
          ['demo-viewer', 'manager', LATER],
        ]) {
          await clients.get(USERS[0]).updateUser({
            id,
            version: (await clients.get(USERS[0]).getUser({ id })).version,
            roles: [
              { id: 'viewer', expiresAt: null },
              { id: role, expiresAt },
            ],
          });
        }

        await clients.get(USERS[0]).trashRole({ id: 'auditor' });

        let before = await readState(readRows);
        for (const step of steps) {
          const [user, role] = [
            before.users.find(({ id }) => id === step.user),
            before.roleOf(step.role),
          ];
          if (!user || !role) continue;
          const writing = WRITES[step.write](clients.get(step.caller), step, user, role);
          outcomes.add(
            await writing.then(
              () => step.write,
              ({ code }) => code,
            ),
          );
          const after = await readState(readRows);

          const administers = ({ id }) =>
            ['roles.manage', 'users.manage'].every(
              (needed) => after.until(id, needed) === Infinity,
            );
          expect(after.users.some(administers)).toBe(true);
          expect(after.users.map(({ id }) => after.until(id, 'workspace.manage'))).toContain(
            Infinity,
          );
          const escalations = after.users.flatMap(({ id }) =>
            [...after.permissions]
              .filter(
                (name) =>
                  after.until(id, name) >
                  Math.max(before.until(id, name), before.until(step.caller, name)),
              )
              .map((name) => `${id} gained ${name}`),
          );
          expect(escalations).toEqual([]);
          before = after;
        }
      }),
      { numRuns: 8 },
    );

    // The run proves little unless the writes went through and both safeguards were met.
    expect([...outcomes]).toEqual(
      expect.arrayContaining([
        'assign',
        'togglePermission',
        'toggleActive',
        'forbidden',
        'lock-out',
      ]),
    );
    expect(outcomes).not.toContain('internal');
  },
  120_000,
);
