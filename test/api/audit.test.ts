import { afterEach, expect, test, vi } from 'vitest';
import { describeChange } from '../../src/api/audit-words.ts';
import { AUDIT_ACTIONS } from '../../src/api/contract/index.ts';
import { TWO_AREAS } from '../studies/support.ts';
import { addDataset, imported, inHours, openWorkspace } from './support.ts';
import { addFiles, snapshotOfDay } from './data.ts';

afterEach(() => vi.useRealTimers());

const inWords = ({ changes }) =>
  changes
    .map((change) => describeChange(change, () => 'noon'))
    .map(({ label, before, after }) => `${label}: ${before} → ${after}`);

test('an entry says who changed what and when, with before and after', async () => {
  const admin = await openWorkspace().as('administrator');
  const roles = [
    { id: 'viewer', expiresAt: inHours(1) },
    { id: 'editor', expiresAt: null },
  ];
  await admin.updateUser({ id: 'demo-viewer', version: 1, name: 'Renamed', active: false, roles });
  await admin.saveRoleMatrix({
    roles: [{ id: 'viewer', version: 1, permissions: ['audit.view'] }],
  });
  const { entries } = await admin.listAuditEntries();

  expect(entries.map((entry) => [entry.action, entry.target.name, ...inWords(entry)])).toEqual([
    ['role.updated', 'Viewer', 'Permissions: View datasets → Read the audit log'],
    ['assignment.created', 'Renamed', 'Role: none → Editor', 'Expiry: none → never'],
    ['assignment.updated', 'Renamed', 'Role: Viewer → Viewer', 'Expiry: never → noon'],
    ['user.updated', 'Renamed', 'Name: Demo Viewer → Renamed', 'Active: yes → no'],
  ]);
  expect(entries[0].actor).toEqual({ id: 'demo-administrator', name: 'Demo Administrator' });
  expect(describeChange(entries[0].changes[0], String)).toMatchObject({
    added: ['Read the audit log'],
    removed: ['View datasets'],
  });
});

test('every kind of change writes its entry', async () => {
  const workspace = openWorkspace();
  const admin = await workspace.as('administrator');
  await admin.resetWorkspace();
  await admin.restoreBackup({ file: await admin.backUp() });
  await admin.backUp();

  const team = await admin.createTeam({ name: 'Team' });
  await admin.renameTeam({ ...team, name: 'Crew' });
  await admin.deleteTeam(team);
  const role = await admin.createRole({ name: 'Importer', permissions: ['datasets.create'] });
  await admin.updateRole({ ...role, name: 'Loader' });
  const user = await admin.createUser({
    name: 'Test',
    email: 'test@example.com',
    roles: [{ id: role.id, expiresAt: null }],
  });
  const { id, revision } = await addDataset(await workspace.asUser(user.id));
  await admin.updateUser({
    id: user.id,
    version: 1,
    name: 'Tested',
    roles: [{ id: role.id, expiresAt: inHours(1) }],
  });
  await admin.updateUser({ id: user.id, version: 2, roles: [] });
  await admin.updateDataset({ id, version: 1, name: 'Renamed' });
  await admin.replaceDatasetData({ id, revision, ...(await imported()) });
  for (const day of [0, 1]) await addFiles(admin, id, [snapshotOfDay(day)]);
  await admin.undoAddition({
    id,
    additionId: (await admin.getDatasetContents({ id })).additions[0].id,
  });
  await admin.removeDays({ id, from: '2026-01-05', to: '2026-01-05' });
  const view = await admin.createView({ datasetId: id, name: 'View', filter: {} });
  await admin.updateView({ ...view, filter: { hour: [8] } });
  await admin.deleteView({ id: view.id });
  const set = await admin.createAreaSet({ datasetId: id, name: 'Wards', areas: TWO_AREAS });
  await admin.updateAreaSet({ ...set, name: 'Districts' });
  await admin.deleteAreaSet(set);
  for (const [kind, record] of [
    ['Role', role],
    ['User', user],
    ['Dataset', { id }],
  ]) {
    for (const verb of ['trash', 'restore', 'trash', 'purge']) {
      await admin[verb + kind]({ id: record.id, heirId: 'demo-editor' });
    }
  }
  await admin.trashRole({ id: 'administrator' }).catch(() => {});
  await admin.updateUser({ id: 'demo-viewer', version: 1, active: false });
  await workspace.as('viewer').catch(() => {});

  const { entries } = await admin.listAuditEntries({ pageSize: 200 });
  const onlyOnAServer = ['session.started', 'password.changed', 'link.created'];
  expect(new Set([...entries.map(({ action }) => action), ...onlyOnAServer])).toEqual(
    new Set(Object.keys(AUDIT_ACTIONS)),
  );
});

test('a refused write leaves its refusal, and no entry of what was rolled back', async () => {
  const workspace = openWorkspace();
  const [admin, viewer] = [await workspace.as('administrator'), await workspace.as('viewer')];
  await expect(
    admin.updateUser({ id: 'demo-administrator', version: 1, name: 'Gone', roles: [] }),
  ).rejects.toThrow();
  await expect(viewer.listUsers()).rejects.toThrow();

  expect((await admin.listAuditEntries()).entries).toMatchObject([
    {
      action: 'request.refused',
      actor: { name: 'Demo Viewer' },
      target: { id: 'GET /users', name: 'List users' },
      reason: expect.stringContaining('View users'),
    },
    {
      action: 'request.refused',
      actor: { name: 'Demo Administrator' },
      target: { id: 'PATCH /users/demo-administrator' },
      reason: expect.stringContaining('no active user'),
    },
  ]);
});

test('the log is paged, and filtered by person, action and date', async () => {
  const workspace = openWorkspace();
  const [admin, manager] = [await workspace.as('administrator'), await workspace.as('manager')];
  vi.useFakeTimers({ toFake: ['Date'] });
  for (const day of [1, 2, 3, 4, 5]) {
    vi.setSystemTime(`2031-03-0${day}T00:00:00Z`);
    await (day % 2 ? admin : manager).createTeam({ name: `Day ${day}` });
  }
  await admin.createRole({ name: 'Late' });
  const list = async (query) =>
    (await admin.listAuditEntries(query)).entries.map(({ target }) => target.name);

  expect(await list({ page: 2, pageSize: 2 })).toEqual(['Day 4', 'Day 3']);
  expect(await admin.listAuditEntries({ page: 9, pageSize: 2 })).toMatchObject({
    entries: [],
    total: 6,
  });
  expect(await list({ actorId: 'demo-administrator', action: 'team.created' })).toEqual([
    'Day 5',
    'Day 3',
    'Day 1',
  ]);
  expect(await list({ from: '2031-03-02T02:00:00+02:00', before: '2031-03-04T00:00:00Z' })).toEqual(
    ['Day 3', 'Day 2'],
  );
  expect((await admin.listAuditActors()).map(({ name }) => name)).toEqual([
    'Demo Administrator',
    'Demo Manager',
  ]);
});
