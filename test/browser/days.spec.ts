import { arriveAsEditor, button, choose, expectCounts, outcome } from './support/importing.ts';
import { dropFiles, expectAccessible, openTab, panel, signIn } from './support/steps.ts';
import { expect, test } from './support/test.ts';

function snapshotOn(day: number) {
  const endTimeMillis = Date.UTC(2026, 0, day, 8);
  const alerts = ['always', `on ${day}`].map((uuid) => ({
    uuid,
    country: 'US',
    reliability: 5,
    type: 'JAM',
    pubMillis: endTimeMillis,
  }));
  return { [`${day}.json`]: { alerts, endTimeMillis } };
}

test('a dataset grows in another tab, and its days can be taken out again', async ({
  page,
  context,
}) => {
  await arriveAsEditor(page);
  await dropFiles(page, { ...snapshotOn(5), ...snapshotOn(6) });
  await expectCounts(page, { Kept: 3 });

  const reader = await context.newPage();
  await signIn(reader, 'Manager');
  await reader.goto(page.url());
  await button(reader, 'Dates').click();
  await reader.getByLabel('From').pressSequentially('01');

  await choose(page, button(page, 'Add files'), snapshotOn(7));
  await expect(outcome(page)).toContainText('1 alert added and 1 repeat merged');
  await expectCounts(reader, { Kept: 4 });
  await expect(reader.getByLabel('From')).toBeFocused();

  await choose(page, button(page, 'Add files'), snapshotOn(7));
  await expect(outcome(page)).toContainText('There was nothing new to add');

  await openTab(page, 'Data quality');
  const additions = panel(page, 'Latest additions');
  await expect(additions.getByRole('listitem')).toHaveText([
    /1 file with 1 new alert by Demo Editor/,
  ]);
  await button(additions, 'Undo').click();
  await button(page, 'Undo it').click();
  await expectCounts(reader, { Kept: 3 });

  await button(additions, 'Remove days').click();
  await expect(page.getByRole('dialog')).toContainText('This removes 1 day of snapshots');
  await expectAccessible(page);
  await button(page, 'Remove them').click();
  await expect(panel(page, 'Files').getByRole('row')).toHaveText([/^File/, /^6\.json/]);
  await expectCounts(reader, { Kept: 2 });
});
