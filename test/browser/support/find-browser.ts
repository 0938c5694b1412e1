import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const COMMANDS = [
  // First, as it starts no browser interface and so runs the tests a third faster.
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];

/** The browser named by CHROMIUM_PATH, else one on PATH, else Playwright's own download. */
export function findBrowser() {
  const chosen = process.env.CHROMIUM_PATH;
  if (chosen && !existsSync(chosen)) throw new Error(`CHROMIUM_PATH names no file: ${chosen}`);
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  return [chosen, ...onPath, chromium.executablePath()].find((path) => path && existsSync(path));
}

export function launchOptions(...args) {
  // Software WebGL lets the map draw on a machine without a graphics card.
  return {
    executablePath: findBrowser(),
    args: ['--enable-unsafe-swiftshader', '--disable-quic', ...args],
  };
}
