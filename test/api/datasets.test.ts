import { describe, expect, test } from 'vitest';
import { openTable } from '../table/support.ts';
import { textDecoder } from '../../src/feeds/bytes/bytes.ts';
import { addDataset, ALERTS, imported, importedWhole, openWorkspace } from './support.ts';

const names = (records) => records.map(({ name }) => name);

describe('the library', () => {
  test('searches, sorts, and filters by tag, owner and team', async () => {
    const workspace = openWorkspace();
    const [manager, editor] = [await workspace.as('manager'), await workspace.as('editor')];
    const data = await imported();
    await manager.createDataset({ ...data, name: 'Week 10', tags: ['Roads', 'roads', 'north'] });
    await editor.createDataset({ ...data, name: 'week 9', description: 'After the STORM' });
    await editor.createDataset({
      ...(await imported(ALERTS.slice(0, 1))),
      name: 'Bridge',
      tags: ['roads'],
    });
    const list = async (query) => names(await editor.listDatasets({ sort: 'name', ...query }));
    const { team } = (await manager.getMe()).user;

    expect(await list({})).toEqual(['Bridge', 'week 9', 'Week 10']);
    expect(await list({ order: 'desc' })).toEqual(['Week 10', 'week 9', 'Bridge']);
    expect((await list({ sort: 'alertCount' }))[0]).toBe('Bridge');
    expect(await list({ search: 'storm week' })).toEqual(['week 9']);
    expect(await list({ tag: 'ROADS' })).toEqual(['Bridge', 'Week 10']);
    expect(await list({ tag: 'unused' })).toEqual([]);
    expect(await list({ ownerId: 'demo-editor', tag: 'roads' })).toEqual(['Bridge']);
    expect(await list({ teamId: team.id })).toEqual(['Week 10']);
    const facets = await editor.getDatasetFacets();
    expect(facets.tags).toEqual(['north', 'roads']);
    expect(names(facets.owners)).toEqual(['Demo Editor', 'Demo Manager']);
    expect(facets.teams).toContainEqual(team);
  });

  test('keeps a dataset with its owner while they are in the trash', async () => {
    const workspace = openWorkspace();
    const admin = await workspace.as('administrator');
    const { owner } = await addDataset(await workspace.as('editor'));
    await admin.trashUser({ id: owner.id });
    expect(await admin.listDatasets({ ownerId: owner.id })).toMatchObject([
      { owner: { name: 'Demo Editor' } },
    ]);
  });

  test('edits only the fields that are sent, and refuses a stale edit', async () => {
    const editor = await openWorkspace().as('editor');
    const { id } = await addDataset(editor);
    await editor.updateDataset({ id, version: 1, description: 'Notes', tags: ['b', 'a'] });
    await expect(editor.updateDataset({ id, version: 1, name: 'Stale' })).rejects.toMatchObject({
      code: 'conflict',
    });
    expect(
      await editor.updateDataset({ id, version: 2, name: 'Fresh', tags: ['a'] }),
    ).toMatchObject({
      name: 'Fresh',
      description: 'Notes',
      tags: ['a'],
    });
  });

  test('tells an Editor that another’s dataset is for its owner to rename', async () => {
    const workspace = openWorkspace();
    const { id, version } = await addDataset(await workspace.as('manager'));
    const editor = await workspace.as('editor');
    await expect(editor.updateDataset({ id, version, name: 'Mine' })).rejects.toMatchObject({
      message: 'Only its owner can rename this dataset.',
      missing: ['datasets.update-any'],
    });
  });
});

test('the trash hides a dataset and all that hangs on it, and gives it all back', async () => {
  const manager = await openWorkspace().as('manager');
  const { id, revision } = await addDataset(manager);
  const view = await manager.createView({ datasetId: id, name: 'Mornings', filter: { hour: [8] } });
  const comment = await manager.createComment({ on: 'view', id: view.id, text: 'Busy' });
  await expect(manager.purgeDataset({ id })).rejects.toMatchObject({ status: 404 });

  await manager.trashDataset({ id });
  expect(await manager.listDatasets()).toEqual([]);
  expect(await manager.listTrashedDatasets()).toMatchObject([{ id }]);
  for (const attempt of [
    () => manager.getDataset({ id }),
    () => manager.getColumns({ id, revision }),
    () => manager.updateView({ id: view.id, version: 1, name: 'Changed' }),
    () => manager.listComments({ on: 'view', id: view.id }),
    () => manager.deleteComment({ id: comment.id }),
  ]) {
    await expect(attempt()).rejects.toMatchObject({ status: 404 });
  }

  await manager.restoreDataset({ id });
  expect(await manager.listViews({ datasetId: id })).toMatchObject([
    { filter: { hour: [8] }, commentCount: 1 },
  ]);
});

describe('a dataset’s data', () => {
  test('is replaced once per revision, and a part read before stays readable', async () => {
    const editor = await openWorkspace().as('editor');
    const { id, revision } = await addDataset(editor);
    const columns = await editor.getColumns({ id, revision });
    const input = { id, revision, ...(await imported(ALERTS.slice(0, 2))) };

    expect(await editor.replaceDatasetData(input)).toMatchObject({ alertCount: 2 });
    await expect(editor.replaceDatasetData(input)).rejects.toMatchObject({ code: 'conflict' });
    await expect(editor.getReporters({ id, revision })).rejects.toMatchObject({ code: 'conflict' });
    expect(await openTable({ columns })).toHaveLength(3);
  });

  test('is refused when it is damaged, or is not what its summary describes', async () => {
    const editor = await openWorkspace().as('editor');
    const { summary, stored } = await importedWhole();
    const cut = { ...stored, columns: stored.columns.slice(0, -1) };
    const other = (await importedWhole(ALERTS.slice(0, 1))).stored;
    for (const bad of [cut, other]) {
      await expect(
        editor.createDataset({ name: 'Bad', summary, stored: bad }),
      ).rejects.toMatchObject({ status: 422 });
    }
    expect(await editor.listDatasets()).toEqual([]);
  });

  test('names no reporter to a Viewer', async () => {
    const workspace = openWorkspace();
    const { summary, stored } = await importedWhole();
    // A table without a header row has its first record for column names.
    summary.dialects[0].columns.push('quiet_heron');
    summary.dialects[0].prefix = 'quiet_heron.';
    const editor = await workspace.as('editor');
    const { id, revision } = await editor.createDataset({ name: 'Feed', summary, stored });
    const viewer = await workspace.as('viewer');
    const columns = await viewer.getColumns({ id, revision });
    const detail = await viewer.getDataset({ id });
    const contents = await viewer.getDatasetContents({ id });
    const log = await (await workspace.as('auditor')).listAuditEntries();

    expect(JSON.stringify([detail, contents, log]) + (await columns.text())).not.toMatch(
      /heron|stoat|vole/,
    );
    expect(detail.summary.records).toEqual(summary.records);
    expect(textDecoder((await openTable({ columns })).reporter)(1)).toBe('Reporter 1');
    expect(await viewer.listDatasets({ search: 'heron' })).toEqual([]);
    expect(await (await editor.getRejected({ id, revision })).text()).toContain('rejected_vole');
  });

  test('cannot be replaced or backed up without seeing reporters', async () => {
    const admin = await openWorkspace().as('administrator');
    const { id, revision } = await addDataset(admin);
    const [role] = await admin.listRoles();
    const permissions = role.permissions.filter((permission) => permission !== 'reporters.view');
    await admin.saveRoleMatrix({ roles: [{ ...role, permissions }] });

    const refusal = { status: 403, missing: ['reporters.view'] };
    await expect(
      admin.replaceDatasetData({ id, revision, ...(await imported()) }),
    ).rejects.toMatchObject(refusal);
    await expect(admin.backUp()).rejects.toMatchObject(refusal);
    await expect(admin.getSample((await admin.listSamples())[0])).rejects.toMatchObject(refusal);
  });
});

test('a view’s filter holds reporters’ numbers, never names', async () => {
  const editor = await openWorkspace().as('editor');
  const { id: datasetId } = await addDataset(editor);
  const error = await editor
    .createView({ datasetId, name: 'One person', filter: { reporter: ['quiet_heron'] } })
    .catch((error) => error);
  expect(Object.keys(error.fieldErrors)).toEqual(['filter.reporter.0']);
});

test('a dataset and its view each have their own description, tags and discussion', async () => {
  const editor = await openWorkspace().as('editor');
  const { id } = await editor.createDataset({
    name: 'Feed',
    description: 'All',
    tags: ['a'],
    ...(await imported()),
  });
  const view = await editor.createView({
    datasetId: id,
    name: 'V',
    description: 'Some',
    tags: ['a', 'b'],
    filter: {},
  });
  const first = await editor.createComment({ on: 'dataset', id, text: 'First' });
  await editor.createComment({ on: 'dataset', id, text: 'Second' });
  await editor.createComment({ on: 'view', id: view.id, text: 'Aside' });
  await editor.updateComment({ id: first.id, version: 1, text: 'First, edited' });

  expect(view).toMatchObject({ description: 'Some', tags: ['a', 'b'] });
  await expect(
    editor.updateComment({ id: first.id, version: 1, text: 'Stale' }),
  ).rejects.toMatchObject({ status: 409 });
  await editor.deleteView({ id: view.id });
  expect(await editor.getDataset({ id })).toMatchObject({ description: 'All', tags: ['a'] });
  expect(await editor.listComments({ on: 'dataset', id })).toMatchObject([
    { text: 'First, edited', author: { name: 'Demo Editor' } },
    { text: 'Second' },
  ]);
});

test('the samples arrive once, even when two tabs race, and stay deleted', async () => {
  const one = openWorkspace({ samples: true });
  const two = openWorkspace({ samples: true, databaseName: one.databaseName });
  const [admin, viewer] = [await one.as('administrator'), await two.as('viewer')];
  const [datasets, same] = await Promise.all([admin.listDatasets(), viewer.listDatasets()]);

  expect(same).toEqual(datasets);
  expect(datasets.map(({ ownerId }) => ownerId).sort()).toEqual(['demo-editor', 'demo-manager']);
  const views = await Promise.all(datasets.map(({ id }) => viewer.listViews({ datasetId: id })));
  expect(views.flat()).toHaveLength(3);

  await admin.trashDataset({ id: datasets[0].id });
  await admin.purgeDataset({ id: datasets[0].id });
  expect(await viewer.listDatasets()).toHaveLength(1);
});

test('a view whose filter has an unknown dimension is refused', async () => {
  const editor = await openWorkspace().as('editor');
  const view = {
    datasetId: (await addDataset(editor)).id,
    name: 'Jams',
    filter: { types: ['jam'] },
  };
  await expect(editor.createView(view)).rejects.toMatchObject({ status: 422 });
});

test('a view keeps its tab and parameters until they are changed, and refuses wrong ones', async () => {
  const editor = await openWorkspace().as('editor');
  const view = { datasetId: (await addDataset(editor)).id, name: 'Sorted', filter: {} };
  const opens = { tab: 'alerts', params: { sort: 'time', order: 'desc' } };
  const { id } = await editor.createView({ ...view, ...opens });
  expect(await editor.updateView({ id, version: 1, filter: { hour: [8] } })).toMatchObject(opens);
  const changed = await editor.updateView({ id, version: 2, tab: 'map', params: {} });
  expect([changed.tab, changed.params]).toEqual(['map', {}]);

  const error = await editor
    .createView({ ...view, tab: 'chart', params: { radius: 100 } })
    .catch((error) => error);
  expect(Object.keys(error.fieldErrors)).toEqual(['tab', 'params.radius']);
});
