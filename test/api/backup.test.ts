import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packContainer, unpackContainer } from '../../src/api/contract/index.ts';
import { TWO_AREAS } from '../studies/support.ts';
import { addDataset, inHours, openWorkspace } from './support.ts';

const FIRST_LINE_BYTES = 'milepost-backup 1 00000000\n'.length;

const bytesOf = async (blob) => Buffer.from(await blob.arrayBuffer());

/** All that the API tells an Administrator, but the log. */
async function everything(admin) {
  const datasets = await Promise.all(
    (await admin.listDatasets()).map(async (dataset) => ({
      ...(await admin.getDataset(dataset)),
      parts: await Promise.all(
        [admin.getColumns, admin.getReporters, admin.getRejected].map((get) =>
          get(dataset).then(bytesOf),
        ),
      ),
      views: await admin.listViews({ datasetId: dataset.id }),
      comments: await admin.listComments({ on: 'dataset', id: dataset.id }),
      areas: await Promise.all(
        (await admin.listAreaSets({ datasetId: dataset.id })).map((set) => admin.getAreas(set)),
      ),
    })),
  );
  const lists = [
    admin.getMe,
    admin.listUsers,
    admin.listRoles,
    admin.listTeams,
    admin.listTrashedDatasets,
  ];
  return [
    datasets,
    await admin.listRoles({ trashed: true }),
    ...(await Promise.all(lists.map((list) => list()))),
  ];
}

async function usedWorkspace() {
  const admin = await openWorkspace().as('administrator');
  const { id } = await addDataset(admin, 'כביש 4');
  await admin.updateDataset({ id, version: 1, description: '{"$part":0}', tags: ['north'] });
  await admin.createView({ datasetId: id, name: 'One reporter', filter: { reporter: [1] } });
  await admin.createView({
    datasetId: id,
    name: 'Wide',
    filter: {},
    tab: 'map',
    params: { radius: '250' },
  });
  await admin.createAreaSet({ datasetId: id, name: 'Wards', areas: TWO_AREAS });
  await admin.createComment({ on: 'dataset', id, text: 'Worth keeping' });
  await admin.trashDataset({ id: (await addDataset(admin, 'Binned')).id });
  await admin.createUser({
    name: 'Test User',
    email: 'user@example.com',
    roles: [{ id: 'auditor', expiresAt: inHours(5) }],
  });
  await admin.trashRole({ id: 'manager' });
  await admin.updatePreferences({ theme: 'dark' });
  return admin;
}

/** The backup with its tables changed, and a checksum that fits. */
async function doctored(file, change) {
  const content = await unpackContainer(file.slice(FIRST_LINE_BYTES));
  change(content.tables);
  const container = await bytesOf(packContainer(content));
  return new Blob([
    `milepost-backup 1 ${crc32(container).toString(16).padStart(8, '0')}\n`,
    container,
  ]);
}

test('a backup restores whole in another browser', async () => {
  const original = await usedWorkspace();
  const { entries } = await original.listAuditEntries();
  const file = await original.backUp();
  const elsewhere = await openWorkspace().as('administrator');
  await addDataset(elsewhere, 'Replaced');
  await elsewhere.restoreBackup({ file: new Blob([await bytesOf(file)]) });

  expect(await everything(elsewhere)).toEqual(await everything(original));
  expect((await elsewhere.listAuditEntries()).entries).toMatchObject([
    { action: 'workspace.restored' },
    ...entries,
  ]);
});

test('a bad backup is refused by its cause, and nothing changes', async () => {
  const file = await (await usedWorkspace()).backUp();
  const admin = await openWorkspace().as('administrator');
  await addDataset(admin);
  const before = await everything(admin);
  const refusalOf = (bad) =>
    admin.restoreBackup({ file: bad }).then(
      () => 'restored',
      ({ code, message }) => `${code}: ${message}`,
    );

  for (const [bad, cause] of [
    [new Blob([]), /^backup-damaged.*not a Milepost backup/],
    [new Blob(['[{"country":"IL"}]']), /^backup-damaged.*not a Milepost backup/],
    [file.slice(0, -1), /^backup-damaged.*cut short/],
    [new Blob(['milepost-backup 4 in a layout of its own']), /^backup-newer/],
    [await doctored(file, (tables) => delete tables.views), /^backup-damaged.*tables\.views/],
    [
      await doctored(file, ({ users }) => (users[0].active = 'yes')),
      /^backup-damaged.*users\.0\.active/,
    ],
    [
      await doctored(file, ({ datasets }) => (datasets[0].ownerId = 'gone')),
      /^backup-damaged.*datasets/,
    ],
    [
      await doctored(file, ({ reporter_lists }) => reporter_lists.pop()),
      /^backup-damaged.*datasets/,
    ],
    [await doctored(file, ({ segment_parts }) => segment_parts.pop()), /^backup-damaged.*segments/],
    [
      await doctored(
        file,
        ({ segment_parts }) => (segment_parts[0].stored.columns = new Blob(['x'])),
      ),
      /^backup-damaged.*table/,
    ],
    [
      await doctored(file, ({ users }) => users.push({ ...users[0], id: 'twin' })),
      /^backup-damaged.*twice/,
    ],
    [await doctored(file, (tables) => (tables.role_user = [])), /^lock-out/],
  ]) {
    expect(await refusalOf(bad)).toMatch(cause);
  }

  const bytes = await bytesOf(file);
  await fc.assert(
    fc.asyncProperty(fc.nat(bytes.length - 1), fc.nat(7), async (place, bit) => {
      const flipped = Buffer.from(bytes);
      flipped[place] ^= 1 << bit;
      expect(await refusalOf(new Blob([flipped]))).toMatch(/^backup-/);
    }),
    { numRuns: 20 },
  );
  expect(await everything(admin)).toEqual(before);
});

test('a reset brings the demo back, and is the first entry of the new log', async () => {
  const admin = await usedWorkspace();
  await admin.resetWorkspace();
  expect(await admin.listUsers()).toHaveLength(6);
  expect(await admin.listRoles()).toHaveLength(5);
  expect(await admin.listTrashedDatasets()).toEqual([]);
  expect((await admin.listAuditEntries()).entries).toMatchObject([{ action: 'workspace.reset' }]);
});
