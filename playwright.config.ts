import { defineConfig } from '@playwright/test';
import { launchOptions } from './test/browser/support/find-browser.ts';

export default defineConfig({
  testDir: 'test/browser',
  testMatch: '*.spec.ts',
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    launchOptions: launchOptions(),
    serviceWorkers: 'block',
    viewport: { width: 1360, height: 900 },
    reducedMotion: 'reduce',
    screenshot: 'only-on-failure',
  },
});
