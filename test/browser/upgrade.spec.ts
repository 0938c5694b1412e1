import { readFileSync } from 'node:fs';
import { goTo, openDataset, openTab, panel, signIn } from './support/steps.ts';
import { expect, test } from './support/test.ts';

/** The schema of release 1.0.0. */
const STORES = {
  meta: 'key',
  teams: 'id',
  users: 'id, &emailKey, teamId',
  preferences: 'id, &userId',
  roles: 'id, &nameKey',
  permissions: 'id',
  role_user: '[userId+roleId], roleId',
  permission_role: '[roleId+permissionId], permissionId',
  datasets: 'id, ownerId',
  contents: 'id, &datasetId',
  views: 'id, datasetId',
  descriptions: 'id, &[describableType+describableId]',
  comments: 'id, authorId, [commentableType+commentableId]',
  tags: 'id, &name',
  taggables: '[taggableType+taggableId+tagId], tagId',
  audit: '++id, action',
};

/** Runs in the page. A backup holds the rows as they were stored. */
async function storeAsReleased([stores, bytes, lost]) {
  const file = new Blob([new Uint8Array(bytes)]).slice(
    'milepost-backup 1 00000000\nMILEPOST'.length,
  );
  let offset = 4 + new DataView(await file.arrayBuffer()).getUint32(0, true);
  const { parts, content } = JSON.parse(await file.slice(4, offset).text());
  const blobs = parts.map((size) => file.slice(offset, (offset += size)));
  const { tables } = JSON.parse(
    JSON.stringify(content),
    (_, value) => blobs[value?.$part] ?? value,
  );
  tables.permission_role = tables.permission_role.filter((row) => row.permissionId !== lost);

  const db = new window.Dexie('milepost');
  db.version(1).stores(stores);
  for (const [name, rows] of Object.entries(tables)) await db.table(name).bulkAdd(rows);
  db.close();
}

for (const lost of [null, 'workspace.manage']) {
  test(`a workspace of version 1.0 opens whole${lost ? `, and gets back ${lost}` : ''}`, async ({
    page,
  }) => {
    await page.goto('./logo.svg');
    await page.evaluate(readFileSync('node_modules/dexie/dist/dexie.js', 'utf8'));
    await page.evaluate(storeAsReleased, [
      STORES,
      [...readFileSync('test/released/1.0.0.milepost')],
      lost,
    ]);

    await signIn(page, 'Administrator');
    await openDataset(page, 'Synthetic harbour');
    await expect(panel(page, 'Filters')).toContainText('2 alerts');
    await openTab(page, 'Areas');
    await expect(page.getByText('This dataset has no areas yet')).toBeVisible();
    await goTo(page, 'Audit log');
    await expect(page.getByRole('list', { name: 'Entries' })).toContainText('Imported a dataset');
    await goTo(page, 'Settings');
    await expect(page.getByRole('button', { name: 'Download a backup' })).toBeEnabled();
  });
}
