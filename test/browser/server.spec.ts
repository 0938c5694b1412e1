import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { expect, test } from '@playwright/test';
import { dropFiles, expectAccessible, goTo, openDataset, panel } from './support/steps.ts';

const PASSWORD = 'a made-up test password';
const ALERTS = [8, 6].map((reliability) => ({
  country: 'IL',
  reliability,
  user: 'quiet_heron',
  type: 'accident',
}));

const running = new Set();
test.afterEach(() => running.forEach((child) => child.kill()));

/** Resolves once the server has printed an address that matches. */
async function serve(folder, port, wanted) {
  const child = spawn(process.execPath, [
    'lib/cli/main.js',
    'serve',
    '--data',
    folder,
    '--port',
    port,
  ]);
  running.add(child);
  for await (const line of createInterface(child.stdout)) {
    const [url] = wanted.exec(line) ?? [];
    if (url) return { url, stop: () => child.kill() && once(child, 'exit') };
  }
  throw new Error('The server did not start.');
}

const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();

test('a team sets up, shares a dataset, loses access, and finds it all after a restart', async ({
  page: admin,
  browser,
}) => {
  test.slow();
  const folder = test.info().outputPath('team');
  const server = await serve(folder, '0', /http\S+code=\w+/);
  await admin.goto(server.url);
  await admin.getByLabel('Name').fill('Test Administrator');
  await admin.getByLabel('E-mail').fill('administrator@example.com');
  await admin.getByLabel('New password').fill('short');
  await press(admin, 'Create the account');
  await expect(admin.getByText('This is shorter than 12 characters')).toBeVisible();
  await expectAccessible(admin);
  await admin.getByLabel('New password').fill(PASSWORD);
  await press(admin, 'Create the account');

  await goTo(admin, 'Users');
  await press(admin, 'New user');
  const dialog = admin.getByRole('dialog');
  await dialog.getByLabel('Name').fill('Test Viewer');
  await dialog.getByLabel('E-mail').fill('viewer@example.com');
  await press(dialog, 'Save');
  await press(admin, 'Assign a role');
  await dialog.getByRole('radio', { name: 'Viewer' }).check();
  await press(dialog, 'Save');
  await press(admin, 'Sign-in link');
  await press(dialog, 'Make the link');
  const link = await dialog.getByLabel('Sign-in link').inputValue();
  await press(dialog, 'Done');
  const viewersPage = admin.url();

  const viewer = await (await browser.newContext()).newPage();
  await viewer.goto(link);
  await viewer.getByLabel('New password').fill(PASSWORD);
  await press(viewer, 'Save and sign in');
  await expect(viewer.getByRole('heading', { name: 'Datasets', exact: true })).toBeVisible();

  await goTo(admin, 'Datasets');
  await dropFiles(admin, { 'Morning.json': ALERTS });
  await expect(panel(admin, 'Top 100 users')).toContainText('quiet_heron');
  await viewer.getByRole('link', { name: 'Morning', exact: true }).click();
  await expect(panel(viewer, 'Top 100 users')).toContainText('Reporter 1');
  await expect(viewer.locator('body')).not.toContainText('quiet_heron');

  await admin.goto(viewersPage);
  await admin.getByRole('button', { name: 'Take away Viewer' }).click();
  await expect(panel(viewer, 'Top 100 users')).toBeHidden();
  await expect(viewer.getByRole('link', { name: 'Datasets' })).toBeHidden();

  await server.stop();
  const { url } = await serve(folder, new URL(server.url).port, /http\S+/);
  const secondTab = await admin.context().newPage();
  await secondTab.goto(url);
  await openDataset(secondTab, 'Morning');
  await expect(panel(secondTab, 'Top 100 users')).toContainText('quiet_heron');
  await goTo(secondTab, 'Settings');
  await expect(secondTab.getByRole('button', { name: 'Change password' })).toBeVisible();
  await expect(secondTab.getByText(/Reset demo|Switch account/)).toHaveCount(0);

  await secondTab.getByRole('button', { name: /Test Administrator/ }).click();
  await secondTab.getByRole('menuitem', { name: 'Sign out' }).click();
  await admin.getByLabel('E-mail').fill('administrator@example.com');
  await admin.getByLabel('Password').fill(PASSWORD);
  await press(admin, 'Sign in');
  await expect(admin.getByRole('heading', { name: 'Test Viewer' })).toBeVisible();
  await viewer.context().close();
});
