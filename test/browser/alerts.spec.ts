import { expectAccessible, openTab, panel } from './support/steps.ts';
import { expect, test } from './support/test.ts';
import { openTown } from './support/town.ts';

const alerts = (page) => panel(page, 'Alerts');
const rows = (page) => alerts(page).locator('tbody tr');
const press = (page, name) => alerts(page).getByRole('button', { name, exact: true }).click();

test.beforeEach(async ({ page }) => {
  await openTown(page, 1200);
  await openTab(page, 'Alerts');
  await expect(alerts(page).getByRole('status')).toHaveText('1–50 of 1,219 alerts');
});

test('any page can be reached, in any order, and a new filter starts from the first', async ({
  page,
}) => {
  const status = alerts(page).getByRole('status');
  await press(page, 'Last page');
  await expect(status).toHaveText('1,201–1,219 of 1,219 alerts');
  await expect(rows(page).last()).toContainText('Route 1200');

  await press(page, 'Time');
  await expect(alerts(page).getByRole('columnheader', { name: 'Time' })).toHaveAttribute(
    'aria-sort',
    'descending',
  );
  await expect(rows(page).first()).toContainText('Route 1200');

  await press(page, 'Reporter');
  await expect(rows(page).first()).toContainText('=night_owl');
  await press(page, 'Reporter');
  await expect(rows(page).first()).toContainText('early_bird');

  await alerts(page).getByRole('textbox', { name: 'Page' }).fill('3');
  await page.keyboard.press('Enter');
  await expect(status).toHaveText('101–150 of 1,219 alerts');

  await page.goto(`${page.url()}&type=jam`);
  await expect(status).toHaveText('1–50 of 1,200 alerts');
});

test('chosen columns are there after a reload', async ({ page }) => {
  await press(page, 'Columns');
  await page.getByRole('checkbox', { name: 'Waze id' }).check();
  await page.getByRole('checkbox', { name: 'City' }).uncheck();
  await page.reload();
  await expect(rows(page).first()).toContainText('town-alert-0');
  await expect(rows(page).first()).not.toContainText('Newtown');
  await expectAccessible(page);
});

test("a row's details open by keyboard, in the zone on display, and can filter", async ({
  page,
}) => {
  await alerts(page)
    .getByRole('button', { name: 'Details of alert 13', exact: true })
    .press('Enter');
  const details = page.getByRole('dialog', { name: 'Pothole' });
  await expect(details).toContainText('8 Jan 2026, 08:00:00 Asia/Jerusalem');
  await expect(details).toContainText('<b>deep</b>');

  await details.getByRole('button', { name: 'Filter to this reporter' }).click();
  await expect(rows(page)).toHaveCount(7);
  expect(page.url()).toContain('reporter=2');
  expect(page.url()).not.toContain('early_bird');
});

test.describe('when the worker crashes', () => {
  test.use({ expectedFault: /out of order/ });

  test('the page says so, and can try again', async ({ page }) => {
    const script = '**/explore.worker-*.js';
    await page.route(script, (route) =>
      route.fulfill({ contentType: 'text/javascript', body: 'throw new Error("out of order")' }),
    );
    await page.reload();
    await expect(page.getByRole('alert')).toContainText(/crashed.*out of order/);

    await page.unroute(script);
    await page.getByRole('button', { name: 'Try again' }).click();
    await expect(rows(page)).toHaveCount(50);
  });
});
