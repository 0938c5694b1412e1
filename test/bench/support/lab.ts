import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';
import { build } from 'vite';
import { launchOptions } from '../../browser/support/find-browser.ts';
import { startStaticHost } from '../../browser/support/static-host.ts';

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

/** Serves the production build and the peers' page, and starts browsers for them. */
export async function openLab() {
  const folder = await mkdtemp(join(tmpdir(), 'milepost-bench-'));
  const outDir = join(folder, 'peers');
  await build({
    root: pathOf('../peers'),
    base: './',
    configFile: false,
    logLevel: 'error',
    worker: { format: 'es' },
    build: { outDir },
  });
  const app = await startStaticHost();
  // Arquero compiles its expressions, which the dashboard's policy forbids.
  const peers = await startStaticHost({ build: outDir, policy: "object-src 'none'" });

  return {
    /** The profile is on disk, since a private one would keep IndexedDB in memory. */
    async withBrowser(work) {
      const profile = await mkdtemp(join(folder, 'profile-'));
      const context = await chromium.launchPersistentContext(profile, {
        ...launchOptions(),
        baseURL: app.url,
        viewport: { width: 1440, height: 900 },
      });
      try {
        await context.addInitScript({ path: pathOf('probe.js') });
        return await work({ context, peersUrl: peers.url });
      } finally {
        await context.close();
        await rm(profile, { recursive: true });
      }
    },
    async close() {
      app.close();
      peers.close();
      await rm(folder, { recursive: true });
    },
  };
}

/** Gives the work a page of its own, so that no run inherits another's heap or compiled code. */
export async function inFreshPage({ context }, work) {
  const page = await context.newPage();
  try {
    return await work(page);
  } finally {
    await page.close();
  }
}

/** Runs a script of peers/worker.ts on the files, in a worker that has already started. */
export function runPeer(browser, script: string, paths: string[], ...rest: unknown[]) {
  return inFreshPage(browser, async (page) => {
    await page.goto(browser.peersUrl);
    await page.setInputFiles('input', paths);
    await page.evaluate(() => window.worker.isReady());
    await settle(page);
    return page.evaluate((call) => window.run(...call), [script, ...rest]);
  });
}

/** A moment for the page to finish loading, and for the browser to clear the last one away. */
export const settle = (page) => page.waitForTimeout(1500);
