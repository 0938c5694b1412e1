import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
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
import { openTown } from './support/town.ts';

const map = (page) => panel(page, 'Map');
const canvas = (page) => panel(page, 'Map of the alerts');
const inView = (page) => map(page).getByRole('status').first();
const spots = (page) => panel(page, 'Hot spots').getByRole('listitem').getByRole('button');

async function openMap(page, jams) {
  await openTown(page, jams);
  await openTab(page, 'Map');
}

/** The map draws a moment after it has counted, so the gesture is repeated until it hits. */
const opensDetails = (page, gesture) =>
  expect(async () => {
    await gesture();
    await expect(page.getByRole('dialog')).toBeVisible({ timeout: 2000 });
  }).toPass();

test('density gives way to single alerts, and the view can become the filter', async ({ page }) => {
  await openMap(page, 2000);
  const legend = map(page).getByRole('group', { name: 'Legend' });
  await expect(inView(page)).toContainText('2,019 alerts in view');
  await expect(legend).toContainText('Alerts in a dot');
  await expectAccessible(page);
  await map(page).getByText('By type').click();
  await expect(legend).toContainText('Main type in a dot');

  await canvas(page).press('+');
  await expect(legend).toContainText('Each dot is an alert');
  const [count] = (await inView(page).innerText()).match(/[\d,]+ alerts/);

  await map(page).getByRole('button', { name: 'Filter to this area' }).click();
  await expect(page).toHaveURL(/area=/);
  await openTab(page, 'Alerts');
  await expect(panel(page, 'Alerts').getByRole('status')).toContainText(`of ${count}`);
});

test('hot spots are ranked, filter the map, and can be handed to a crew', async ({ page }) => {
  await openMap(page, 200);
  await expect(spots(page)).toHaveText([
    /1 דרך הנמל Newtown 12 alerts Major accident 5\s*–\s*8 Jan 2026/,
    /2 Mill Lane Newtown 7 alerts Pothole 8\s*–\s*9 Jan 2026\s*Reported on 2 days$/,
  ]);
  const { text } = await downloaded(page, () =>
    page.getByRole('button', { name: 'Save as CSV: Hot spots' }).click(),
  );
  expect(text).toContain('Longitude,Days with a pothole report\r\n');
  expect(text).toContain(
    '2,Mill Lane,Newtown,7,Hazard,Pothole,2026-01-08,2026-01-09,32.107057,34.8318',
  );

  await spots(page).last().click();
  await expect(inView(page)).toContainText(/^7 alerts in view/);
  await expect(spots(page)).toHaveCount(2);
  await expect(spots(page).last()).toHaveAttribute('aria-pressed', 'true');

  await opensDetails(page, () => canvas(page).click());
  await expect(page.getByRole('dialog', { name: 'Pothole' })).toContainText('early_bird');
  await page.keyboard.press('Escape');

  await page.goBack();
  await expect(inView(page)).toContainText('219 alerts in view');
});

test('a Viewer opens an alert by keyboard, and finds no name on the map', async ({ page }) => {
  await openMap(page, 0);
  await switchAccount(page, 'Viewer');
  await spots(page).first().press('Enter');
  await expect(inView(page)).toContainText('12 alerts in view');
  await opensDetails(page, () => canvas(page).press('Enter'));
  await expect(page.getByRole('dialog', { name: 'Major accident' })).toContainText('Reporter 1');
  expect(await page.content()).not.toContain('night_owl');
  await expect(page.getByRole('button', { name: /Save as CSV/ })).toHaveCount(0);
});

test('without WebGL, the hot spots still work', async ({ page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.startsWith('webgl') ? null : getContext.call(this, kind, ...rest);
    };
  });
  await openMap(page, 10);
  await expect(map(page)).toContainText('This browser cannot draw the map');
  await spots(page).first().click();
  await openTab(page, 'Alerts');
  await expect(panel(page, 'Alerts').getByRole('row', { name: /Major accident/ })).toHaveCount(12);
});

test('alerts on both sides of the date line are in one view, and a feed without positions shades its countries', async ({
  page,
}) => {
  await signIn(page, 'Editor');
  const alerts = [179.9, -179.9].map((x) => ({
    uuid: `fiji${x}`,
    type: 'JAM',
    location: { x, y: -16.8 },
  }));
  await dropFiles(page, { 'fiji.json': { alerts } });
  await openTab(page, 'Map');
  await map(page).getByRole('button', { name: 'Filter to this area' }).click();
  await expect(page).toHaveURL(/area=179\.\d+(,|%2C)-[\d.]+(,|%2C)-179\./);
  await expect(inView(page)).toContainText('2 alerts in view');

  await dropFiles(page, { 'simple.json': [{ country: 'IL', reliability: 5, user: 'ada' }] });
  await expect(panel(page, 'Average reliability')).toBeVisible();
  await openTab(page, 'Map');
  await expect(map(page).getByRole('group', { name: 'Legend' })).toContainText('1 or more');
  await expect(panel(page, 'Countries')).toContainText('Israel 1');
});

test('the map comes back after the graphics card drops it, with the filter set meanwhile', async ({
  page,
}) => {
  await openMap(page, 200);
  await expect(inView(page)).toContainText('219 alerts in view');
  await canvas(page).evaluate((element) =>
    element.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext(),
  );
  await page.emulateMedia({ colorScheme: 'dark' });
  await spots(page).last().click();
  await expect(inView(page)).toContainText(/^7 alerts in view/);
  await opensDetails(page, () => canvas(page).click());
  await expect(page.getByRole('dialog', { name: 'Pothole' })).toBeVisible();
});

test('the map steps and plays through time, and is saved as a picture', async ({ page }) => {
  await openMap(page, 0);
  const time = map(page).getByRole('group', { name: 'Time' });
  await time.getByLabel('Step through').selectOption('Days');
  await expect(time).toContainText('Mon 5 Jan 2026');
  await expect(inView(page)).toContainText(/^3 alerts in view/);
  await time.getByRole('slider').press('End');
  await expect(time).toContainText('Fri 9 Jan 2026');
  await time.getByRole('button', { name: 'Play' }).click();
  await expect(time).toContainText('Tue 6 Jan 2026');

  const { name, path } = await downloaded(page, () =>
    page.getByRole('button', { name: 'Save as a picture' }).click(),
  );
  const picture = await readFile(path);
  const { width, height } = await canvas(page).boundingBox();
  expect([name, picture.readUInt32BE(16)]).toEqual(['town - map.png', Math.round(width)]);
  // The caption and the legend stand below the map.
  expect(picture.readUInt32BE(20)).toBeGreaterThan(height + 60);
});

test.describe('the street map', () => {
  test.use({ expectedFault: /^Requested http:\/\/127\.0\.0\.1:\d+\/(tiles|broken)\// });

  test('asks for no tile until someone opts in, and credits its source', async ({ page, host }) => {
    const tile = await page.screenshot({ clip: { x: 0, y: 0, width: 256, height: 256 } });
    const asked = [];
    const server = createServer(({ url }, response) => {
      asked.push(url);
      const status = url.startsWith('/tiles/') ? 200 : 404;
      response
        .writeHead(status, { 'Access-Control-Allow-Origin': '*', Connection: 'close' })
        .end(tile);
    });
    await once(server.listen(0, '127.0.0.1').unref(), 'listening');
    const origin = `http://127.0.0.1:${server.address().port}`;
    host.allowConnectionsTo(origin);

    const choose = async (address, button) => {
      await page.getByLabel('Tile address', { exact: true }).fill(address);
      await page.getByLabel('Attribution').fill('© <i>Test</i> tiles, OpenStreetMap');
      await page.getByRole('button', { name: button, exact: true }).click();
    };
    const openSettings = () => map(page).getByRole('button', { name: 'Street map' }).click();

    await openMap(page, 10);
    await openSettings();
    await expect(page.getByRole('dialog')).toContainText('OpenStreetMap’s server');
    await page.getByLabel('Use my own tile address').check();
    await choose(`${origin}/tiles/`, 'Turn on');
    await expect(page.getByText('The address needs {z}, {x} and {y}')).toBeVisible();
    expect(asked).toEqual([]);

    await choose(`${origin}/tiles/{z}/{x}/{y}.png`, 'Turn on');
    await expect(map(page)).toContainText('© <i>Test</i> tiles');
    await expect.poll(() => asked[0]).toMatch(/^\/tiles\/\d+\/\d+\/\d+\.png$/);
    await expect(page.getByRole('link', { name: 'OpenStreetMap' })).toHaveAttribute(
      'href',
      /\/copyright$/,
    );
    await expect(map(page).getByRole('alert')).toHaveCount(0);

    await openSettings();
    await choose(`${origin}/broken/{z}/{x}/{y}.png`, 'Save');
    await expect(map(page).getByRole('alert')).toContainText('could not be loaded');

    await switchAccount(page, 'Viewer');
    await expect(map(page)).toContainText('Outlines: Natural Earth');
    host.allowConnectionsTo();
    server.close();
  });
});
