import {
  alertBy,
  arriveAsEditor,
  button,
  choose,
  CLEAN,
  expectCounts,
  expectNotStored,
  heading,
  holdStorage,
  outcome,
  progress,
  revoke,
  smallDisk,
} from './support/importing.ts';
import { downloaded, dropFiles, goTo, openTab, panel, switchAccount } from './support/steps.ts';
import { expect, test } from './support/test.ts';

test('an import that is interrupted while saving leaves nothing', async ({ page, context }) => {
  await arriveAsEditor(page);
  await test.step('by Cancel, which is one Tab away', async () => {
    const release = await holdStorage(page);
    await dropFiles(page, { 'monday.json': CLEAN });
    await expect(progress(page)).toContainText('Saving monday');
    await dropFiles(page, { 'second.json': CLEAN });
    await expect(page.getByRole('alert')).toContainText('Another import is running');
    await page.keyboard.press('Tab');
    await expect(button(page, 'Cancel')).toBeFocused();
    await page.keyboard.press('Enter');
    await release();
    await expect(progress(page)).toBeHidden();
    await expect(heading(page)).toHaveText('Datasets');
  });

  await test.step('by closing the tab', async () => {
    const other = await context.newPage();
    await arriveAsEditor(other);
    const release = await holdStorage(page);
    await dropFiles(other, { 'monday.json': CLEAN });
    await expect(progress(other)).toContainText('Saving monday');
    await other.close();
    await release();
  });
  await expectNotStored(page, 'monday');
});

test.describe(() => {
  test.use({ expectedFault: /out of memory/ });

  test('a crashed worker, or a switch of account, ends the import', async ({ page, context }) => {
    const replaceWorker = (body) =>
      context.route('**/import.worker*', (route) =>
        route.fulfill({ contentType: 'text/javascript', body }),
      );
    await replaceWorker('onmessage = () => { throw new Error("out of memory"); };');
    await arriveAsEditor(page);
    await dropFiles(page, { 'monday.json': CLEAN });
    await expect(outcome(page)).toContainText(/crashed.*out of memory/);

    await replaceWorker('onmessage = () => {};');
    await page.reload();
    await expect(button(page, 'Choose files')).toBeVisible();
    await dropFiles(page, { 'monday.json': CLEAN });
    await expect(progress(page)).toContainText('Reading monday');
    await switchAccount(page, 'Viewer', () => button(page, 'Leave').click());
    await expect(progress(page)).toBeHidden();
    const importWorkers = () =>
      page.workers().filter((each) => /(import|pack)\.worker/.test(each.url()));
    await expect.poll(importWorkers).toEqual([]);
    await expectNotStored(page, 'monday');
  });
});

test('on a full disk the result can be seen, exported and saved later', async ({
  page,
  baseURL,
}) => {
  const disk = await smallDisk(page, baseURL);
  await arriveAsEditor(page);
  const unsaved = page.getByRole('alert').filter({ hasText: 'This result is not saved' });
  await disk.fill();
  await dropFiles(page, { 'monday.json': CLEAN });
  await expect(unsaved).toContainText('no room left');
  await expect(page).toHaveURL(/#\/datasets\/unsaved$/);
  await expect(panel(page, 'Average reliability')).toContainText('6.5');
  await button(page, 'Export').click();
  const csv = await downloaded(page, () => page.getByRole('menuitem', { name: /^CSV/ }).click());
  expect(csv.text).toContain('tom77');

  await goTo(page, 'Datasets');
  await expect(page.getByRole('link', { name: 'monday', exact: true })).toHaveCount(0);
  await page.getByRole('link', { name: 'Open the unsaved result' }).click();
  await disk.free();
  await button(page, 'Try saving again').click();
  await expect(button(page, 'Add files')).toBeVisible();
  const address = page.url();

  await test.step('and so can files that were added', async () => {
    await disk.fill();
    await choose(page, button(page, 'Add files'), { 'more.json': [alertBy('late')] });
    await expect(unsaved).toContainText(
      'The saved dataset is as it was. Only the added files are shown',
    );
    await expectCounts(page, { Kept: 1 });
    await disk.free();
    await button(page, 'Try saving again').click();
    await expect(page).toHaveURL(address);
    await expect(outcome(page)).toContainText('1 alert added');
    await expectCounts(page, { Kept: 4 });
  });
});

test('an unsaved result goes with a change of rights, and hides names from those without', async ({
  page,
  baseURL,
}) => {
  const disk = await smallDisk(page, baseURL);
  await arriveAsEditor(page);
  const feed = { 'monday.json': [...CLEAN, alertBy('rejected_one', { country: '' })] };
  await disk.fill();
  await dropFiles(page, feed);
  await expect(panel(page, 'Top accident reporter')).toContainText('noa_k');

  await disk.free();
  await revoke(page, 'editor', 'reporters.view');
  await expect(outcome(page)).toContainText('Your permissions have changed');
  await expect(page.getByText('There is no such dataset')).toBeVisible();

  await disk.fill();
  await dropFiles(page, feed);
  await expect(panel(page, 'Top accident reporter')).toContainText('Reporter 1');
  await expect(page.locator('body')).not.toContainText('noa_k');
  await openTab(page, 'Data quality');
  await expect(panel(page, 'Rejected records').getByRole('row').last()).toContainText('No country');
  await expect(page.locator('body')).not.toContainText('rejected_one');
});
