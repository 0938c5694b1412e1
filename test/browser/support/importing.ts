import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { expect, test } from '@playwright/test';
import { goTo, panel, signIn, WORLD_SAMPLE } from './steps.ts';

export const alertBy = (user, rest = {}) => ({
  country: 'IL',
  reliability: 5,
  user,
  type: 'jam',
  ...rest,
});

const wazeAlert = (number) => ({
  uuid: `00000000-0000-4000-8000-${String(number).padStart(12, '0')}`,
  country: 'SP',
  reliability: 6,
  type: 'JAM',
  pubMillis: Date.UTC(2026, 0, 15, 8, number),
  location: { x: -3.7, y: 40.4 },
});

export const CLEAN = [
  alertBy('noa_k', { reliability: 9, type: 'accident' }),
  alertBy('noa_k', { reliability: 4 }),
  alertBy('tom77', { country: 'US', type: 'police' }),
];

export const snapshotOf = (...numbers) => ({ alerts: numbers.map((number) => wazeAlert(number)) });

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const progress = (page) => panel(page, 'Import in progress');
export const outcome = (page) => page.getByLabel('Import result');
export const heading = (page) => page.getByRole('heading', { level: 1 });

const bytesOf = (content) =>
  Buffer.from(
    typeof content === 'string' || content instanceof Uint8Array
      ? content
      : JSON.stringify(content),
  );

/** Writes `{ path: content }` into this test's own folder, and gives that folder's path. */
export async function onDisk(files) {
  const root = test.info().outputPath('files');
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(`${root}/${path}`), { recursive: true });
    await writeFile(`${root}/${path}`, bytesOf(content));
  }
  return root;
}

/** Drops files and folders from the disk as the system would, directory entries and all. */
export async function dropPaths(page, files) {
  const devtools = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await devtools.send('Input.dispatchDragEvent', { type, x: 700, y: 400, data });
  }
}

/** Presses a button by keyboard, and answers its picker with a folder's path or `{ name: content }`. */
export async function choose(page, opener, files) {
  await expect(opener).toBeEnabled();
  const picker = page.waitForEvent('filechooser');
  await opener.press('Enter');
  const asPayload = ([name, content]) => ({ name, mimeType: '', buffer: bytesOf(content) });
  await (
    await picker
  ).setFiles(typeof files === 'string' ? files : Object.entries(files).map(asPayload));
}

export async function expectCounts(page, counts) {
  const steps = panel(page, 'What the pipeline did').locator('dl > div');
  for (const [step, count] of Object.entries(counts)) {
    await expect(steps.filter({ hasText: step }).getByRole('definition')).toHaveText(
      count.toLocaleString('en'),
    );
  }
}

const expectLibrary = (page) =>
  expect(page.getByRole('link', { name: WORLD_SAMPLE, exact: true })).toBeVisible();

export async function arriveAsEditor(page) {
  await signIn(page, 'Editor');
  await expectLibrary(page);
}

/** After a reload, so that it is the storage that answers. */
export async function expectNotStored(page, name) {
  await goTo(page, 'Datasets');
  await page.reload();
  await expectLibrary(page);
  await expect(page.getByRole('link', { name, exact: true })).toHaveCount(0);
}

const openWorkspace = (page) =>
  page.evaluateHandle(
    () =>
      new Promise((resolve) => {
        indexedDB.open('milepost').onsuccess = ({ target }) => resolve(target.result);
      }),
  );

/** Keeps the workspace's database busy, so that a save waits. Gives the function that frees it. */
export async function holdStorage(page) {
  const hold = await (
    await openWorkspace(page)
  ).evaluateHandle((database) => {
    const hold = { released: false };
    const store = database.transaction('meta', 'readwrite').objectStore('meta');
    const spin = () => hold.released || (store.count().onsuccess = spin);
    spin();
    return hold;
  });
  return () => hold.evaluate((held) => (held.released = true));
}

const SMALL_DISK = 20_000_000;

/** Gives the site a disk that can be filled and freed. Call it before the app is opened. */
export async function smallDisk(page, baseURL) {
  const devtools = await page.context().newCDPSession(page);
  const { origin } = new URL(baseURL);
  const resize = (quotaSize) =>
    devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize });
  await resize(SMALL_DISK);
  return {
    free: () => resize(SMALL_DISK),
    async fill() {
      await resize(1);
      // Chromium remembers how much room there was, until a write needs more than that.
      await (
        await openWorkspace(page)
      ).evaluate((database, size) => {
        const transaction = database.transaction('meta', 'readwrite');
        transaction
          .objectStore('meta')
          .put({ key: 'ballast', value: new Blob([new Uint8Array(size)]) });
        return new Promise((resolve) => (transaction.onabort = resolve));
      }, SMALL_DISK);
    },
  };
}

/** Takes a permission from a role, as another tab would. */
export async function revoke(page, roleId, permission) {
  await (
    await openWorkspace(page)
  ).evaluate(
    async (database, key) => {
      const transaction = database.transaction(['permission_role', 'meta'], 'readwrite');
      transaction.objectStore('permission_role').delete(key);
      transaction.objectStore('meta').put({ key: 'rights-revision', value: key.join() });
      await new Promise((resolve) => (transaction.oncomplete = resolve));
      new BroadcastChannel('milepost').postMessage('changed');
    },
    [roleId, permission],
  );
}
