import { test as base, expect } from '@playwright/test';
import { startStaticHost } from './static-host.ts';

/** Playwright's `test`, on the production build. Any test fails on the faults that `guard` finds. */
export const test = base.extend({
  host: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern for dependencies.
    async ({}, use) => {
      const host = await startStaticHost();
      await use(host);
      host.close();
    },
    { scope: 'worker' },
  ],

  baseURL: ({ host }, use) => use(host.url),

  /** Faults that a test causes on purpose: `test.use({ expectedFault: /chunk/ })`. */
  expectedFault: [null, { option: true }],

  guard: [
    async ({ context, host, expectedFault }, use) => {
      const faults = [];
      context.on('weberror', (event) => faults.push(`Uncaught: ${event.error().message}`));
      context.on('console', (message) => {
        if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
      });
      context.on('request', (request) => {
        const url = request.url();
        if (/^http/.test(url) && !url.startsWith(host.url)) faults.push(`Requested ${url}`);
      });
      await use();
      expect(faults.filter((fault) => !expectedFault?.test(fault))).toEqual([]);
    },
    { auto: true },
  ],
});

export { expect };
