import { gzipSync, strToU8, zipSync } from 'fflate';
import { simpleFeed } from '../bench/support/feeds.ts';
import {
  alertBy,
  arriveAsEditor,
  button,
  choose,
  CLEAN,
  dropPaths,
  expectCounts,
  expectNotStored,
  heading,
  holdStorage,
  onDisk,
  outcome,
  progress,
  snapshotOf,
} from './support/importing.ts';
import {
  downloaded,
  dropFiles,
  expectAccessible,
  goTo,
  openTab,
  panel,
  switchAccount,
} from './support/steps.ts';
import { expect, test } from './support/test.ts';

const bytes = (content) => strToU8(JSON.stringify(content));

test.beforeEach(({ page }) => arriveAsEditor(page));

test('a dropped feed goes straight to its answers, which outlast a reload', async ({ page }) => {
  await page.evaluate(() => {
    navigator.storage.persist = async () => (document.body.dataset.askedToPersist = 'yes');
  });
  await dropFiles(page, { 'monday.json': CLEAN });
  await expect(page.locator('body')).toHaveAttribute('data-asked-to-persist');

  const expectAnswers = async () => {
    await expect(heading(page)).toHaveText('monday');
    await expect(panel(page, 'Average reliability')).toContainText('6.5');
    await expect(panel(page, 'Top accident reporter')).toContainText('noa_k');
    await expect(panel(page, 'Top 100 users')).toContainText('tom77');
    await expect(panel(page, 'Alert types by country')).toContainText('United States');
  };
  await expectAnswers();
  await expect(outcome(page)).toBeHidden();
  await page.reload();
  await expectAnswers();

  await test.step('a dirty feed dropped on that page is a new dataset, its names plain text', async () => {
    const odd = ['__proto__', 'constructor', '=1+1', '<img src=x onerror=alert(1)>'];
    const noise = [
      alertBy(' '),
      alertBy('a', { country: null }),
      alertBy('b', { reliability: 'x' }),
    ];
    await dropFiles(page, { 'dirty.json': [...odd.map((name) => alertBy(name)), ...noise] });
    await expect(heading(page)).toHaveText('dirty');
    await expectCounts(page, { Read: 7, Rejected: 3, Kept: 4 });
    for (const name of odd) await expect(panel(page, 'Top 100 users')).toContainText(name);
    await expect(page.locator('main img')).toHaveCount(0);
  });

  await test.step('a partner snapshot says that it names no reporters', async () => {
    await dropFiles(page, { 'partner.json': snapshotOf(1, 2) });
    await expect(page.getByText('This feed names no reporters')).toBeVisible();
    await expectCounts(page, { Kept: 2 });
  });
});

test('folders, archives and added files make one dataset', async ({ page }) => {
  const snapshots = Array.from({ length: 130 }, (_, n) => [`day/${n}.json`, snapshotOf(n, n + 1)]);
  const root = await onDisk({
    ...Object.fromEntries(snapshots),
    'day/late/night.json.gz': gzipSync(bytes(snapshotOf(500))),
    'day/.DS_Store': 'x',
  });
  await choose(page, button(page, 'Choose a folder'), `${root}/day/late`);
  await expect(heading(page)).toHaveText('late');

  await dropPaths(page, [`${root}/day`]);
  await expect(heading(page)).toHaveText('day');
  await expectCounts(page, { Read: 261, Merged: 129, Kept: 132 });

  const zip = zipSync({
    'same.json': bytes(snapshotOf(0, 1)),
    'new.json': bytes(snapshotOf(1, 600)),
  });
  await choose(page, button(page, 'Add files'), { 'more.zip': zip });
  await expect(outcome(page)).toContainText('1 alert added, 1 repeat merged and 1 file skipped.');
  await expectCounts(page, { Kept: 133 });

  await openTab(page, 'Data quality');
  const files = panel(page, 'Files');
  await expect(files).toContainText('1–10 of 132');
  await files.getByRole('button', { name: 'Last page' }).click();
  await expect(files.getByRole('row', { name: /more\.zip\/new\.json/ })).toContainText('Whole');
  await files.getByRole('searchbox').fill('NIGHT');
  await expect(files.getByRole('row')).toHaveText([/^File/, /day\/late\/night\.json/]);
});

test('a drop counts when the part of the page under it has just been replaced', async ({
  page,
}) => {
  const root = await onDisk({ 'monday.json': CLEAN });
  const placeholder = await page.evaluateHandle(() => {
    const element = document.body.appendChild(document.createElement('div'));
    element.style.cssText = 'position: fixed; inset: 0; z-index: 5';
    // The browser sends one dragover for the move, and a last one just before the drop.
    let moves = 0;
    element.addEventListener('dragover', () => ++moves === 2 && element.remove());
    element.addEventListener('drop', () => (element.dataset.onPage = String(element.isConnected)));
    return element;
  });
  await dropPaths(page, [`${root}/monday.json`]);

  await expect(heading(page)).toHaveText('monday');
  expect(await placeholder.evaluate(({ dataset }) => dataset.onPage)).toBe('false');
  expect(page.context().pages()).toHaveLength(1);
});

test('what cannot be read is named with its cause', async ({ page }) => {
  await dropFiles(page, { 'empty.json': '', 'saved.json': '<!doctype html><html>403</html>' });
  await expect(outcome(page).getByRole('listitem')).toHaveText([
    /^empty\.json: .*empty/,
    /^saved\.json: .*web page/,
  ]);
  await expect(heading(page)).toHaveText('Datasets');
  await expectAccessible(page);

  const cutOff = JSON.stringify([alertBy('a'), alertBy('b')]).slice(0, -9);
  await choose(page, button(page, 'Choose files'), { 'a.json': CLEAN, 'b.json': cutOff });
  await expectCounts(page, { Kept: 4 });
  await expect(outcome(page)).toContainText('1 of 2 files could not be read whole');
  await outcome(page).getByRole('link', { name: 'See Data quality' }).click();
  await expect(panel(page, 'Files').getByRole('row').nth(1)).toContainText(/b\.json.*cut off/);
  await expectNotStored(page, 'empty and 1 other');
});

test('a sample can be downloaded and dropped, but not by a Viewer', async ({ page }) => {
  const city = 'synthetic-tel-aviv-november.jsonl';
  const snapshots = await downloaded(page, () => button(page, `Download ${city}`).click());
  expect(snapshots.name).toBe(city);

  const link = button(page, 'Download synthetic-world-feed.json');
  const sample = await downloaded(page, () => link.click());
  await dropFiles(page, { [sample.name]: sample.text });
  await expectCounts(page, { Read: JSON.parse(sample.text).length });

  await switchAccount(page, 'Viewer');
  await expect(heading(page)).toHaveText('synthetic-world-feed');
  await expect(button(page, 'Add files')).toBeHidden();
  await goTo(page, 'Datasets');
  await expect(heading(page)).toHaveText('Datasets');
  await expect(page.locator('input[type=file]')).toHaveCount(0);

  const tookDrop = await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['[]'], 'a.json'));
    const send = (type) =>
      document.body.dispatchEvent(
        new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }),
      );
    return !send('dragover') && !send('drop');
  });
  expect(tookDrop).toBe(true);
  await expect(page.getByRole('alert')).toContainText('You may not import files');
});

test('a million alerts load while the page answers, and Cancel leaves nothing', async ({
  page,
}) => {
  test.slow();
  const path = await simpleFeed(1_000_000);
  const name = 'simple-1000000-100000';

  // Cancel is pressed from inside the page, on a frame that shows the reading part-way.
  const cancelled = page.waitForFunction(() => {
    const bar = document.querySelector('[aria-label="Import progress"]');
    const percent = Number(bar?.getAttribute('aria-valuenow'));
    if (percent > 0 && percent < 100) bar.closest('section').querySelector('button').click();
    return percent > 0 && percent < 100;
  });
  await dropPaths(page, [path]);
  await cancelled;
  await expect(progress(page)).toBeHidden();
  await expectNotStored(page, name);

  const shown = await page.evaluateHandle(() => {
    const percents = new Set();
    const watch = () => {
      percents.add(document.querySelector('[aria-label="Import progress"]')?.ariaValueNow);
      requestAnimationFrame(watch);
    };
    watch();
    return percents;
  });
  await dropPaths(page, [path]);
  await expect(heading(page)).toHaveText(name, { timeout: 120_000 });
  await expectCounts(page, { Read: 1_000_000 });
  const partWay = await shown.evaluate((all) => [...all].filter((each) => each > 0 && each < 100));
  expect(partWay.length).toBeGreaterThan(1);
});

test('someone who moves on during an import is offered the result', async ({ page }) => {
  const release = await holdStorage(page);
  await dropFiles(page, { 'monday.json': CLEAN });
  await expect(progress(page)).toContainText('Saving');
  await goTo(page, 'Settings');
  await release();
  await expect(outcome(page)).toContainText('“monday” is ready');
  await expect(heading(page)).toHaveText('Settings');
  await outcome(page).getByRole('link', { name: 'Open it' }).click();
  await expect(heading(page)).toHaveText('monday');
});
