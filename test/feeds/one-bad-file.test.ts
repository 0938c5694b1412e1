import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { afterEach, expect, it, vi } from 'vitest';
import { GEORSS_ITEM, geoRss, SIMPLE } from './fixtures.ts';
import { bytesOf, file, lines, read, readAll } from './read.ts';
import { georss } from '../../src/feeds/formats/georss/georss.ts';
import { importAll } from '../import/support.ts';

const GOOD = lines(SIMPLE);
const FEED = geoRss(GEORSS_ITEM);
const slip = () => {
  throw new TypeError('a slip');
};

afterEach(() => vi.restoreAllMocks());

it('a file that cannot be opened fails alone', async () => {
  const { alerts, reports } = await readAll([
    { name: 'a', size: 9, content: slip },
    file('b', GOOD),
  ]);
  expect(alerts).toEqual(SIMPLE);
  expect(reports[0].failure).toMatchObject({
    code: 'unreadable',
    message: expect.stringContaining('a slip'),
  });
});

// No known file makes a reader throw anything but a refusal, so the fault is planted.
it.each(['createCutter', 'parse'])('an exception in %s fails only its file', async (step) => {
  vi.spyOn(georss, step).mockImplementation(slip);
  const zip = zipSync({ a: bytesOf(FEED), b: bytesOf(GOOD) });
  const { summary } = await importAll([new File([zip], 'all.zip')]);
  expect(summary.files).toMatchObject([
    {
      name: 'all.zip/a',
      failure: { code: 'unreadable', message: expect.stringContaining('a slip') },
    },
    { name: 'all.zip/b', read: 3 },
  ]);
  const { read, kept, rejected } = summary.records;
  expect([kept, rejected]).toEqual([3, read - 3]);
});

it.each(['1.0.0', '1.1.0'])('a backup from %s points to Restore', async (version) => {
  const backup = readFileSync(new URL(`../released/${version}.milepost`, import.meta.url));
  expect((await read(backup)).failure).toMatchObject({
    code: 'backup',
    message: expect.stringContaining('Restore'),
  });
});
