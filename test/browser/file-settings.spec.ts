import {
  alertBy,
  arriveAsEditor,
  button,
  choose,
  expectCounts,
  outcome,
} from './support/importing.ts';
import { dropFiles, expectAccessible, openTab, panel } from './support/steps.ts';
import { expect, test } from './support/test.ts';

test.beforeEach(({ page }) => arriveAsEditor(page));

async function map(page, columns) {
  const form = page.getByRole('dialog', { name: 'Map the fields' });
  for (const [name, label] of Object.entries(columns)) {
    await form.getByRole('combobox', { name, exact: true }).selectOption({ label });
  }
  await button(form, 'Import').click();
}

test('each file keeps its own mapping, and is known again under any name', async ({ page }) => {
  const [first, second] = ['orszag,pont,ki\nHU,8,zsofi\n', 'maa,arvo\nFI,4\n'];
  await dropFiles(page, { 'export.csv': first });
  await map(page, { Country: 'orszag', Reliability: 'pont', Reporter: 'ki' });
  await choose(page, button(page, 'Add files'), { 'export.csv': second });
  await map(page, { Country: 'maa', Reliability: 'arvo' });
  await expectCounts(page, { Kept: 2 });
  await choose(page, button(page, 'Add files'), { 'other.json': [alertBy('a'), alertBy('')] });
  await expect(outcome(page)).toContainText('1 alert added and 1 record rejected');

  await openTab(page, 'Data quality');
  await page.reload();
  await button(page, 'Change settings').click();
  await button(page, 'Read the files again').click();
  await expect(page.getByRole('dialog', { name: 'The original files are needed' })).toBeVisible();
  await dropFiles(page, { 'x.csv': second, 'y.csv': first, z: [alertBy('a'), alertBy('')] });
  await expect(outcome(page)).toContainText('3 alerts kept and 1 record rejected');
  await expectAccessible(page);
  await openTab(page, 'Overview');
  await expect(panel(page, 'Top 100 users')).toContainText('zsofi');
  await expect(page.getByLabel('Country to average').getByRole('option')).toHaveText([
    'All alerts',
    'Finland',
    'Hungary',
    'Israel',
  ]);
});

test('a notice is put right in one click', async ({ page }) => {
  const hazard = (id, country) => ({
    uuid: `00000000-0000-4000-8000-00000000000${id}`,
    type: 'HAZARD',
    reliability: 6,
    location: { x: -3.7, y: 40.4 },
    country,
  });
  await dropFiles(page, {
    'feed.json': { alerts: [hazard(1, 'SP'), hazard(2)] },
    'jams.csv':
      'uuid,length,delay,level,ts\n7,300,60,3,2026-03-02T08:00:00Z\n7,500,90,3,2026-03-02T08:02:00Z\n',
    'places.csv': 'time,latitude,longitude\n2026-03-02T08:00:00Z,40.41,-3.71\n',
  });
  await openTab(page, 'Data quality');
  const notices = panel(page, 'Notices');
  await button(notices, 'Keep it').click();
  await expect(outcome(page)).toContainText('3 alerts kept, 1 jam record kept');
  await button(notices, 'Use this column').click();
  await expect(outcome(page)).toContainText('3 alerts kept and 2 jam records kept');
  await button(notices, 'Set the type').click();
  await page.getByLabel('Type of all rows').selectOption('Accident');
  await button(page, 'Read the files again').click();
  await expect(notices.getByRole('button')).toHaveCount(0);
  await openTab(page, 'Alerts');
  await expect(page.getByRole('row', { name: /Accident/ })).toHaveCount(1);
});

test('the fields of jams can be mapped', async ({ page }) => {
  await dropFiles(page, { 'dugok.csv': 'utca,hossz,keses\nRakoczi,"1,350",120\n' });
  await page.getByRole('dialog').getByText('Jams', { exact: true }).click();
  await map(page, { Length: 'hossz', Delay: 'keses', Street: 'utca' });
  await expect(page.getByRole('main')).toContainText('Rakoczi');
  await expect(page.getByRole('main')).toContainText(/1\.(4|35) km/);
});
