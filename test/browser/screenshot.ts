// Renews the README's picture from the last build: `npm run screenshot`.
import { chromium } from '@playwright/test';
import { launchOptions } from './support/find-browser.ts';
import { startStaticHost } from './support/static-host.ts';
import { CITY_SAMPLE, fullyDrawn, openDataset, signIn } from './support/steps.ts';

const host = await startStaticHost();
const browser = await chromium.launch(launchOptions());
try {
  const page = await browser.newPage({
    baseURL: host.url,
    viewport: { width: 1440, height: 1370 },
  });
  await signIn(page, 'Administrator');
  await openDataset(page, CITY_SAMPLE);
  await fullyDrawn(page);
  await page.mouse.move(0, 0);
  await page.screenshot({ path: 'docs/screenshot.png' });
} finally {
  await browser.close();
  host.close();
}
