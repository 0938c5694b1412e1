import {
  CITY_SAMPLE,
  downloaded,
  goTo,
  openDataset,
  openTab,
  panel,
  signIn,
  switchAccount,
  WORLD_SAMPLE,
} from './support/steps.ts';
import { expect, test } from './support/test.ts';
import { openTown } from './support/town.ts';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const inView = (page) => panel(page, 'Map').getByRole('status').first();
const spots = (page) => panel(page, 'Hot spots').getByRole('listitem').getByRole('button');
const distance = (page) => page.getByLabel('Distance from a hot spot’s centre');
const params = (page) => Object.fromEntries(new URLSearchParams(page.url().split('?')[1]));
const expectParams = (page, wanted) => expect.poll(() => params(page)).toEqual(wanted);
const open = (page, rest) => page.goto(page.url().match(/.*datasets\/[^/?]+/)[0] + rest);

const zone = 'Asia/Jerusalem';

test('a link gives the same figures to people who prefer different zones', async ({ page }) => {
  await openTown(page, 0);
  await open(page, '?hour=8');
  await expect(panel(page, 'Filters')).toContainText('5 of 19 alerts');
  await expectParams(page, { hour: '8', zone });
  const link = page.url();

  await switchAccount(page, 'Viewer');
  await goTo(page, 'Settings');
  await page.getByRole('textbox', { name: 'Time zone' }).fill('tokyo');
  await page.getByRole('option', { name: 'Asia/Tokyo' }).click();
  await goTo(page, 'Datasets');
  await page.getByRole('link', { name: 'town', exact: true }).click();
  await expectParams(page, { zone: 'Asia/Tokyo' });
  await page.goBack();
  await expect(page).toHaveURL(/#\/datasets$/);

  await page.goto(link);
  await expect(panel(page, 'Filters')).toContainText('5 of 19 alerts');
  await open(page, '?hour=8');
  await expect(panel(page, 'Filters')).toContainText('0 of 19 alerts');
  await expectParams(page, { hour: '8', zone: 'Asia/Tokyo' });
});

test('the sort outlasts a reload, and the export follows it', async ({ page }) => {
  await openTown(page, 3);
  await openTab(page, 'Alerts');
  await button(panel(page, 'Alerts'), 'Time').click();
  await expectParams(page, { zone, sort: 'time', order: 'desc' });
  await page.reload();
  await expect(page.locator('tbody tr').first()).toContainText('Route 3');

  await button(page, 'Export').click();
  const { text } = await downloaded(page, () =>
    page.getByRole('menuitem', { name: /^CSV/ }).click(),
  );
  expect(text.split('\r\n')[1]).toMatch(
    /^town-alert-21,2026-01-10T12:00:00Z,.*,2026-01-10 14:00:00$/,
  );
});

test('the map is where it was left, until a place is chosen', async ({ page }) => {
  await openTown(page, 200);
  await openTab(page, 'Map');
  await expect(inView(page)).toHaveText('219 alerts in view');
  await page.setViewportSize({ width: 1300, height: 900 });
  await distance(page).selectOption('Within 100 m');
  await button(page, 'Layers').click();
  await page.getByRole('checkbox', { name: 'Hot spots' }).click();
  await page.keyboard.press('Escape');
  const chosen = { zone, radius: '100', layers: 'alerts' };
  await expectParams(page, chosen);

  await button(page, 'Zoom in').click();
  await expect(inView(page)).not.toHaveText('219 alerts in view');
  await expect(page).toHaveURL(/position=32\.\d+%2C34\.\d+%2C\d/);
  const [link, zoomedIn] = [page.url(), await inView(page).innerText()];
  await page.reload();
  await expect(inView(page)).toHaveText(zoomedIn);
  await expect(distance(page)).toHaveValue('100');

  await spots(page).last().click();
  await expect(inView(page)).toHaveText('7 alerts in view');
  await expectParams(page, { ...chosen, area: expect.any(String), spotsIn: 'all' });
  await page.reload();
  await expect(spots(page).last()).toHaveAttribute('aria-pressed', 'true');
  await expect(spots(page)).toHaveCount(2);

  await page.goBack();
  await expect(inView(page)).toHaveText(zoomedIn);
  await expect(page).toHaveURL(link);
  await button(page, 'Fit to the data').click();
  await expect(inView(page)).toHaveText('219 alerts in view');
  await expectParams(page, chosen);
});

test('a step in time is in the address, and choices that make no sense are ignored', async ({
  page,
}) => {
  await openTown(page, 0);
  await open(page, '/map?step=days&at=2026-01-08');
  const time = page.getByRole('group', { name: 'Time' });
  await expect(time).toContainText('Thu 8 Jan 2026');
  await time.getByRole('slider').press('Home');
  await expectParams(page, { zone, step: 'days', at: '2026-01-05' });
  await expect(inView(page)).toHaveText('3 alerts in view');

  await open(page, '/map?step=snapshots&at=x&position=95,0,3&layers=congestion&radius=1&spotsIn=%');
  await expect(inView(page)).toHaveText('19 alerts in view');
  await expect(spots(page)).toHaveCount(2);
});

test('a saved view reopens on its own tab, with its choices', async ({ page }) => {
  const save = async (name) => {
    await button(page, 'Saved views').click();
    await page.getByRole('menuitem', { name: 'Save as a new view' }).click();
    await page.getByRole('dialog').getByLabel('Name').fill(name);
    await page.keyboard.press('Enter');
    await expect(button(page, `Saved views: ${name}`)).toBeVisible();
    await expect(page.getByRole('dialog')).toHaveCount(0);
  };
  const onMap = { city: 'Newtown', position: '32.089,34.8107,15', radius: '250', zone };
  const compared = {
    street: 'Mill Lane',
    before: '2026-01-05,2026-01-06',
    after: '2026-01-08,2026-01-09',
    zone: 'Asia/Tokyo',
  };
  await openTown(page, 0);
  await open(page, `/map?${new URLSearchParams(onMap)}`);
  await save('The junction');
  await open(page, `/compare?${new URLSearchParams(compared)}`);
  await save('The lane');

  await button(page, 'Saved views: The lane').click();
  await page.getByRole('menuitem', { name: 'The junction', exact: true }).click();
  await expect(inView(page)).toHaveText('12 alerts in view');
  await expectParams(page, onMap);

  await openTab(page, 'Discussion');
  await expect(page.getByRole('listitem', { name: 'The lane' })).toContainText(
    'on the Compare tab',
  );
  await button(page, 'The lane').click();
  await expect(page).toHaveURL(/\/compare\?/);
  await expectParams(page, compared);
  await expect(button(page, 'Saved views: The lane')).toBeVisible();
});

test('the country of the average outlasts a reload, and a view with no tab stays on the present one', async ({
  page,
}) => {
  await signIn(page, 'Viewer');
  await openDataset(page, WORLD_SAMPLE);
  await page.getByLabel('Country to average').selectOption('Namibia');
  await expect(page).toHaveURL(/reliabilityIn=NA/);
  await page.reload();
  await expect(panel(page, 'Average reliability')).toContainText('in Namibia');

  await openDataset(page, CITY_SAMPLE);
  await open(page, '/alerts?sort=street');
  await button(page, 'Saved views').click();
  await page.getByRole('menuitem', { disabled: false }).first().click();
  await expect(page.getByRole('button', { name: /^Saved views: / })).toBeVisible();
  await expect(page).toHaveURL(/\/alerts\?sort=street&.*type=/);
});
