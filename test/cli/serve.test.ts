import { once } from 'node:events';
import { cpSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, spawned, start } from './support.ts';

const DASHBOARD = { 'dist/index.html': '<title>Milepost</title>', 'dist/assets/app-1a.js': '1' };

/** The command in a package of its own, so that the test decides what `dist` holds. */
function installed(files: Record<string, string>): string {
  const folder = folderWith({ 'package.json': { type: 'module' }, ...files });
  for (const part of ['lib/cli', 'lib/server'])
    cpSync(part, join(folder, part), { recursive: true });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  return join(folder, 'lib/cli/main.js');
}

async function serving(main: string): Promise<URL> {
  const [line] = await once(start(['serve', '--port', '0'], undefined, main).stdout, 'data');
  return new URL(/http\S+/.exec(String(line))![0]);
}

it('serves the dashboard on loopback, and caches only what has a hashed name', async () => {
  const url = await serving(installed(DASHBOARD));
  const get = (path: string, headers = {}) => fetch(`${url}${path}`, { headers });
  expect(url.hostname).toBe('127.0.0.1');

  const page = await get('');
  expect(await page.text()).toContain('Milepost');
  expect(page.headers.get('cache-control')).toBe('no-cache');
  expect((await get('', { 'if-none-match': page.headers.get('etag') })).status).toBe(304);

  const { headers } = await get('assets/app-1a.js');
  expect(headers.get('cache-control')).toMatch(/max-age=31536000, immutable/);
  expect(headers.get('content-type')).toMatch(/javascript/);

  for (const path of ['assets/gone.js', '..%2fpackage.json', '%E0%A4%A']) {
    const response = await get(path);
    expect([response.status, response.headers.get('cache-control')]).toEqual([404, null]);
  }
});

it('answers a range that makes no sense with the whole file, and goes on serving', async () => {
  const url = await serving(installed(DASHBOARD));
  const get = async (range: string) => (await fetch(url, { headers: { range } })).text();
  for (const range of ['bytes=15-10', 'bytes=-5', 'bytes=1--5', 'bytes=0-1,3-4', 'lines=1-2']) {
    expect(await get(range)).toBe(DASHBOARD['dist/index.html']);
  }
  expect(await get('bytes=7-14')).toBe('Milepost');
});

it('explains a busy port', async () => {
  const main = installed(DASHBOARD);
  const { port } = await serving(main);
  expect(await spawned(['serve', '--port', port], undefined, main)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`Port ${port} is already in use`),
  });
});

it('says so when the dashboard is not built', async () => {
  expect(await spawned(['serve', '--port', '0'], undefined, installed({}))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('npm run build'),
  });
});
