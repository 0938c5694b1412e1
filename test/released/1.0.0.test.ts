// The fixture was made by release 1.0.0, from synthetic data. Never make it again: add another.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openRejected } from '../../src/analysis/engine/stored/segment.ts';
import { openQueries } from '../../src/analysis/queries/query-table.ts';
import { openWorkspace } from '../api/support.ts';
import { addFiles, baseOf } from '../api/data.ts';

async function restored() {
  const admin = await openWorkspace().as('administrator');
  await admin.restoreBackup({
    file: new Blob([readFileSync(new URL('1.0.0.milepost', import.meta.url))]),
  });
  return admin;
}

async function rowsOf(source, filter = {}) {
  return (await openQueries(source)).page({
    filter,
    zone: 'Asia/Jerusalem',
    offset: 0,
    limit: 10,
  }).rows;
}

test('a backup from 1.0.0 gives back its alerts, rejects, views and comments', async () => {
  const admin = await restored();
  const [dataset, ...others] = await admin.listDatasets();
  expect(others).toEqual([]);
  expect(await admin.getDataset(dataset)).toMatchObject({
    name: 'Synthetic harbour',
    description: 'Made up for this test',
    tags: ['north'],
    owner: { name: 'Demo Administrator' },
    summary: { records: { read: 4, kept: 2, rejected: 1, merged: 1 } },
  });

  const source = await baseOf(admin, dataset.id);
  const common = {
    time: '2026-11-02T06:30:00Z',
    country: 'IL',
    city: 'חיפה',
    street: 'Harbour Road',
    confidence: 1,
    thumbsUp: 2,
    description: 'Synthetic',
    longitude: 34.99,
    latitude: 32.81,
  };
  expect(await rowsOf(source)).toMatchObject([
    {
      ...common,
      id: 'a-1',
      type: 'hazard',
      subtype: 'HAZARD_ON_ROAD_POT_HOLE',
      reliability: 9,
      sightings: 2,
      reporter: 'calm_yak',
    },
    {
      ...common,
      id: 'a-2',
      type: 'accident',
      subtype: null,
      reliability: 7.5,
      sightings: 1,
      reporter: 'keen_fox',
    },
  ]);
  expect(await openRejected(source)).toMatchObject([
    { file: 'synthetic.json', position: 4, text: expect.stringContaining('lost_wren') },
  ]);

  const [view] = await admin.listViews({ datasetId: dataset.id });
  expect(view).toMatchObject({
    name: 'Morning potholes',
    description: 'For the crew',
    tags: ['crew'],
  });
  expect(await rowsOf(source, view.filter)).toMatchObject([{ id: 'a-1' }]);
  expect(await admin.listComments({ on: 'dataset', id: dataset.id })).toMatchObject([
    { text: 'On the dataset' },
  ]);
  expect(await admin.listComments({ on: 'view', id: view.id })).toMatchObject([
    { text: 'On the view' },
  ]);

  const [binned] = await admin.listTrashedDatasets();
  const simple = await rowsOf(await baseOf(admin, (await admin.restoreDataset(binned)).id));
  expect(simple.map(({ time, type }) => `${time} ${type}`)).toEqual([
    '08:15:00 accident',
    '09:30:00 police',
    '17:05:00 other',
  ]);
});

test('a dataset from 1.0.0 still merges with new files', async () => {
  const admin = await restored();
  const [dataset] = await admin.listDatasets();
  const repeat = { alerts: [{ uuid: 'a-2', country: 'IS', type: 'ACCIDENT', reliability: 10 }] };
  await addFiles(admin, dataset.id, [new File([JSON.stringify(repeat)], 'later.json')]);
  expect(await rowsOf(await baseOf(admin, dataset.id))).toMatchObject([
    { id: 'a-1' },
    { id: 'a-2', reliability: 10, sightings: 2 },
  ]);
});

test('a backup from 1.0.0 gives back its people, roles, preferences and log', async () => {
  const admin = await restored();
  const users = await admin.listUsers();
  expect(users).toHaveLength(7);
  expect(users.at(-1)).toMatchObject({
    email: 'exporter@example.com',
    team: { name: 'Demo Crew' },
    roles: [
      {
        name: 'Exporter',
        expiresAt: '2126-01-01T00:00:00.000Z',
        assignedBy: { name: 'Demo Administrator' },
      },
    ],
    grants: [{ permission: 'datasets.view' }, { permission: 'datasets.export' }],
  });
  expect(await admin.listRoles({ trashed: true })).toMatchObject([
    { name: 'Auditor', members: [{ name: 'Demo Auditor' }] },
  ]);
  expect((await admin.getMe()).preferences).toEqual({ theme: 'dark', timeZone: 'Europe/Paris' });
  const { entries } = await admin.listAuditEntries({ actorId: 'demo-administrator' });
  expect(entries.map(({ action }) => action).join(' ')).toBe(
    'workspace.restored role.trashed assignment.created user.created role.created team.created ' +
      'dataset.trashed dataset.created view.created dataset.created',
  );
});

test('the address of 1.0.0’s city sample still gives JSON', async () => {
  const admin = await openWorkspace().as('administrator');
  const file = await admin.getSample({ fileName: 'synthetic-tel-aviv-november.json' });
  expect(JSON.parse(await file.text())[0]).toHaveProperty('alerts');
});
