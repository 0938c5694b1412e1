import { describe, expect, test } from 'vitest';
import { inHours, openWorkspace } from './support.ts';

const permanent = (id) => ({ id, expiresAt: null });
const refused = (promise, more = {}) =>
  expect(promise).rejects.toMatchObject({ code: 'forbidden', ...more });

describe('no escalation', () => {
  test('a Manager grants only what they hold, and leaves alone those who hold more', async () => {
    const manager = await openWorkspace().as('manager');
    const give = (id, role) => manager.updateUser({ id, version: 1, roles: [permanent(role)] });

    await refused(give('demo-viewer', 'auditor'), { missing: ['audit.view'] });
    await refused(give('demo-manager', 'administrator'));
    await refused(
      manager.createUser({
        name: 'Ally',
        email: 'ally@example.com',
        roles: [permanent('auditor')],
      }),
    );
    await refused(manager.updateUser({ id: 'demo-auditor', version: 1, name: 'Renamed' }));
    await refused(manager.trashUser({ id: 'demo-auditor' }));
    expect((await give('demo-viewer', 'manager')).roles).toMatchObject([{ name: 'Manager' }]);
    expect(await manager.listUsers({ search: 'ally' })).toEqual([]);
  });

  test('a role editor puts in a role only what they hold, and leaves greater roles alone', async () => {
    const workspace = openWorkspace();
    const admin = await workspace.as('administrator');
    const own = await admin.createRole({
      name: 'Role editor',
      permissions: ['roles.manage', 'workspace.manage'],
    });
    await admin.updateUser({
      id: 'demo-viewer',
      version: 1,
      roles: [permanent('viewer'), permanent(own.id)],
    });
    await admin.trashRole({ id: 'auditor' });
    const editor = await workspace.as('viewer');

    await refused(editor.createRole({ name: 'More', permissions: ['audit.view'] }));
    await refused(
      editor.saveRoleMatrix({ roles: [{ ...own, permissions: ['roles.manage', 'audit.view'] }] }),
    );
    await refused(
      editor.saveRoleMatrix({ roles: [{ id: 'editor', version: 1, permissions: [] }] }),
    );
    await refused(editor.updateRole({ id: 'editor', version: 1, name: 'Renamed' }));
    await refused(editor.trashRole({ id: 'editor' }));
    await refused(editor.restoreRole({ id: 'auditor' }));
    await refused(editor.purgeRole({ id: 'auditor' }));
    await refused(editor.restoreBackup({ file: await admin.backUp() }));
  });

  test('what is held for a while is granted only for that while, by any way of granting', async () => {
    const workspace = openWorkspace();
    const admin = await workspace.as('administrator');
    const expiresAt = inHours(2);
    const roles = [permanent('viewer'), { id: 'administrator', expiresAt }];
    await admin.updateUser({ id: 'demo-viewer', version: 1, roles });
    await admin.updateUser({ id: 'demo-editor', version: 1, active: false });
    await admin.trashUser({ id: 'demo-manager' });
    await admin.trashRole({ id: 'auditor' });
    const acting = await workspace.as('viewer');
    const give = (role) => acting.updateUser({ id: 'demo-auditor', version: 1, roles: [role] });
    const tooLong = { message: expect.stringContaining('for longer than you hold it') };

    await refused(give(permanent('editor')), tooLong);
    await refused(give({ id: 'editor', expiresAt: inHours(3) }), tooLong);
    await refused(
      acting.updateUser({ id: 'demo-viewer', version: 2, roles: [permanent('administrator')] }),
      tooLong,
    );
    await refused(acting.updateUser({ id: 'demo-editor', version: 2, active: true }), tooLong);
    await refused(acting.restoreUser({ id: 'demo-manager' }), tooLong);
    await refused(acting.restoreRole({ id: 'auditor' }), tooLong);
    await refused(
      acting.saveRoleMatrix({
        roles: [{ id: 'viewer', version: 1, permissions: ['roles.manage'] }],
      }),
      tooLong,
    );
    expect((await give({ id: 'editor', expiresAt })).roles).toMatchObject([{ expiresAt }]);
  });
});

describe('no lock-out', () => {
  const id = 'demo-administrator';
  const WRITES = {
    'removing the role': (admin) => admin.updateUser({ id, version: 1, roles: [] }),
    'setting an expiry': (admin) =>
      admin.updateUser({ id, version: 1, roles: [{ id: 'administrator', expiresAt: inHours(1) }] }),
    'deactivating the user': (admin) => admin.updateUser({ id, version: 1, active: false }),
    'deleting the user': (admin) => admin.trashUser({ id }),
    'deleting the role': (admin) => admin.trashRole({ id: 'administrator' }),
    'giving up the workspace': (admin) =>
      admin.saveRoleMatrix({
        roles: [{ id: 'administrator', version: 1, permissions: ['roles.manage', 'users.manage'] }],
      }),
    'editing the role': (admin) =>
      admin.saveRoleMatrix({
        roles: [{ id: 'administrator', version: 1, permissions: ['roles.manage'] }],
      }),
  };

  test.each(Object.entries(WRITES))(
    'by %s, until someone else administers permanently',
    async (_way, write) => {
      const admin = await openWorkspace().as('administrator');
      const role = await admin.createRole({
        name: 'Deputy',
        permissions: ['roles.manage', 'users.manage', 'workspace.manage'],
      });
      await admin.updateUser({
        id: 'demo-viewer',
        version: 1,
        roles: [{ id: role.id, expiresAt: inHours(1) }],
      });
      const before = await admin.getUser({ id });
      expect(before).toMatchObject({ essential: true, roles: [{ essential: true }] });
      await expect(write(admin)).rejects.toMatchObject({ status: 409, code: 'lock-out' });
      expect(await admin.getUser({ id })).toEqual(before);

      await admin.updateUser({ id: 'demo-viewer', version: 2, roles: [permanent(role.id)] });
      expect(await admin.getUser({ id })).toMatchObject({
        essential: false,
        roles: [{ essential: false }],
      });
      await write(admin);
    },
  );

  test('by two administrators who step down at once, in two tabs', async () => {
    const one = openWorkspace();
    const first = await one.as('administrator');
    await first.updateUser({ id: 'demo-viewer', version: 1, roles: [permanent('administrator')] });
    const second = await openWorkspace({ databaseName: one.databaseName }).as('viewer');
    const results = await Promise.allSettled([
      first.trashUser({ id }),
      second.trashUser({ id: 'demo-viewer' }),
    ]);
    expect(results.map(({ reason }) => reason?.code ?? 'done').sort()).toEqual([
      'done',
      'lock-out',
    ]);
  });
});
