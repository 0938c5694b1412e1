import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import axe from 'axe-core';

export const CITY_SAMPLE = 'Tel Aviv, November 2026 (sample)';
export const WORLD_SAMPLE = 'World feed (sample)';

const accountMenu = (page) => page.getByRole('button', { name: /Switch account/ });

export const panel = (page, name) =>
  page.getByRole('region', { name, exact: typeof name === 'string' });

export async function signIn(page, role) {
  await page.goto('./');
  await page
    .getByRole('button', { name: `Demo ${role}` })
    .first()
    .click();
  await expect(accountMenu(page)).toContainText(`Demo ${role}`);
}

export async function switchAccount(page, role, confirm?) {
  await accountMenu(page).click();
  await page
    .getByRole('menuitem', { name: `Demo ${role}` })
    .first()
    .click();
  await confirm?.();
  await expect(accountMenu(page)).toContainText(`Demo ${role}`);
}

export async function goTo(page, place) {
  await page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: place }).click();
}

export async function openDataset(page, name) {
  await goTo(page, 'Datasets');
  await page.getByRole('link', { name, exact: true }).click();
  await expect(panel(page, 'Average reliability')).toBeVisible();
}

export async function openTab(page, name) {
  await page.getByRole('navigation', { name: 'Dataset' }).getByRole('link', { name }).click();
}

/** Drops `{ name: content }` on the page with real drag events. Other than text is sent as JSON. */
export async function dropFiles(page, files) {
  const texts = Object.entries(files).map(([name, content]) => [
    name,
    typeof content === 'string' ? content : JSON.stringify(content),
  ]);
  const dataTransfer = await page.evaluateHandle((texts) => {
    const transfer = new DataTransfer();
    for (const [name, text] of texts) transfer.items.add(new File([text], name));
    return transfer;
  }, texts);
  for (const type of ['dragenter', 'dragover', 'drop']) {
    await page.dispatchEvent('main', type, { dataTransfer });
  }
}

/** The file that `action` makes the browser save. */
export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  const path = await download.path();
  return { name: download.suggestedFilename(), path, text: await readFile(path, 'utf8') };
}

/** Charts are drawn after the page around them. */
export const fullyDrawn = (page) => expect(page.locator('[aria-busy=true]')).toHaveCount(0);

const COLOUR_RULES = ['color-contrast', 'link-in-text-block'];

/** Fails on anything serious that axe finds on the screen as it stands, in either theme. */
export async function expectAccessible(page) {
  await fullyDrawn(page);
  // Loading axe takes as long as a small screen's checks, so it is done once for a page.
  if (await page.evaluate(() => !window.axe)) await page.evaluate(`${axe.source}; undefined`);
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', colorScheme);
    await page.evaluate(() => {
      for (const animation of document.getAnimations()) {
        if (animation instanceof CSSTransition) animation.finish();
      }
    });
    // The themes differ in their colours alone.
    const rules = colorScheme === 'dark' ? { runOnly: COLOUR_RULES } : {};
    expect(await page.evaluate(findSeriousFaults, rules), colorScheme).toEqual([]);
  }
}

/** Runs in the page. */
async function findSeriousFaults(rules) {
  const { violations } = await window.axe.run({
    ...rules,
    resultTypes: ['violations'],
    selectors: false,
  });
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`));
}
