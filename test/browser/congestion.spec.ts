import { fileURLToPath } from 'node:url';
import { chooseBackup, finishDialog } from './support/library-steps.ts';
import {
  downloaded,
  dropFiles,
  expectAccessible,
  goTo,
  openDataset,
  openTab,
  panel,
  signIn,
} from './support/steps.ts';
import { expect, test } from './support/test.ts';

const START = Date.UTC(2026, 0, 5, 8);
const jam = (uuid, street, length, level) => ({
  ...{ uuid, street, length, level, country: 'IC', city: 'Reykjavik', speedKMH: 9, delay: 60 },
  line: [0, 1].map((step) => ({ x: -21.9 + step / 100, y: 64.1 + uuid / 100 })),
});
const ELM = jam(1, 'Elm Street', 3000, 4);
const OAK = jam(2, 'Oak Street', 1500, 2);
const CLOSED = jam(3, 'Bridge Road', 800, 5);

/** Each of the four snapshots stands for ten minutes, and two hours are not observed. */
const SNAPSHOTS = Object.fromEntries(
  [
    [0, [ELM, OAK, CLOSED]],
    [10, [ELM, OAK]],
    [130, [ELM]],
    [140, []],
  ].map(([minutes, jams]) => [
    `at-${minutes}.json`,
    { alerts: [], jams, endTimeMillis: START + minutes * 60_000 },
  ]),
);

test('a dataset of jams alone opens on its congestion, which filters and exports', async ({
  page,
}) => {
  await signIn(page, 'Editor');
  await dropFiles(page, SNAPSHOTS);
  const figures = panel(page, 'Congestion in figures');
  await expect(figures).toContainText('2 km-hours');
  await expect(figures).toContainText('40 minutes');
  await expect(panel(page, 'Closed roads')).toContainText('Bridge Road');
  await expect(panel(page, 'Queue over time')).toContainText('Not observed');
  await expect(panel(page, 'Roads').locator('canvas')).toBeVisible();
  await expectAccessible(page);

  const streets = panel(page, 'Most congested roads');
  const table = await downloaded(page, () => streets.getByRole('button', { name: /CSV/ }).click());
  expect(table.text).toContain('Elm Street,1.5,75,60,9');

  await streets.getByRole('button', { name: 'Oak Street' }).click();
  await expect(figures).toContainText('0.5 km-hours');
  await expect(panel(page, 'Day by hour')).toContainText('Oak Street');

  await page.getByRole('button', { name: 'Export' }).click();
  const roads = await downloaded(page, () => page.getByRole('menuitem', { name: /Roads/ }).click());
  expect(JSON.parse(roads.text).features).toMatchObject([
    {
      geometry: { coordinates: OAK.line.map(({ x, y }) => [x, y]) },
      properties: { street: 'Oak Street' },
    },
  ]);
});

test('a dataset from 1.0 opens, and says that its files must be read again for jams', async ({
  page,
}) => {
  await signIn(page, 'Administrator');
  await goTo(page, 'Settings');
  await chooseBackup(page, fileURLToPath(new URL('../released/1.0.0.milepost', import.meta.url)));
  await finishDialog(page, 'Replace everything');
  await openDataset(page, 'Synthetic harbour');
  await openTab(page, 'Congestion');
  await expect(page.getByText(/read .* again/i)).toBeVisible();
  await openTab(page, 'Data quality');
  await expect(page.getByRole('button', { name: 'Read again' })).toBeEnabled();
});
