import { defineConfig } from '@playwright/test';
import { launchOptions } from './test/browser/support/find-browser.ts';

export default defineConfig({
  testDir: 'test/browser',
  testMatch: '*.spec.ts',
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  // Without a graphics card, a map's first drawing can hold a busy machine for many seconds.
  timeout: 150_000,
  expect: { timeout: 45_000 },
  reporter: 'list',
  use: {
    launchOptions: launchOptions(),
    serviceWorkers: 'block',
    viewport: { width: 1360, height: 900 },
    reducedMotion: 'reduce',
    screenshot: 'only-on-failure',
  },
});
