import { afterEach, describe, expect, test, vi } from 'vitest';
import { PERMISSIONS } from '../../src/access/index.ts';
import { describeExplanation } from '../../src/api/explanation-words.ts';
import { addDataset, inHours, openWorkspace } from './support.ts';

afterEach(() => vi.useRealTimers());

const permanent = (id) => ({ id, expiresAt: null });

test('the demo accounts come in order, with the permissions of their roles', async () => {
  const workspace = openWorkspace();
  const accounts = await workspace.signedOut.listAccounts();
  const permissionsOf = async (account) =>
    (await (await workspace.as(account)).getMe()).permissions;
  const editing = [
    'datasets.view',
    'datasets.create',
    'datasets.update',
    'datasets.export',
    'reporters.view',
    'comments.create',
  ];

  expect(accounts.map(({ roles }) => roles.map(({ name }) => name).join(' + '))).toEqual([
    'Administrator',
    'Manager',
    'Editor',
    'Viewer',
    'Auditor',
    'Editor + Viewer',
  ]);
  expect(accounts[5].roles.map(({ expiresAt }) => expiresAt)).toEqual([expect.any(String), null]);
  expect(await permissionsOf('administrator')).toEqual(PERMISSIONS);
  expect(new Set(await permissionsOf('manager'))).toEqual(
    new Set([...editing, 'datasets.update-any', 'datasets.delete', 'users.view', 'users.manage']),
  );
  expect(await permissionsOf('editor')).toEqual(editing);
  expect(await permissionsOf('viewer')).toEqual(['datasets.view']);
  expect(await permissionsOf('auditor')).toEqual(['users.view', 'audit.view']);
});

test('preferences belong to one user', async () => {
  const workspace = openWorkspace();
  const [viewer, editor] = [await workspace.as('viewer'), await workspace.as('editor')];
  await viewer.updatePreferences({ theme: 'dark' });
  await viewer.updatePreferences({ timeZone: 'Asia/Jerusalem' });
  await expect(viewer.updatePreferences({ timeZone: 'Mars/Olympus' })).rejects.toMatchObject({
    status: 422,
  });
  expect((await viewer.getMe()).preferences).toEqual({ theme: 'dark', timeZone: 'Asia/Jerusalem' });
  expect((await editor.getMe()).preferences).toEqual({ theme: 'auto', timeZone: null });
});

describe('effective permissions', () => {
  test('stop counting at the moment that a role expires, though they were cached', async () => {
    const standIn = await openWorkspace().as('stand-in');
    const end = Date.parse((await standIn.getMe()).roles[0].expiresAt);
    vi.useFakeTimers({ toFake: ['Date'], now: end - 1 });
    expect((await standIn.getMe()).permissions).toContain('datasets.create');
    vi.setSystemTime(end);
    expect(await standIn.getMe()).toMatchObject({
      permissions: ['datasets.view'],
      roles: [{ name: 'Viewer' }],
    });
  });

  test('are cached, until another tab changes them', async () => {
    const one = openWorkspace();
    const viewer = await one.as('viewer');
    const admin = await openWorkspace({ databaseName: one.databaseName }).as('administrator');
    await viewer.getMe();
    const opened = vi.spyOn(IDBTransaction.prototype, 'objectStore');
    await viewer.getMe();
    expect(opened.mock.calls.flat()).toContain('meta');
    expect(opened.mock.calls.flat()).not.toContain('role_user');
    opened.mockRestore();

    await admin.saveRoleMatrix({ roles: [{ id: 'viewer', version: 1, permissions: [] }] });
    await expect(viewer.listDatasets()).rejects.toMatchObject({ status: 403 });
  });

  test('have a reason, held or not', async () => {
    const workspace = openWorkspace();
    const admin = await workspace.as('administrator');
    const expiresAt = inHours(1);
    const id = 'demo-viewer';
    await admin.updateUser({
      id,
      version: 1,
      roles: [permanent('viewer'), { id: 'auditor', expiresAt }],
    });
    const why = async (wanted) => {
      const answer = (await admin.getUserAccess({ id })).find(
        ({ permission }) => permission === wanted,
      );
      return describeExplanation(answer, (time) => (time === expiresAt ? 'noon' : time)).join(' ');
    };

    expect(await why('audit.view')).toBe(
      'Through Auditor, assigned by Demo Administrator, until noon.',
    );
    expect(await why('users.manage')).toBe('It comes with Administrator or Manager.');
    await admin.trashRole({ id: 'auditor' });
    expect(await why('audit.view')).toBe(
      'Auditor would grant it, but that role is in the trash. It comes with Administrator.',
    );
    await admin.restoreRole({ id: 'auditor' });
    vi.useFakeTimers({ toFake: ['Date'], now: Date.parse(expiresAt) });
    expect(await why('audit.view')).toBe(
      'Auditor granted it until noon. It comes with Administrator.',
    );
    await admin.updateUser({ id, version: 2, active: false });
    expect(await why('datasets.view')).toMatch(
      /^Viewer would grant it, but this user is deactivated\./,
    );
  });
});

describe('users', () => {
  test('can be signed in as once created, and not once deactivated', async () => {
    const workspace = openWorkspace();
    const manager = await workspace.as('manager');
    const { id, version } = await manager.createUser({
      name: 'Test Analyst',
      email: 'analyst@example.com',
      roles: [permanent('editor')],
    });
    const analyst = await workspace.asUser(id);
    expect((await workspace.signedOut.listAccounts()).at(-1).id).toBe(id);
    expect((await analyst.getMe()).permissions).toContain('datasets.create');
    expect(await manager.listUsers({ search: 'ANALYST@' })).toMatchObject([{ id }]);

    await manager.updateUser({ id, version, active: false });
    await expect(analyst.getMe()).rejects.toMatchObject({ status: 401 });
    await expect(workspace.asUser(id)).rejects.toMatchObject({ status: 401 });
    expect(await workspace.signedOut.listAccounts()).toHaveLength(6);
  });

  test('cannot be given a role that does not exist or has already expired', async () => {
    const admin = await openWorkspace().as('administrator');
    for (const role of [permanent('wizard'), { id: 'editor', expiresAt: inHours(-1) }]) {
      await expect(
        admin.updateUser({ id: 'demo-viewer', version: 1, roles: [role] }),
      ).rejects.toMatchObject({ status: 422 });
    }
  });

  test('hand their datasets over before they are deleted permanently', async () => {
    const workspace = openWorkspace();
    const [admin, editor] = [await workspace.as('administrator'), await workspace.as('editor')];
    const [kept, binned] = [await addDataset(editor), await addDataset(editor)];
    await editor.createComment({ on: 'dataset', id: kept.id, text: 'Still here' });
    await admin.trashDataset({ id: binned.id });
    const id = 'demo-editor';
    await admin.trashUser({ id });
    expect(await admin.listUsers({ trashed: true })).toMatchObject([{ id, datasetCount: 2 }]);

    for (const heirId of [undefined, id, 'nobody']) {
      await expect(admin.purgeUser({ id, heirId })).rejects.toMatchObject({
        fieldErrors: { heirId: expect.any(String) },
      });
    }
    await admin.purgeUser({ id, heirId: 'demo-manager' });
    expect(await admin.listDatasets()).toMatchObject([{ ownerId: 'demo-manager' }]);
    expect(await admin.listTrashedDatasets()).toMatchObject([{ ownerId: 'demo-manager' }]);
    expect(await admin.listComments({ on: 'dataset', id: kept.id })).toMatchObject([
      { author: null },
    ]);
    await admin.restoreBackup({ file: await admin.backUp() });
  });
});

test('roles and users grant nothing in the trash, and come back with their assignments', async () => {
  const workspace = openWorkspace();
  const [admin, standIn] = [await workspace.as('administrator'), await workspace.as('stand-in')];
  const before = await standIn.getMe();
  const id = before.user.id;

  await admin.trashRole({ id: 'editor' });
  expect((await standIn.getMe()).permissions).toEqual(['datasets.view']);
  await admin.updateUser({ id, version: 1, roles: [permanent('viewer')] });
  await admin.trashUser({ id });
  await expect(standIn.getMe()).rejects.toMatchObject({ status: 401 });
  await admin.restoreRole({ id: 'editor' });
  await admin.restoreUser({ id });
  expect(await standIn.getMe()).toEqual(before);
});

test('role names and e-mail addresses are unique in any letter case, the trash included', async () => {
  const admin = await openWorkspace().as('administrator');
  await admin.trashRole({ id: 'auditor' });
  for (const [field, attempt] of [
    ['name', () => admin.createRole({ name: 'VIEWER' })],
    ['name', () => admin.updateRole({ id: 'viewer', version: 1, name: ' auditor ' })],
    ['email', () => admin.createUser({ name: 'Twin', email: 'Editor@Example.com' })],
    [
      'email',
      () => admin.updateUser({ id: 'demo-viewer', version: 1, email: 'EDITOR@example.com' }),
    ],
  ]) {
    await expect(attempt()).rejects.toMatchObject({
      status: 422,
      fieldErrors: { [field]: expect.any(String) },
    });
  }
  expect(await admin.updateRole({ id: 'viewer', version: 1, name: 'VIEWER' })).toMatchObject({
    name: 'VIEWER',
  });
});

test('of two edits made on one version, one wins and the other gets a 409', async () => {
  const admin = await openWorkspace().as('administrator');
  const [team] = await admin.listTeams();
  for (const [edit, id] of [
    [admin.updateUser, 'demo-viewer'],
    [admin.updateRole, 'viewer'],
    [admin.renameTeam, team.id],
  ]) {
    const results = await Promise.allSettled(
      ['One', 'Two'].map((name) => edit({ id, version: 1, name })),
    );
    expect(results.map(({ reason }) => reason?.code ?? 'saved').sort()).toEqual([
      'conflict',
      'saved',
    ]);
  }
});

test('the matrix is saved for all its roles or for none', async () => {
  const admin = await openWorkspace().as('administrator');
  const before = await admin.listRoles();
  const roles = [
    { id: 'viewer', version: 1, permissions: [] },
    { id: 'editor', version: 7, permissions: [] },
  ];
  await expect(admin.saveRoleMatrix({ roles })).rejects.toMatchObject({ code: 'conflict' });
  expect(await admin.listRoles()).toEqual(before);
});

test('removing a team leaves its members without one', async () => {
  const workspace = openWorkspace();
  const [admin, editor] = [await workspace.as('administrator'), await workspace.as('editor')];
  const { team } = (await addDataset(editor)).owner;
  expect((await admin.listTeams()).find(({ id }) => id === team.id)).toMatchObject({
    memberCount: 3,
    datasetCount: 1,
  });
  await admin.deleteTeam({ id: team.id });
  expect((await editor.getMe()).user.team).toBeNull();
});

test('a team cannot be removed by someone who could not change one of its members', async () => {
  const workspace = openWorkspace();
  const [admin, manager] = [await workspace.as('administrator'), await workspace.as('manager')];
  const { team } = (await admin.getMe()).user;
  await expect(manager.deleteTeam(team)).rejects.toMatchObject({ status: 403 });
  expect((await admin.getMe()).user.team).toEqual(team);
});

test('the datasets of a user in the trash count in no team', async () => {
  const workspace = openWorkspace();
  const admin = await workspace.as('administrator');
  const { owner } = await addDataset(await workspace.as('editor'));
  await admin.trashUser(owner);
  expect(await admin.listDatasets()).toMatchObject([{ owner: { team: null } }]);
  expect(await admin.listDatasets({ teamId: owner.team.id })).toEqual([]);
});

test('an expiry past the year 9999 is refused', async () => {
  const admin = await openWorkspace().as('administrator');
  const roles = [{ id: 'viewer', expiresAt: '9999-12-31T23:59:00-05:00' }];
  await expect(admin.updateUser({ id: 'demo-viewer', version: 1, roles })).rejects.toMatchObject({
    status: 422,
  });
});

test('the list of accounts, which needs no sign-in, tells only names and roles', async () => {
  const response = await openWorkspace().fetch(new Request('http://localhost/api/accounts'));
  expect(Object.keys((await response.json())[0])).toEqual(['id', 'name', 'roles']);
});
