import { dropFiles, goTo, panel, signIn } from './support/steps.ts';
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
