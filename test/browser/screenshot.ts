// Renews the documentation's pictures from the last build: `npm run screenshot`.
import { chromium } from '@playwright/test';
import { launchOptions } from './support/find-browser.ts';
import { startStaticHost } from './support/static-host.ts';
import { CITY_SAMPLE, fullyDrawn, openDataset, openTab, signIn } from './support/steps.ts';

const host = await startStaticHost();
const browser = await chromium.launch(launchOptions());
try {
  const page = await browser.newPage({
    baseURL: host.url,
    viewport: { width: 1440, height: 900 },
  });
  async function save(name) {
    await fullyDrawn(page);
    await page.mouse.move(0, 0);
    // The map places its names after everything else has settled.
    await page.waitForTimeout(2500);
    await page.screenshot({ path: `docs/pictures/${name}.png` });
  }
  await signIn(page, 'Editor');
  await openDataset(page, CITY_SAMPLE);
  await save('overview');
  await openTab(page, 'Congestion');
  await save('congestion');
  await openTab(page, 'Compare');
  await page.getByRole('link', { name: /See an example/ }).click();
  await save('compare');
} finally {
  await browser.close();
  host.close();
}
