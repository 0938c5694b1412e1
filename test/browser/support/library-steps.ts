import { expect } from '@playwright/test';

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });

export const listedDatasets = (page) =>
  page.getByRole('list', { name: 'Datasets', exact: true }).getByRole('link');

export async function actOnDataset(page, dataset, action) {
  await button(page, `Actions for ${dataset}`).click();
  await page.getByRole('menuitem', { name: action }).click();
}

/** Presses a button of the open dialog, and waits for the dialog to go. */
export async function finishDialog(page, name) {
  await button(page.getByRole('dialog'), name).click();
  await expect(page.getByRole('dialog')).toBeHidden();
}

export async function renameDataset(page, from, to) {
  await actOnDataset(page, from, 'Rename');
  await page.getByRole('dialog').getByLabel('Name').fill(to);
  await finishDialog(page, 'Save');
}

export async function addComment(scope, text) {
  await scope.getByLabel('Add a comment').fill(text);
  await button(scope, 'Comment').click();
  await expect(scope.getByLabel('Add a comment')).toHaveValue('');
}

export async function chooseBackup(page, file) {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, 'Restore a backup').click(),
  ]);
  await chooser.setFiles(file);
}
