import { fileURLToPath } from 'node:url';
import { expect, test } from '@playwright/test';
import { build } from 'vite';
import { expectedOutcome } from '../relations/long-transaction.ts';
import { startStaticHost } from './support/static-host.ts';

const ROWS = 2000;

// When a transaction commits is the browser's decision, and minifying renames every class.
test('the minified relations library keeps one transaction open over thousands of rows', async ({
  page,
}, testInfo) => {
  const outDir = testInfo.outputPath('site');
  const root = fileURLToPath(new URL('../relations/page', import.meta.url));
  await build({ configFile: false, logLevel: 'error', root, base: './', build: { outDir } });
  const host = await startStaticHost({ build: outDir });
  try {
    await page.goto(host.url);
    expect(await page.evaluate((rows) => globalThis.run(rows), ROWS)).toEqual(
      expectedOutcome(ROWS),
    );
  } finally {
    host.close();
  }
});
