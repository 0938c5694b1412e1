import { panel, signIn, WORLD_SAMPLE } from '../../browser/support/steps.ts';
import { settle } from './lab.ts';

const DRAG_MS = 300;
const PATIENCE_MS = 900_000;

/** The list of datasets, as someone finds it who has just signed in. */
export async function openLibrary(page) {
  await signIn(page, 'Editor');
  await page.getByRole('link', { name: WORLD_SAMPLE, exact: true }).waitFor();
  await settle(page);
}

/** Times from the event that `act` raises to the frame that shows the answers: see probe.js. */
async function timeAnswers(
  page,
  eventType: string,
  act: () => Promise<unknown>,
  probe = 'timeAnswers',
) {
  await page.evaluate(
    ([name, type]) => void (window.timing = window[name](type)),
    [probe, eventType],
  );
  await act();
  const gaveUp = page.waitForTimeout(PATIENCE_MS).then(() => {
    throw new Error('The dashboard showed no new answers.');
  });
  return Promise.race([page.evaluate(() => window.timing), gaveUp]);
}

/** Drags files from the disk onto the page, with the browser's own input events. */
export async function drop(page, files: string[]) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  const drag = (type) => session.send('Input.dispatchDragEvent', { type, x: 700, y: 400, data });
  await drag('dragEnter');
  await drag('dragOver');
  await page.waitForTimeout(DRAG_MS);
  return timeAnswers(page, 'drop', () => drag('drop'));
}

/** Clicks with the mouse alone, so that the driver's own checks do not run in the page meanwhile. */
export async function click(page, target, probe?: string) {
  await target.hover();
  await page.waitForTimeout(DRAG_MS);
  return timeAnswers(page, 'click', () => page.mouse.down().then(() => page.mouse.up()), probe);
}

export const openSaved = (page, name: string) =>
  click(page, page.getByRole('link', { name, exact: true }).first());

export const chooseCountry = (page, name: string) =>
  click(page, panel(page, 'Alert types by country').getByRole('button', { name, exact: true }));
