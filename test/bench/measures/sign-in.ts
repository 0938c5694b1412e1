import { gzipSync } from 'node:zlib';
import { judged } from '../support/findings.ts';
import { inFreshPage, settle } from '../support/lab.ts';

/** Every script that a first visit fetches before anyone signs in, those of workers included. */
export function signInScripts(lab) {
  return lab.withBrowser((browser) =>
    inFreshPage(browser, async (page) => {
      const urls = new Set<string>();
      browser.context.on('request', (request) => urls.add(request.url()));
      await page.goto('./');
      await page.getByRole('button', { name: 'Demo Editor' }).first().waitFor();
      await settle(page);

      let bytes = 0;
      for (const url of [...urls].filter((url) => url.endsWith('.js'))) {
        bytes += gzipSync(await (await fetch(url)).arrayBuffer()).length;
      }
      const result = `${Math.round(bytes / 1000)} KB`;
      return [
        judged('JavaScript for the sign-in page, gzipped', result, 'under 350 KB', bytes < 350_000),
      ];
    }),
  );
}
