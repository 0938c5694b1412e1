import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findBrowser } from './find-browser.ts';

const run = (command) => spawnSync(command, { shell: true, stdio: 'inherit' });

if (!findBrowser()) {
  console.log("No Chromium or Chrome was found. Installing Playwright's Chromium.");
  run('npx playwright install --no-shell chromium');
}

if (!findBrowser() && process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
  console.log("That download failed. Installing Debian's Chromium package instead.");
  const install = 'DEBIAN_FRONTEND=noninteractive apt-get install -y -qq';
  run(`apt-get update -qq && (${install} chromium-headless-shell || ${install} chromium)`);
}

const browser = findBrowser();
if (!browser) {
  console.error('The browser tests need Chromium or Chrome. Install one, or set CHROMIUM_PATH.');
  process.exit(1);
}
console.log(`The browser tests use ${browser}`);
