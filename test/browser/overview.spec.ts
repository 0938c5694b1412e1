import {
  CITY_SAMPLE,
  downloaded,
  dropFiles,
  expectAccessible,
  openDataset,
  panel,
  signIn,
  WORLD_SAMPLE,
} from './support/steps.ts';
import { expect, test } from './support/test.ts';

const POTHOLE = 'HAZARD_ON_ROAD_POT_HOLE';

/** Berlin's clocks went forward on Sunday 29 March 2026, so 06:30 UTC is 07:30 before and 08:30 after. */
const BERLIN = [
  ['2026-03-20T06:30Z', 'ACCIDENT', 'ACCIDENT_MINOR', 'Ring Road', 'early_wren', 6],
  ['2026-03-27T06:30Z', 'ACCIDENT', 'ACCIDENT_MINOR', 'Ring Road', 'early_wren', 8],
  ['2026-03-30T06:30Z', 'ACCIDENT', 'ACCIDENT_MAJOR', 'Ring Road', 'calm_yak', 10],
  ['2026-03-30T06:45Z', 'HAZARD', POTHOLE, 'Mill Lane', 'calm_yak', 5],
  ['2026-03-31T15:00Z', 'HAZARD', POTHOLE, 'Mill Lane', 'calm_yak', 5],
  ['2026-03-31T16:00Z', 'JAM', 'JAM_HEAVY_TRAFFIC', 'Quay Street', 'keen_fox', 8],
].map(([time, type, subtype, street, reportBy, reliability], number) => ({
  ...{ type, subtype, street, reportBy, reliability },
  uuid: `alert-${number}`,
  country: 'GM',
  city: 'Berlin',
  location: { x: 13.4, y: 52.5 },
  pubMillis: Date.parse(time),
}));

const filters = (page) => panel(page, 'Filters');
const expectCount = (page, text) =>
  expect(filters(page).getByRole('status').first()).toHaveText(text);
const chip = (page, words) => page.getByRole('button', { name: `Remove filter ${words}` });
const cell = (page, name) => page.getByRole('gridcell', { name });

async function openBerlin(page) {
  await signIn(page, 'Editor');
  await dropFiles(page, { 'berlin.json': { alerts: BERLIN } });
  await expectCount(page, '6 alerts');
}

test('which streets have potholes: a click filters every panel, and Back undoes it', async ({
  page,
}) => {
  await openBerlin(page);
  await expect(panel(page, 'Average reliability')).toContainText('for 6 alerts in Germany');

  await panel(page, 'Types and subtypes').getByRole('button', { name: 'Pothole 2' }).click();
  await expectCount(page, '2 of 6 alerts');
  await expect(panel(page, 'Top roads').getByRole('button', { name: / \d+$/ })).toHaveText([
    'Mill Lane 2',
  ]);
  await expect(panel(page, 'Top 100 users').getByRole('row')).toHaveText([
    'RankUserAlerts',
    '1calm_yak2',
  ]);
  await expect(panel(page, 'Top accident reporter')).toContainText('No named reporter');

  await page.reload();
  await expect(chip(page, 'Subtype: Pothole')).toBeVisible();
  await page.goBack();
  await expectCount(page, '6 alerts');

  await panel(page, 'Top 100 users').locator('rect[data-state]').first().click();
  await expectCount(page, '3 of 6 alerts');
  expect(page.url()).toMatch(/[?&]reporter=2$/);
  await chip(page, 'Reporter: calm_yak').click();
  await expectCount(page, '6 alerts');
});

test('at which hours: in the zone of the alerts, across a change of the clocks, by keyboard', async ({
  page,
}) => {
  await openBerlin(page);
  // The dataset's dates hold two Fridays.
  await expect(cell(page, 'Friday 07:00: 1 alert an hour')).toBeVisible();
  await panel(page, 'Weekday by hour').getByText('Counts', { exact: true }).click();
  await expect(cell(page, 'Friday 07:00: 2 alerts')).toBeVisible();

  await cell(page, 'Monday 00:00').focus();
  for (let hour = 0; hour < 8; hour++) await page.keyboard.press('ArrowRight');
  await expect(cell(page, 'Monday 08:00: 2 alerts')).toBeFocused();
  await page.keyboard.press('Enter');
  await expectCount(page, '2 of 6 alerts');
  await page.getByRole('button', { name: 'Clear all' }).click();

  await page.getByRole('button', { name: 'Europe/Berlin time' }).click();
  for (const city of ['Kolkata', 'Calcutta', 'Kyiv', 'New York']) {
    await page.getByRole('textbox', { name: 'Time zone' }).fill(city);
    await expect(page.getByRole('option', { name: city })).toHaveCount(1);
  }
  await page.getByRole('textbox', { name: 'Time zone' }).fill('Tokyo');
  await page.getByRole('option', { name: 'Asia/Tokyo' }).click();
  await expect(cell(page, 'Friday 15:00: 2 alerts')).toBeVisible();
});

test('is it getting worse: chosen dates are set against the period before', async ({ page }) => {
  await openBerlin(page);
  await filters(page).getByRole('button', { name: 'Dates' }).click();
  await page.getByRole('button', { name: 'Last 7 days' }).click();
  await page.keyboard.press('Escape');
  await expectCount(page, '5 of 6 alerts');
  await expect(panel(page, 'Change against the same weekdays before')).toContainText(
    // A handful of alerts is too few for a percentage.
    'All alertsNo clear change0.2 to',
  );

  const handle = page.getByRole('slider', { name: 'First date to show' });
  await expect(handle).toHaveAttribute('aria-valuenow', '5');

  await page.getByRole('button', { name: 'Clear all' }).click();
  await expect(handle).toHaveAttribute('aria-valuenow', '0');
  await handle.press('ArrowRight');
  await expect(chip(page, 'Dates: 21')).toBeVisible();
  await expectCount(page, '5 of 6 alerts');

  await page.getByRole('button', { name: 'Show as a table: Alerts over time' }).click();
  await panel(page, 'Alerts over time').getByRole('button', { name: '31 Mar 2026' }).click();
  await expectCount(page, '2 of 6 alerts');
});

test('the pickers narrow the alerts, an answer saves as CSV, and a bad URL is harmless', async ({
  page,
}) => {
  await openBerlin(page);
  await filters(page).getByRole('button', { name: 'Street', exact: true }).click();
  await page.getByRole('textbox', { name: 'Find a street' }).fill('ring');
  await page.getByRole('checkbox', { name: 'Ring Road 3' }).click();
  await page.keyboard.press('Escape');
  await expectCount(page, '3 of 6 alerts');

  await page.getByRole('searchbox', { name: 'Search the alerts' }).fill('minor');
  await expectCount(page, '2 of 6 alerts');
  const csv = await downloaded(page, () =>
    page.getByRole('button', { name: 'Save as CSV: Top 100 users' }).click(),
  );
  expect(csv).toMatchObject({
    name: 'berlin - Top 100 users - Ring Road, minor.csv',
    text: '\uFEFFRank,User,Alerts\r\n1,early_wren,2\r\n',
  });

  const [address] = page.url().split('?');
  await page.goto(
    `${address}?hour=99&from=x&area=%&zone=Nowhere&__proto__=1&constructor=2&toString=3`,
  );
  await expectCount(page, '6 alerts');
  await page.goto(`${address}?city=<img src=x>&reporter=999`);
  await expect(chip(page, 'City: <img src=x>')).toBeVisible();
  await page.getByRole('button', { name: 'Clear the filter' }).click();
  await expectCount(page, '6 alerts');
});

test('the samples are there on the first visit, accessible, printable and fit a phone', async ({
  page,
}) => {
  await page.goto('./');
  await expect(page.getByRole('button', { name: /^Demo/ })).toHaveCount(6);
  await expectAccessible(page);
  await signIn(page, 'Viewer');

  await openDataset(page, WORLD_SAMPLE);
  await expect(panel(page, 'Average reliability')).toContainText('in Israel');
  await page.getByRole('combobox', { name: 'Country to average' }).selectOption('Namibia');
  await expect(panel(page, 'Average reliability')).toContainText('in Namibia');
  await expect(panel(page, 'Alerts by hour')).toBeVisible();
  await expect(page.getByText('This feed has no dates.')).toBeVisible();

  await openDataset(page, CITY_SAMPLE);
  await panel(page, 'Top cities').getByRole('button', { name: 'Ramat Gan' }).click();
  await expect(chip(page, 'City: Ramat Gan')).toBeVisible();
  await expectAccessible(page);

  await page.setViewportSize({ width: 360, height: 740 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

  await page.emulateMedia({ media: 'print' });
  await expect(page.getByRole('navigation')).toHaveCount(0);
  await expect(page.getByText('Asia/Jerusalem time').filter({ visible: true })).toHaveCount(1);
});

test('printing draws the charts that are still waiting for their turn', async ({ page }) => {
  await signIn(page, 'Viewer');
  // With no frames, no chart gets its turn.
  await page.evaluate(() => (window.requestAnimationFrame = () => 0));
  await page.getByRole('link', { name: CITY_SAMPLE, exact: true }).dispatchEvent('click');
  await expect(panel(page, 'Average reliability')).toBeAttached();
  await expect(panel(page, 'Weekday by hour')).not.toBeAttached();

  const drawn = await page.evaluate(() => {
    window.dispatchEvent(new Event('beforeprint'));
    const charts = [...document.querySelectorAll('svg[role=application]')];
    return charts.filter((chart) => chart.querySelector('rect[data-state]')).length;
  });
  expect(drawn).toBe(3);
});

test('a partner feed opens on where, when and what, and each finding leads to its filter', async ({
  page,
}) => {
  await page.setViewportSize({ width: 1440, height: 900 });
  await signIn(page, 'Viewer');
  await openDataset(page, CITY_SAMPLE);
  for (const name of ['Alerts in figures', 'Where', 'Alerts over time', 'Types', 'Findings']) {
    await expect(panel(page, name)).toBeInViewport({ ratio: 0.75 });
  }
  const finding = panel(page, 'Findings').getByRole('listitem').filter({ hasText: 'crash spot' });
  const [, count] = /with (\d+) crashes/.exec(await finding.innerText());
  await finding.getByRole('link').click();
  await expect(page).toHaveURL(/\/map\?.*area=/);
  await expectCount(page, new RegExp(`^${count} of `));
});

test('one snapshot with a few old alerts in it gets no daily rate', async ({ page }) => {
  const daysAgo = [...Array(30).fill(0), ...Array.from({ length: 12 }, (_, at) => 10 * at + 5)];
  const alerts = daysAgo.map((days, index) => ({
    ...{
      uuid: `old-${index}`,
      type: 'ROAD_CLOSED',
      country: 'IC',
      location: { x: -21.9, y: 64.1 },
    },
    pubMillis: Date.UTC(2026, 5, 1 - days, 12),
  }));
  await signIn(page, 'Editor');
  await dropFiles(page, { 'moment.json': { alerts } });
  await expect(panel(page, 'Alerts in figures')).toContainText('42');
  await expect(panel(page, 'Alerts in figures')).not.toContainText('New alerts');
});
