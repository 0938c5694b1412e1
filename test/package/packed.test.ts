import { execFileSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const folder = mkdtempSync(join(tmpdir(), 'milepost-packed-'));
const installed = join(folder, 'node_modules/milepost');
const node = (...args) => execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });

// Lays the package out as npm would, with its declared dependencies alone, and needs no network.
beforeAll(() => {
  for (const path of ['package.json', ...manifest.files])
    cpSync(path, join(installed, path), { recursive: true });
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true });
    symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name), 'junction');
  }
}, 60_000);

afterAll(() => rmSync(folder, { recursive: true }));

const SURFACE = {
  './collection': [
    'Collection',
    'ItemNotFoundError',
    'KeyedCollection',
    'MultipleItemsFoundError',
    'collect',
  ],
  './waze': [
    'cleanNoise',
    'completeValues',
    'enumerateWaze',
    'getAlertTypesByCountry',
    'getAverageReliability',
    'getTop100Users',
    'getTopAccidentNotifier',
    'mergeRepeats',
  ],
  './relations': [
    'ConfigurationError',
    'Model',
    'ModelNotFoundError',
    'Pivot',
    'RelationNotFoundError',
    'RelationNotLoadedError',
    'connect',
  ],
  './relations/sqlite': ['openSqlite'],
};

test.each(Object.keys(manifest.exports))(
  '%s exports exactly what is promised, with types',
  (entry) => {
    const script = `console.log(JSON.stringify(Object.keys(await import('milepost${entry.slice(1)}'))))`;
    expect(JSON.parse(node('--input-type=module', '-e', script))).toEqual(SURFACE[entry]);
    expect(existsSync(join(installed, manifest.exports[entry].types))).toBe(true);
  },
);

test('SQLite says what to install, where libsql could not be installed', () => {
  const script = `const { openSqlite } = await import('milepost/relations/sqlite');
    await openSqlite(':memory:', []).catch((error) => console.log(error.message));`;
  expect(node('--input-type=module', '-e', script)).toContain(
    'not installed. Run: npm install libsql',
  );
});

test('the command reports on a file, and the dashboard is there for it to serve', () => {
  writeFileSync(
    join(folder, 'feed.csv'),
    'country,reliability,user\nIL,4,calm_yak\nIL,7,keen_fox\n',
  );
  const report = JSON.parse(
    node(join(installed, manifest.bin.milepost), 'report', 'feed.csv', '--json'),
  );
  expect(report.averageReliability).toEqual({ country: 'IL', value: 5.5 });
  expect(existsSync(join(installed, 'dist/index.html'))).toBe(true);
});
