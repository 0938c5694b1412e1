import {
  actOnDataset,
  addComment,
  button,
  finishDialog,
  listedDatasets,
} from './support/library-steps.ts';
import {
  CITY_SAMPLE,
  dropFiles,
  expectAccessible,
  goTo,
  openDataset,
  openTab,
  panel,
  signIn,
  switchAccount,
  WORLD_SAMPLE,
} from './support/steps.ts';
import { expect, test } from './support/test.ts';

test('datasets are renamed, described and tagged by keyboard, and found again', async ({
  page,
}) => {
  const name = `A${'a'.repeat(195)}<hr>`;
  const listed = listedDatasets(page);
  await signIn(page, 'Manager');
  await button(page, `Actions for ${WORLD_SAMPLE}`).press('Enter');
  await page.getByRole('menuitem', { name: 'Rename' }).press('Enter');
  await expect(page.getByLabel('Name', { exact: true })).toBeFocused();
  await expectAccessible(page);
  await page.getByLabel('Name', { exact: true }).fill(name);
  await page.keyboard.press('Tab');
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText('For the winter report');
  await page.keyboard.press('Tab');
  await page.keyboard.insertText('Winter');
  // A tag that was typed and not confirmed with Enter counts too.
  await finishDialog(page, 'Save');
  await expect(button(page, `Actions for ${name}`)).toBeFocused();

  await page.getByLabel('Sort').selectOption('By name');
  await expect(listed).toHaveText([name, CITY_SAMPLE]);
  await page.getByRole('searchbox').fill('winter report');
  await expect(listed).toHaveText([name]);
  await button(page, 'Clear filters').click();
  await page.getByLabel('Team', { exact: true }).selectOption('Demo Road Safety');
  await expect(listed).toHaveText([CITY_SAMPLE]);
  await page.getByLabel('Owner', { exact: true }).selectOption('Demo Manager');
  await expect(page.getByText('No dataset matches')).toBeVisible();
  await page.goBack();
  await expect(listed).toHaveText([CITY_SAMPLE]);
  await button(page, 'Clear filters').click();
  await button(page, 'Show all tagged winter').click();
  await expect(page).toHaveURL(/#\/datasets\?sort=name&tag=winter$/);
  await page.reload();
  await expect(listed).toHaveText([name]);

  await page.setViewportSize({ width: 360, height: 800 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
});

test('a dialog leaves the focus in the field that was chosen before its timers ran', async ({
  page,
}) => {
  await signIn(page, 'Manager');
  await button(page, `Actions for ${WORLD_SAMPLE}`).click();
  // A busy browser handles clicks and keys before the timers that are due.
  const runTimers = await page.evaluateHandle(() => {
    const [due, { setTimeout }] = [[], window];
    window.setTimeout = (work, delay) => (delay ? setTimeout(work, delay) : -due.push(work));
    return () => due.splice(0).forEach((work) => work());
  });
  await page.getByRole('menuitem', { name: 'Rename' }).click();
  const description = page.getByRole('dialog').getByLabel('Description');
  await description.click();
  await runTimers.evaluate((run) => run());
  await expect(description).toBeFocused({ timeout: 1000 });
});

test('a dataset goes to the trash, comes back, and is deleted permanently', async ({ page }) => {
  const listed = listedDatasets(page);
  await signIn(page, 'Administrator');
  await openDataset(page, WORLD_SAMPLE);
  const sawMissing = await page.evaluateHandle(() => {
    const saw = { value: false };
    const look = () => (saw.value ||= document.body.textContent.includes('no such dataset'));
    new MutationObserver(look).observe(document.body, { childList: true, subtree: true });
    return saw;
  });
  await actOnDataset(page, WORLD_SAMPLE, 'Delete');
  await expect(listed).toHaveText([CITY_SAMPLE]);
  await button(page, 'Undo').click();
  await expect(listed).toHaveCount(2);
  await openDataset(page, WORLD_SAMPLE);
  expect(await sawMissing.jsonValue()).toEqual({ value: false });

  await goTo(page, 'Datasets');
  await actOnDataset(page, WORLD_SAMPLE, 'Delete');
  await actOnDataset(page, CITY_SAMPLE, 'Delete');
  await expect(page.getByText('No datasets yet')).toBeVisible();
  await goTo(page, 'Trash');
  await button(page, `Restore ${CITY_SAMPLE}`).click();
  await expect(button(page, 'Delete permanently')).toHaveCount(1);
  await expectAccessible(page);
  await button(page, 'Delete permanently').click();
  await finishDialog(page, 'Cancel');
  await button(page, 'Delete permanently').click();
  await expect(page.getByRole('dialog')).toContainText(WORLD_SAMPLE);
  await finishDialog(page, 'Delete permanently');
  await expect(page.getByText('The trash is empty')).toBeVisible();
  await goTo(page, 'Datasets');
  await expect(listed).toHaveText([CITY_SAMPLE]);
});

test('a filter is saved as a view, changed, discussed, opened by a Viewer and deleted', async ({
  page,
}) => {
  const filters = panel(page, 'Filters');
  const view = page.getByRole('listitem', { name: 'Our regular' });
  const chooseFromViews = async (item) => {
    await page.getByRole('button', { name: /^Saved views/ }).click();
    await page.getByRole('menuitem', { name: item }).click();
  };
  const filterBy = async (dimension, value) => {
    await button(filters, dimension).click();
    await page.getByRole('checkbox', { name: value }).click();
    await page.keyboard.press('Escape');
  };

  await signIn(page, 'Editor');
  await dropFiles(page, {
    'feed.json': [
      { country: 'IL', reliability: 4, user: 'shy_otter', type: 'accident', time: '7:10:00' },
      { country: 'IL', reliability: 6, user: 'shy_otter', type: 'jam', time: '7:40:00' },
      { country: 'IL', reliability: 9, user: 'bold_ibis', type: 'jam', time: '8:20:00' },
    ],
  });
  await filterBy('Reporter', 'shy_otter');
  await chooseFromViews('Save as a new view');
  await page.getByRole('dialog').getByLabel('Name').fill('Our regular');
  await finishDialog(page, 'Save');
  await expect(button(page, 'Saved views: Our regular')).toBeFocused();

  await filterBy('Type', 'Accident');
  await chooseFromViews('Save changes to “Our regular”');
  await finishDialog(page, 'Save');
  await button(filters, 'Clear all').click();
  await chooseFromViews(/^Our regular$/);
  await expect(filters).toContainText('1 of 3 alerts');

  await openTab(page, 'Discussion');
  await button(view, 'Edit view').click();
  await page.getByRole('dialog').getByLabel('Description').fill('Crashes from one reporter');
  await finishDialog(page, 'Save');
  await button(view, '0 comments').click();
  await addComment(view, 'Worth a look');
  const comments = panel(page, 'Comments');
  await addComment(comments, 'A slip');
  await button(comments, 'Edit comment').click();
  await page.getByLabel('Your comment').fill('<b>Put right</b>');
  await button(comments, 'Save').click();
  await expect(comments.getByRole('listitem')).toHaveText(/^Demo Editor.*edited<b>Put right<\/b>$/);
  await expectAccessible(page);
  await button(comments, 'Delete comment').click();
  await finishDialog(page, 'Delete');
  await expect(comments).toContainText('No comments yet');

  await switchAccount(page, 'Viewer');
  await button(view, '1 comment').click();
  await expect(view).toContainText(/Crashes from one reporter.*Reporter: no. 1.*Worth a look/);
  await button(view, 'Our regular').click();
  await expect(filters).toContainText('1 of 3 alerts');
  await expect(filters).toContainText('Reporter 1');
  expect(page.url() + (await page.content())).not.toContain('shy_otter');

  await switchAccount(page, 'Editor');
  await openTab(page, 'Discussion');
  await button(view, 'Delete view').click();
  await expect(page.getByRole('dialog')).toContainText('with its 1 comment');
  await finishDialog(page, 'Delete');
  await expect(page.getByText('No saved views yet')).toBeVisible();
});
