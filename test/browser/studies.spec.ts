import { asGeoJson, box } from '../studies/support.ts';
import {
  downloaded,
  dropFiles,
  expectAccessible,
  fullyDrawn,
  openTab,
  panel,
  signIn,
} from './support/steps.ts';
import { expect, test } from './support/test.ts';

const DISTRICTS = asGeoJson([
  { name: 'Harbour', polygons: [[box(-22, 64.1, -21.9, 64.2)]] },
  { name: 'Hill', polygons: [[box(-21.9, 64.1, -21.8, 64.2)]] },
]);

/** Four weeks in which each crash is reported twice. The harbour's crashes halve on the 16th. */
const alerts = Array.from({ length: 28 }, (_, day) =>
  [
    [-21.95, (day < 14 ? 6 : 3) + (day % 2 ? 1 : -1)],
    [-21.85, 5],
  ].flatMap(([x, crashes]) =>
    Array.from({ length: 2 * crashes }, (_, report) => ({
      ...{ uuid: `${day}${x}-${report}`, type: 'ACCIDENT', country: 'IC', city: 'Reykjavik' },
      location: { x, y: 64.15 },
      pubMillis: Date.UTC(2026, 2, 2 + day, 6 + 2 * (report >> 1), 5 * (report % 2)),
    })),
  ),
).flat();

test.beforeEach(async ({ page }) => {
  await signIn(page, 'Editor');
  await dropFiles(page, { 'march.json': { alerts } });
  await openTab(page, 'Areas');
});

test('did crashes fall in this district after that date?', async ({ page }) => {
  const buffer = Buffer.from(JSON.stringify(DISTRICTS));
  await page
    .getByLabel('Boundary file')
    .setInputFiles({ name: 'Districts.geojson', mimeType: 'text/plain', buffer });
  await expect(page.getByRole('dialog')).toContainText('2 areas: Harbour, Hill');
  await page.getByRole('button', { name: 'Save', exact: true }).click();

  const areas = panel(page, 'Areas');
  await expect(areas).toContainText('Hill');
  await expectAccessible(page);
  const table = await downloaded(page, () => areas.getByRole('button', { name: /CSV/ }).click());
  expect(table.text).toContain('Hill,280,140\r\nHarbour,252,126\r\nIn no area,0,0');

  await panel(page, 'Map').getByText('Incidents', { exact: true }).click();
  await expect(page).toHaveURL(/shade=incidents/);
  await page.reload();
  await expect(areas).toContainText('Most incidents first');

  await areas.getByRole('button', { name: 'Harbour' }).click();
  await openTab(page, 'Compare');
  await page.getByLabel('Measure').selectOption('Incidents');
  await page.getByLabel('Before, to').fill('2026-03-15');
  await page.getByLabel('After, from').fill('2026-03-16');
  const verdict = page.getByRole('heading', {
    name: 'Incidents in Harbour were 50% lower afterwards, against the rest of the dataset.',
  });
  await expect(verdict).toBeVisible();
  await expectAccessible(page);

  await page.reload();
  await expect(verdict).toBeVisible();
  const result = await downloaded(page, () =>
    panel(page, 'Result').getByRole('button', { name: /CSV/ }).click(),
  );
  expect(result.text).toContain('Change,,,,,,-50');

  await fullyDrawn(page);
  await page.emulateMedia({ media: 'print' });
  await expect(panel(page, 'Method')).toBeVisible();
  for (const format of ['A4', 'Letter']) {
    const pdf = await page.pdf({ format });
    expect(pdf.toString('latin1').match(/\/Type \/Page\b/g), format).toHaveLength(1);
  }
});

test('an area is drawn with the pointer, and a corridor with the keyboard', async ({ page }) => {
  const dialog = page.getByRole('dialog');
  const [canvas, points] = [dialog.locator('canvas'), dialog.getByLabel('Points')];
  async function saveAs(name) {
    await dialog.getByLabel('Name', { exact: true }).fill(name);
    await dialog.getByRole('button', { name: 'Save', exact: true }).click();
    await expect(dialog).toBeHidden();
    return panel(page, 'Areas').getByRole('row', { name });
  }

  await page.getByRole('button', { name: 'Draw an area' }).click();
  await expect(dialog.getByRole('button', { name: 'Zoom in' })).toBeEnabled();
  await fullyDrawn(page);
  const { width, height } = await canvas.boundingBox();
  const corners = [
    [0.01, 0.3],
    [0.5, 0.3],
    [0.5, 0.7],
    [0.01, 0.7],
  ];
  for (const [x, y] of [...corners, corners[3]])
    await canvas.click({ position: { x: x * width, y: y * height } });
  await expect(points).toHaveValue(/^(.+\n){3}.+$/);
  await expect(await saveAs('Left half')).toContainText('252');

  await page.getByRole('button', { name: 'Draw an area' }).click();
  await dialog.getByText('Corridor', { exact: true }).click();
  await expect(dialog.getByRole('button', { name: 'Zoom in' })).toBeEnabled();
  await canvas.press('Enter');
  await expect(points).toHaveValue(/^64\.15\d+, -21\.9\d+$/);
  await points.press('End');
  await points.pressSequentially('\n64.15, -21.84');
  await expect(await saveAs('Main road')).toContainText('280');
});

test('the reports behind an incident are a click away', async ({ page }) => {
  await openTab(page, 'Alerts');
  await page.getByRole('button', { name: 'Incidents' }).click();
  await page.getByRole('switch').click();
  await page.keyboard.press('Escape');
  await expect(page.getByText('266 of 532')).toBeVisible();
  await page.getByText('2 reports').first().click();
  await expect(page.getByRole('table', { name: 'Reports' }).getByRole('row')).toHaveCount(3);
});

test('boundaries that are dropped as alerts are pointed to the Areas tab', async ({ page }) => {
  await dropFiles(page, { 'Districts.geojson': DISTRICTS });
  await expect(page.getByRole('dialog')).toContainText('Import areas on its Areas tab');
});
