// Release 1.1.0 made both fixtures, from synthetic data. Never make them again: add others.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { openWorkspace } from '../api/support.ts';
import { folderWith } from '../cli/support.ts';
import { FIRST, openServer } from '../server/support.ts';
import { addFiles, queriesOf, snapshotOfDay } from '../api/data.ts';

const fixture = (name) => readFileSync(new URL(name, import.meta.url));

async function fromBackup() {
  const workspace = openWorkspace();
  await (
    await workspace.as('administrator')
  ).restoreBackup({ file: new Blob([fixture('1.1.0.milepost')]) });
  const [{ id }] = await workspace.signedOut.listAccounts();
  return workspace.asUser(id);
}

async function fromServerFolder() {
  const folder = folderWith({});
  mkdirSync(join(folder, 'tables'));
  for (const [name, bytes] of Object.entries(unzipSync(fixture('1.1.0-server.zip'))))
    writeFileSync(join(folder, name), bytes);
  const { signedOut, withToken } = await openServer(folder);
  return withToken(await signedOut.signIn(FIRST));
}

test.each([
  ['backup', fromBackup],
  ['server folder', fromServerFolder],
])('a %s from 1.1.0 gives back its alerts, jams, areas, views and comments', async (_, open) => {
  const admin = await open();
  const [dataset] = await admin.listDatasets();
  const datasetId = dataset.id;
  expect(dataset).toMatchObject({ name: 'Synthetic town', tags: ['north'], jamCount: 2 });
  expect(await admin.listComments({ on: 'dataset', id: datasetId })).toMatchObject([
    { text: 'Made up for this test' },
  ]);
  const [view] = await admin.listViews({ datasetId });
  expect(view.zone).toBe('Asia/Tokyo');

  const queries = await queriesOf(admin, datasetId);
  expect(queries.page({ ...view, offset: 0, limit: 9 }).rows).toMatchObject([
    { street: 'Elm St', heading: 90, reports: 2, reporter: 'quiet_heron' },
  ]);
  const [set] = await admin.listAreaSets({ datasetId });
  queries.setAreaSets([{ ...set, areas: await admin.getAreas(set) }]);
  expect(await queries.areaFigures({ filter: {}, zone: 'UTC', setId: set.id })).toMatchObject([
    { name: 'Centre', alerts: 2, incidents: 1, kmHours: 0.5 },
    { name: null, alerts: 0 },
  ]);
});

test('a dataset from 1.1.0 takes more days, and is its old bytes again when that is undone', async () => {
  const admin = await fromServerFolder();
  const [dataset] = await admin.listDatasets();
  const bytesOf = async (revised) => (await admin.getColumns(revised)).arrayBuffer();
  const [before, bytes] = [await admin.getDataset(dataset), await bytesOf(dataset)];
  const scope = { filter: {}, zone: 'UTC' };
  const rowsOf = async () =>
    (await queriesOf(admin, dataset.id)).page({ ...scope, offset: 0, limit: 9 }).rows;
  const rows = await rowsOf();

  const added = await addFiles(admin, dataset.id, [snapshotOfDay(400)]);
  expect(added).toMatchObject({
    alertCount: before.alertCount + 2,
    jamCount: 3,
    fileCount: before.fileCount + 1,
  });
  expect((await rowsOf()).slice(0, rows.length)).toEqual(
    rows.map((row) => ({ ...row, inLastSnapshot: false })),
  );

  const [{ id: additionId }] = (await admin.getDatasetContents(dataset)).additions;
  const undone = await admin.undoAddition({ id: dataset.id, additionId });
  expect(await admin.getDataset(dataset)).toEqual({
    ...before,
    revision: undone.revision,
    updatedAt: undone.updatedAt,
  });
  expect(Buffer.from(await bytesOf(undone)).equals(Buffer.from(bytes))).toBe(true);
});
