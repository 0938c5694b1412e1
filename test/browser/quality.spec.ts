import {
  alertBy,
  button,
  choose,
  expectCounts,
  heading,
  outcome,
  snapshotOf,
} from './support/importing.ts';
import {
  downloaded,
  dropFiles,
  expectAccessible,
  openTab,
  panel,
  signIn,
  switchAccount,
} from './support/steps.ts';
import { expect, test } from './support/test.ts';

const HUNGARIAN = 'orszag,pont,ki,mi\nHU,8,zsofi,accident\nHU,6,bence,jam\n';

const row = (page, title, name) => panel(page, title).getByRole('row', { name });

async function readAgain(page, change) {
  await button(page, 'Change settings').click();
  const dialog = page.getByRole('dialog', { name: 'Import settings' });
  await change(dialog);
  await button(dialog, 'Read the files again').click();
}

test.beforeEach(({ page }) => signIn(page, 'Editor'));

test('every record is accounted for, and the rejected can be browsed and exported', async ({
  page,
}) => {
  const nameless = Array.from({ length: 10_020 }, () => alertBy(null));
  const kept = [alertBy('a', { reliability: 11, time: '4:37:22' }), alertBy('b', { type: null })];
  await dropFiles(page, {
    'noisy.json': [...kept, alertBy('<b>secret</b>', { country: '' }), ...nameless],
  });
  await openTab(page, 'Data quality');

  await expect(row(page, 'From read to kept', /^Read/)).toContainText('10,023');
  await expect(row(page, 'From read to kept', /^Rejected/)).toContainText('10,021');
  await expect(panel(page, 'From read to kept')).toContainText('1 kept alert had no type');
  await expect(panel(page, 'Notices')).toContainText('outside 0 to 10');
  await expect(row(page, 'How full each field is', /^Time/)).toContainText('50%');
  await expect(row(page, 'Files', /noisy\.json/)).toContainText('Simple feed, JSON');

  const rejected = panel(page, 'Rejected records');
  await expect(rejected).toContainText('only the first 10,000');
  await button(rejected, 'Last page').click();
  await expect(rejected.getByRole('row').last()).toContainText('10,002');
  await rejected.getByLabel('Reason').selectOption('No country (1)');
  await expect(rejected.getByRole('cell')).toHaveText([
    'noisy.json',
    '3',
    'No country',
    /<b>secret<\/b>/,
  ]);
  await expectAccessible(page);

  const csv = await downloaded(page, () => button(rejected, 'Export all as CSV').click());
  expect(csv.name).toBe('noisy - rejected records.csv');
  expect(csv.text.trim().split('\r\n')).toHaveLength(10_001);
  expect(csv.text).toContain('noisy.json,3,No country');

  await switchAccount(page, 'Viewer');
  await expect(rejected).toContainText('Their text is withheld');
  await expect(rejected.getByRole('row').nth(1).getByRole('cell')).toHaveText([
    'noisy.json',
    '3',
    'No country',
  ]);
  await expect(button(page, 'Export all as CSV')).toBeHidden();
  await expect(button(page, 'Change settings')).toBeHidden();
});

test('changed settings read the files again, and after a reload ask for them', async ({ page }) => {
  const [first, second] = [snapshotOf(1, 2), snapshotOf(2, 3)];
  await dropFiles(page, { '0900.json': first });
  await choose(page, button(page, 'Add files'), { '0902.json': second });
  await expectCounts(page, { Kept: 3 });
  await openTab(page, 'Data quality');
  const settings = panel(page, 'Import settings');
  await expect(settings).toContainText('FIPS 10-4');

  await readAgain(page, async (dialog) => {
    await dialog.getByLabel('Country codes').selectOption('ISO 3166');
    await expectAccessible(page);
  });
  await expect(outcome(page)).toContainText('3 alerts kept and 1 repeat merged');
  await expect(settings).toContainText('ISO 3166 Set');

  await page.reload();
  await readAgain(page, (dialog) => dialog.getByRole('checkbox', { name: 'Reporter' }).check());
  const asking = page.getByRole('dialog', { name: 'The original files are needed' });
  await expect(asking.getByRole('listitem')).toHaveText(['0900.json', '0902.json']);
  await choose(page, button(asking, 'Choose files'), { '0900.json': first });
  await expect(asking.getByRole('listitem')).toHaveText(['0902.json']);

  await dropFiles(page, { '0902.json': snapshotOf(7) });
  await expect(asking.getByRole('listitem')).toHaveText([/^0902\.json: This is not one of/]);
  await expect(row(page, 'From read to kept', /^Kept/)).toContainText('3');

  await dropFiles(page, { '0902.json': second });
  await expect(outcome(page)).toContainText('0 alerts kept and 4 records rejected');
  await expect(settings).toContainText('country, reliability and user Set');
  await expect(settings).toContainText('ISO 3166 Set');
});

test('unrecognised fields lead to a mapping form, never to an empty dashboard', async ({
  page,
}) => {
  const form = page.getByRole('dialog', { name: 'Map the fields' });
  const map = async (columns) => {
    for (const [field, column] of Object.entries(columns)) {
      await form
        .getByRole('combobox', { name: field, exact: true })
        .selectOption({ label: column });
    }
    await button(form, 'Import').click();
  };

  await dropFiles(page, { 'budapest.csv': HUNGARIAN });
  await expect(form.getByRole('table', { name: 'Preview' })).toContainText('zsofi');
  await map({});
  await expect(form.getByRole('alert')).toContainText('Choose a column');
  await expectAccessible(page);
  await map({ Country: 'orszag', Reliability: 'mi', Reporter: 'ki' });
  await expect(form).toContainText('nothing is kept, and 2 records would be rejected');
  await map({ Reliability: 'pont', Type: 'mi' });
  await expect(panel(page, 'Average reliability')).toContainText(/7.*Hungary/);
  await expect(panel(page, 'Top accident reporter')).toContainText('zsofi');

  await test.step('also when only a required one is unknown', async () => {
    await dropFiles(page, { 'half.csv': 'country,reliability,ki\nHU,8,zsofi\n' });
    await expect(form).toContainText('Not every required field was found');
    await expect(form.getByRole('table', { name: 'Preview' })).toContainText('zsofi');
    await map({ Reporter: 'ki' });
    await expect(heading(page)).toHaveText('half');
    await expectCounts(page, { Kept: 1 });
  });

  await test.step('and for one file among others', async () => {
    await dropFiles(page, { 'a.json': [alertBy('a')], 'b.csv': 'x,y\n1,2\n', 'c.csv': HUNGARIAN });
    await outcome(page).getByRole('link', { name: 'See Data quality' }).click();
    await button(row(page, 'Files', /c\.csv/), 'Map fields').click();
    await map({ Country: 'orszag', Reliability: 'pont', Reporter: 'ki' });
    await expect(outcome(page)).toContainText('3 alerts kept');
  });
});
