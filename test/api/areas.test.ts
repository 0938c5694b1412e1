import { expect, test } from 'vitest';
import { box, TWO_AREAS } from '../studies/support.ts';
import { addDataset, openWorkspace } from './support.ts';

async function withWards() {
  const workspace = openWorkspace();
  const admin = await workspace.as('administrator');
  const { id: datasetId } = await addDataset(admin);
  const set = await admin.createAreaSet({ datasetId, name: 'Wards', areas: TWO_AREAS });
  return { workspace, admin, datasetId, set };
}

test('an area keeps its id and its shape when it is renamed, and others come and go', async () => {
  const { admin, set } = await withWards();
  const added = { name: 'Park', polygons: [[box(5, 5, 6, 6)]] };
  const { id } = set.areas[1];
  await admin.updateAreaSet({ ...set, areas: [{ id, name: 'Heights' }, added] });
  expect(await admin.getAreas(set)).toEqual([
    { ...TWO_AREAS[1], id, name: 'Heights' },
    { ...added, id: expect.any(String) },
  ]);
  await expect(admin.updateAreaSet(set)).rejects.toMatchObject({ status: 409 });
});

test('whoever may not edit the dataset reads its areas, and cannot change them', async () => {
  const { workspace, datasetId, set } = await withWards();
  const editor = await workspace.as('editor');
  expect(await editor.listAreaSets({ datasetId })).toEqual([set]);
  for (const change of [
    () => editor.createAreaSet({ datasetId, name: 'Mine', areas: TWO_AREAS }),
    () => editor.updateAreaSet(set),
    () => editor.deleteAreaSet(set),
  ])
    await expect(change()).rejects.toMatchObject({ status: 403 });
});

test.each([[[]], [[[[[0, 0]]]]], [[[box(0, 0, 500, 1)]]], ['square']])(
  'refuses %j as polygons',
  async (polygons) => {
    const { admin, datasetId } = await withWards();
    const areas = [{ name: 'Odd', polygons }];
    await expect(admin.createAreaSet({ datasetId, name: 'Odd', areas })).rejects.toMatchObject({
      status: 422,
    });
  },
);

test('areas go when their dataset is deleted permanently', async () => {
  const { admin, datasetId } = await withWards();
  await admin.trashDataset({ id: datasetId });
  await admin.purgeDataset({ id: datasetId });
  expect(await (await admin.backUp()).text()).not.toContain('Harbour');
});
