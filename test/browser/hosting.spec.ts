import {
  alertBy,
  arriveAsEditor,
  button,
  dropPaths,
  heading,
  onDisk,
  smallDisk,
} from './support/importing.ts';
import { downloaded, dropFiles, goTo, openTab, panel, signIn } from './support/steps.ts';
import { launchOptions } from './support/find-browser.ts';
import { startStaticHost } from './support/static-host.ts';
import { expect, test } from './support/test.ts';

const FEED = [
  { country: 'IL', reliability: 4, user: 'early_wren', type: 'accident', time: '7:10:00' },
  { country: 'IL', reliability: 9, user: 'calm_yak', type: 'jam', time: '8:20:00' },
];

test('the main job works over plain HTTP on an origin that is not secure, and after a hard reload', async ({
  playwright,
  host,
}) => {
  const browser = await playwright.chromium.launch(
    launchOptions('--host-resolver-rules=MAP milepost.test 127.0.0.1', '--no-proxy-server'),
  );
  try {
    const page = await browser.newPage({ baseURL: host.url.replace('127.0.0.1', 'milepost.test') });
    await signIn(page, 'Editor');
    expect(await page.evaluate(() => isSecureContext)).toBe(false);
    await dropFiles(page, { 'feed.json': FEED });
    await expect(panel(page, 'Average reliability')).toContainText('6.5');

    const devtools = await page.context().newCDPSession(page);
    await Promise.all([
      page.waitForEvent('load'),
      devtools.send('Page.reload', { ignoreCache: true }),
    ]);
    await expect(panel(page, 'Top accident reporter')).toContainText('early_wren');
  } finally {
    await browser.close();
  }
});

test.describe('after a redeploy', () => {
  test.use({ expectedFault: /dynamically imported module/ });
  const chunk = /assets\/settings-page-.*\.js$/;
  const gone = (route) => route.fulfill({ status: 404 });

  test('a tab that misses a chunk reloads and carries on', async ({ page }) => {
    await signIn(page, 'Viewer');
    await page.route(chunk, gone, { times: 1 });
    await Promise.all([page.waitForEvent('load'), goTo(page, 'Settings')]);
    await expect(page.getByRole('heading', { name: 'Settings' })).toBeVisible();
  });

  test('a chunk that stays missing gives an error, and no endless reloads', async ({ page }) => {
    await signIn(page, 'Viewer');
    await page.route(chunk, gone);
    await goTo(page, 'Settings');
    await expect(page.getByRole('alert')).toContainText('This page could not be shown');
  });
});

test('an import works under a policy that forbids WebAssembly', async ({ playwright }) => {
  const host = await startStaticHost({
    policy: "default-src 'self'; style-src 'self' 'unsafe-inline'",
  });
  const browser = await playwright.chromium.launch(launchOptions());
  try {
    const page = await browser.newPage({ baseURL: host.url });
    await signIn(page, 'Editor');
    await dropFiles(page, { 'feed.json': FEED });
    await expect(panel(page, 'Average reliability')).toContainText('6.5');
    const emptyModule = [0, 97, 115, 109, 1, 0, 0, 0];
    const compile = (bytes) =>
      WebAssembly.compile(Uint8Array.from(bytes)).then(() => 'compiled', String);
    expect(await page.workers()[0].evaluate(compile, emptyModule)).toMatch(/Security.Policy/i);
  } finally {
    await browser.close();
    host.close();
  }
});

test('a large import finishes although its workers keep collecting garbage', async ({
  playwright,
  host,
}) => {
  const browser = await playwright.chromium.launch(launchOptions('--js-flags=--expose-gc'));
  try {
    const page = await browser.newPage({ baseURL: host.url });
    const collect = () => void setInterval(() => globalThis.gc(), 50);
    // A worker may have ended by the time that it is asked.
    page.on('worker', (worker) => worker.evaluate(collect).catch(() => undefined));
    await arriveAsEditor(page);
    const alerts = Array.from({ length: 100_000 }, (_, at) =>
      alertBy(`user ${at}`, { note: 'x'.repeat(300) }),
    );
    const folder = await onDisk({ 'first.json': alerts, 'second.json': alerts.slice(1) });
    for (const name of ['first', 'second']) {
      await dropPaths(page, [`${folder}/${name}.json`]);
      await expect(heading(page)).toHaveText(name, { timeout: 55_000 });
    }
  } finally {
    await browser.close();
  }
});

test('an unsaved import can be explored and exported with the host down', async ({
  page,
  baseURL,
}) => {
  const disk = await smallDisk(page, baseURL);
  const lastTab = page.waitForResponse(/discussion-route/);
  await arriveAsEditor(page);
  await lastTab;
  await page.waitForLoadState('networkidle');
  await disk.fill();
  await page.context().setOffline(true);
  await dropFiles(page, { 'feed.json': FEED });
  await expect(panel(page, 'Average reliability')).toContainText('6.5');
  await openTab(page, 'Alerts');
  await expect(page.getByRole('row', { name: /calm_yak/ })).toBeVisible();
  await button(page, 'Export').click();
  const csv = await downloaded(page, () => page.getByRole('menuitem', { name: /^CSV/ }).click());
  expect(csv.text).toContain('early_wren');

  await goTo(page, 'Settings');
  await expect(page.getByRole('alert')).toContainText('could not be loaded');
  await page.goBack();
  await expect(page.getByRole('row', { name: /calm_yak/ })).toBeVisible();
});
