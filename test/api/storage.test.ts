import 'fake-indexeddb/auto';
import { Dexie } from 'dexie';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { additionTo, datasetOf, snapshotOfDay } from './data.ts';
import { addDataset, ALERTS, imported, openWorkspace } from './support.ts';

afterEach(() => vi.restoreAllMocks());

/** How many rows each table has, read behind the API's back. */
async function rowCounts({ databaseName }) {
  const db = await new Dexie(databaseName).open();
  const counts = await Promise.all(
    db.tables.map(async (table) => [table.name, await table.count()]),
  );
  db.close();
  return Object.fromEntries(counts);
}

/** Runs `interfere` on the transaction just after a row has been written to a table. */
function afterWriteTo(table, interfere) {
  for (const method of ['add', 'put']) {
    const write = IDBObjectStore.prototype[method];
    vi.spyOn(IDBObjectStore.prototype, method).mockImplementation(function (...args) {
      const request = write.apply(this, args);
      if (this.name === table)
        request.addEventListener('success', () => interfere(this.transaction));
      return request;
    });
  }
}

/** As browsers do it: the transaction is aborted, with the cause as its error. */
function runOutOfRoom(transaction) {
  transaction.abort();
  transaction.error = new DOMException('', 'QuotaExceededError');
}

test('a window that refuses Blobs gets the advice for private browsing', async () => {
  const editor = await openWorkspace().as('editor');
  afterWriteTo('segment_parts', (transaction) => {
    transaction.abort();
    transaction.error = new DOMException('Error preparing Blob/File data', 'UnknownError');
  });
  await expect(addDataset(editor)).rejects.toThrow('private browsing');
});

describe('a full disk', () => {
  test('leaves no half dataset, and an old table as it was', async () => {
    const workspace = openWorkspace();
    const editor = await workspace.as('editor');
    const kept = await addDataset(editor);
    const before = await rowCounts(workspace);
    afterWriteTo('segment_parts', runOutOfRoom);

    const refusal = { status: 507, code: 'storage-full' };
    await expect(addDataset(editor)).rejects.toMatchObject(refusal);
    await expect(
      editor.replaceDatasetData({ ...kept, ...(await imported(ALERTS.slice(0, 1))) }),
    ).rejects.toMatchObject(refusal);
    expect(await rowCounts(workspace)).toEqual(before);
    expect(await editor.listDatasets()).toEqual([kept]);
  });

  test('stops a change whose audit entry has no room, but not a refusal or a backup', async () => {
    const workspace = openWorkspace();
    const [admin, viewer] = [await workspace.as('administrator'), await workspace.as('viewer')];
    afterWriteTo('audit', runOutOfRoom);

    await expect(admin.trashUser({ id: 'demo-viewer' })).rejects.toMatchObject({ status: 507 });
    await expect(viewer.listUsers()).rejects.toMatchObject({ status: 403 });
    expect(await (await admin.backUp()).text()).toContain('Demo Viewer');
  });
});

test.each(['datasets', 'segment_parts', 'audit'])(
  'an import cancelled as %s is written stores nothing',
  async (table) => {
    const workspace = openWorkspace();
    const editor = await workspace.as('editor');
    const before = await rowCounts(workspace);
    const cancel = new AbortController();
    afterWriteTo(table, () => cancel.abort());

    const saving = editor.createDataset(
      { name: 'Feed', tags: ['a'], ...(await imported()) },
      cancel.signal,
    );
    await expect(saving).rejects.toMatchObject({ name: 'AbortError' });
    expect(await rowCounts(workspace)).toEqual(before);
  },
);

test.each(['segments', 'reporter_lists', 'additions'])(
  'an addition cancelled as %s is written leaves the dataset as it was',
  async (table) => {
    const workspace = openWorkspace();
    const editor = await workspace.as('editor');
    const { id } = await datasetOf(editor, [snapshotOfDay(0)]);
    const addition = await additionTo(editor, id, [snapshotOfDay(0, 2, 'another')]);
    const state = async () => [await rowCounts(workspace), await editor.getDatasetContents({ id })];
    const [before, cancel] = [await state(), new AbortController()];
    afterWriteTo(table, () => cancel.abort());

    await expect(editor.addToDataset(addition, cancel.signal)).rejects.toMatchObject({
      name: 'AbortError',
    });
    expect(await state()).toEqual(before);
  },
);

test('deleting a dataset permanently leaves nothing of it but the log', async () => {
  const workspace = openWorkspace();
  const manager = await workspace.as('manager');
  const before = await rowCounts(workspace);
  const notes = { name: 'Feed', description: 'Notes', tags: ['a'] };
  const { id } = await manager.createDataset({ ...notes, ...(await imported()) });
  const view = await manager.createView({ ...notes, datasetId: id, tags: ['a', 'b'], filter: {} });
  await manager.createComment({ on: 'dataset', id, text: 'One' });
  await manager.createComment({ on: 'view', id: view.id, text: 'Two' });
  await manager.trashDataset({ id });
  await manager.purgeDataset({ id });
  expect(await rowCounts(workspace)).toEqual({ ...before, audit: 4 });
});

test('a tab lets a newer one upgrade the schema, and then asks for a reload', async () => {
  const workspace = openWorkspace();
  const viewer = await workspace.as('viewer');
  const newer = new Dexie(workspace.databaseName);
  const { tables } = await new Dexie(workspace.databaseName).open();
  const stores = tables.map(({ name, schema }) => [
    name,
    [schema.primKey, ...schema.indexes].map(({ src }) => src).join(),
  ]);
  tables[0].db.close();
  newer.version(4).stores({ ...Object.fromEntries(stores), later: 'id' });
  await newer.open();

  await expect(viewer.getMe()).rejects.toMatchObject({ code: 'schema-outdated' });
  await expect(workspace.signedOut.listAccounts()).rejects.toMatchObject({
    code: 'schema-outdated',
  });
  expect(await newer.table('users').count()).toBe(6);
});

test('where IndexedDB is unavailable, every route says so', async () => {
  vi.spyOn(indexedDB, 'open').mockImplementation(() => {
    throw new DOMException('', 'SecurityError');
  });
  await expect(openWorkspace().signedOut.listAccounts()).rejects.toMatchObject({
    code: 'storage-unavailable',
    message: expect.stringContaining('IndexedDB'),
  });
});
