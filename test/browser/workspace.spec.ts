import { readFile } from 'node:fs/promises';
import {
  actOnDataset,
  addComment,
  button,
  chooseBackup,
  finishDialog,
  listedDatasets,
  renameDataset,
} from './support/library-steps.ts';
import {
  CITY_SAMPLE,
  downloaded,
  dropFiles,
  expectAccessible,
  goTo,
  openDataset,
  openTab,
  panel,
  signIn,
  WORLD_SAMPLE,
} from './support/steps.ts';
import { expect, test } from './support/test.ts';

const FEED = [
  { country: 'IL', reliability: 3, user: 'tall_newt', type: 'accident', time: '6:10:00' },
  { country: 'IL', reliability: 8, user: 'warm_lynx', type: 'jam', time: '9:20:00' },
  { country: 'IL', user: 'lost_mole', type: 'jam', time: '9:25:00' },
];

async function backUp(page) {
  await goTo(page, 'Settings');
  return await downloaded(page, () => button(page, 'Download a backup').click());
}

/** Every row in the browser's database by its table, with each Blob as a hash of its bytes. */
const storedTables = (page) =>
  page.evaluate(async () => {
    const result = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const plain = async (value) => {
      if (value instanceof Blob) {
        return new Uint8Array(
          await crypto.subtle.digest('SHA-256', await value.arrayBuffer()),
        ).join();
      }
      if (typeof value !== 'object' || value === null) return value;
      if (Array.isArray(value)) return await Promise.all(value.map(plain));
      const given = Object.entries(value).filter(([, each]) => each !== undefined);
      return Object.fromEntries(await plain(given));
    };
    const db = await result(indexedDB.open('milepost'));
    const tables = {};
    for (const name of db.objectStoreNames) {
      tables[name] = await plain(await result(db.transaction(name).objectStore(name).getAll()));
    }
    db.close();
    return tables;
  });

test('a backup is restored whole in another browser', async ({ page, browser }) => {
  await signIn(page, 'Administrator');
  await actOnDataset(page, WORLD_SAMPLE, 'Delete');
  await dropFiles(page, { 'ours.json': FEED });
  await openTab(page, 'Discussion');
  await addComment(panel(page, 'Comments'), 'Travels with the backup');
  await goTo(page, 'Settings');
  await expect(panel(page, 'Storage')).toContainText(/\d [kM]B used/);
  await expectAccessible(page);
  await page.getByText('Dark', { exact: true }).click();
  await page.getByRole('textbox', { name: 'Time zone' }).fill('tokyo');
  await page.getByRole('option', { name: 'Asia/Tokyo' }).click();
  const backup = await backUp(page);
  expect(backup.name).toMatch(/^milepost-backup-\d{4}-\d\d-\d\d\.milepost$/);

  const elsewhere = await browser.newContext();
  const other = await elsewhere.newPage();
  await signIn(other, 'Administrator');
  await goTo(other, 'Settings');
  await chooseBackup(other, backup.path);
  await finishDialog(other, 'Replace everything');
  await expect(other.locator('html')).toHaveAttribute('data-mantine-color-scheme', 'dark');

  // The last entry of each log is the backup or the restore, and `meta` is each browser's own.
  const comparable = ({ audit, ...tables }) => ({
    ...tables,
    meta: null,
    audit: audit.slice(0, -1),
  });
  const restored = await storedTables(other);
  expect(restored.datasets).toHaveLength(3);
  expect(comparable(restored)).toEqual(comparable(await storedTables(page)));

  await goTo(other, 'Datasets');
  await expect(listedDatasets(other)).toHaveText([/^ours/, CITY_SAMPLE]);
  await listedDatasets(other).first().click();
  await expect(panel(other, 'Average reliability')).toContainText('5.5');
  await expect(panel(other, 'Top accident reporter')).toContainText('tall_newt');
  await openDataset(other, CITY_SAMPLE);
  await expect(button(other, 'Asia/Tokyo time')).toBeVisible();
  await elsewhere.close();
});

test('a damaged or newer backup changes nothing, and a reset asks first', async ({ page }) => {
  await signIn(page, 'Administrator');
  await expect(listedDatasets(page)).toHaveCount(2);
  const whole = await readFile((await backUp(page)).path);
  await goTo(page, 'Datasets');
  await renameDataset(page, WORLD_SAMPLE, 'Renamed since');
  await goTo(page, 'Settings');
  const before = await storedTables(page);

  const altered = Buffer.from(whole);
  altered[whole.length - 1000] ^= 1;
  const newer = Buffer.from(whole);
  newer.write('milepost-backup 4');
  for (const [buffer, cause] of [
    [altered, 'This backup is damaged'],
    [whole.subarray(0, whole.length >> 1), 'cut short'],
    [newer, 'made by a newer version'],
    [Buffer.from(JSON.stringify(FEED)), 'not a Milepost backup'],
  ]) {
    await chooseBackup(page, { name: 'a.milepost', mimeType: 'application/octet-stream', buffer });
    await button(page, 'Replace everything').click();
    await expect(page.getByRole('dialog').getByRole('alert')).toContainText(cause);
    await finishDialog(page, 'Cancel');
  }
  await button(page, 'Reset demo').click();
  await finishDialog(page, 'Cancel');
  expect(await storedTables(page)).toEqual(before);

  await button(page, 'Reset demo').click();
  await finishDialog(page, 'Delete everything and reset');
  await goTo(page, 'Datasets');
  await expect(listedDatasets(page)).toHaveText([CITY_SAMPLE, WORLD_SAMPLE]);
});

test('two tabs stay in step, and an open form overwrites nothing unseen', async ({
  page,
  context,
}) => {
  await signIn(page, 'Editor');
  await expect(listedDatasets(page)).toHaveCount(2);
  const other = await context.newPage();
  await signIn(other, 'Administrator');

  await actOnDataset(page, CITY_SAMPLE, 'Rename');
  await page.getByRole('dialog').getByLabel('Name').fill('Mine');
  await renameDataset(other, CITY_SAMPLE, 'Theirs');
  await expect(listedDatasets(page)).toHaveText(['Theirs', WORLD_SAMPLE]);
  await button(page, 'Save').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('Name now: Theirs');
  await finishDialog(page, 'Save');
  await expect(listedDatasets(other)).toHaveText(['Mine', WORLD_SAMPLE]);

  for (const tab of [page, other]) {
    await tab.goto('./#/datasets/sample-world/discussion');
  }
  await addComment(panel(page, 'Comments'), 'Seen at once');
  await expect(panel(other, 'Comments')).toContainText('Seen at once');
  await actOnDataset(other, WORLD_SAMPLE, 'Delete');
  await expect(page.getByText('There is no such dataset')).toBeVisible();
  await button(other, 'Undo').click();
  await expect(panel(page, 'Comments')).toContainText('Seen at once');
});

test('a tab whose schema is outdated lets the upgrade through, and asks for a reload', async ({
  page,
}) => {
  await signIn(page, 'Auditor');
  await goTo(page, 'Settings');
  await expect(panel(page, 'Preferences')).toBeVisible();
  // What the next release would do in another tab. It would wait for ever if this one held on.
  await page.evaluate(async () => {
    const { version } = (await indexedDB.databases()).find(({ name }) => name === 'milepost');
    const upgrade = indexedDB.open('milepost', version + 10);
    await new Promise((resolve) => (upgrade.onsuccess = resolve));
    upgrade.result.close();
  });
  await page.getByText('Dark', { exact: true }).click();
  await expect(page.getByRole('heading', { name: 'Milepost has been updated' })).toBeVisible();
  await Promise.all([page.waitForEvent('load'), button(page, 'Reload').click()]);
});

for (const [how, breakStorage] of Object.entries({
  missing: () => Object.defineProperty(window, 'indexedDB', { value: undefined }),
  blocked: () => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('Access is denied.', 'SecurityError');
    };
  },
})) {
  test(`a browser whose IndexedDB is ${how} is told so`, async ({ page }) => {
    await page.addInitScript(breakStorage);
    await page.goto('./');
    await expect(page.getByRole('alert')).toContainText(/cannot store anything here.*IndexedDB/);
  });
}
