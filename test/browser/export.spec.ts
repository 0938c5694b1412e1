import { downloaded, dropFiles, panel, switchAccount } from './support/steps.ts';
import { expect, test } from './support/test.ts';
import { openTown } from './support/town.ts';

const exportButton = (page) => page.getByRole('button', { name: 'Export', exact: true });

async function exported(page, format) {
  await exportButton(page).click();
  return downloaded(page, () =>
    page.getByRole('menuitem', { name: new RegExp(`^${format}`) }).click(),
  );
}

/** A chart is drawn after its panel, so its labels would make the text depend on the moment. */
const answers = (page) =>
  Promise.all([
    panel(page, 'Average reliability').innerText(),
    panel(page, 'Top accident reporter').innerText(),
    panel(page, 'Alert types by country').getByRole('table').innerText(),
  ]);

test.beforeEach(({ page }) => openTown(page, 30));

test('a CSV holds the filtered alerts, as a spreadsheet needs them', async ({ page }) => {
  await page.goto(`${page.url().split('?')[0]}?type=accident`);
  await expect(panel(page, 'Filters')).toContainText('12 of 49 alerts');
  const { name, text } = await exported(page, 'CSV');
  const lines = text.trimEnd().split('\r\n');

  expect(name).toMatch(/^town.* - filtered\.csv$/);
  expect(lines).toHaveLength(13);
  expect(lines[0]).toMatch(/^\uFEFFuuid,time,country_iso,/);
  expect(lines[1]).toContain(
    "town-alert-0,2026-01-05T06:00:00Z,IL,Newtown,דרך הנמל,accident,ACCIDENT_MAJOR,0,,,1,'=night_owl,",
  );
});

test('each format, dropped back in, gives the same answers', async ({ page }) => {
  const before = await answers(page);
  for (const format of ['CSV', 'JSON', 'GeoJSON']) {
    const { text } = await exported(page, format);
    await dropFiles(page, { [`from ${format}.txt`]: text });
    await expect(page.getByRole('heading', { level: 1 })).toContainText(`from ${format}`);
    await expect.poll(() => answers(page)).toEqual(before);
  }
});

test('a Viewer is offered no export', async ({ page }) => {
  await expect(exportButton(page)).toBeVisible();
  await switchAccount(page, 'Viewer');
  await expect(panel(page, 'Top accident reporter')).toContainText('Reporter 1');
  await expect(exportButton(page)).toHaveCount(0);
});

test('a large export shows its progress, and can be cancelled', async ({ page }) => {
  const rows = 'IL,5,ada,jam\n'.repeat(600_000);
  await dropFiles(page, { 'large.csv': `country,reliability,user,type\n${rows}` });
  await expect(page.getByRole('heading', { level: 1 })).toContainText('large');
  const saved = [];
  page.on('download', (file) => saved.push(file.suggestedFilename()));

  await exportButton(page).click();
  await page.getByRole('menuitem', { name: /^JSON/ }).click();
  await expect(page.getByRole('progressbar', { name: 'Export' })).toBeVisible();
  await page.getByRole('button', { name: 'Cancel export' }).click();
  expect((await exported(page, 'CSV')).text.split('\r\n')).toHaveLength(600_002);
  expect(saved).toEqual(['large.csv']);
});
