import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { LIMITS } from '../../src/feeds/index.ts';
import { SIMPLE } from './fixtures.ts';
import { lines, read } from './read.ts';

it('refuses what is over each limit, endless files included, in a 64 MB heap', () => {
  const script = fileURLToPath(new URL('limits-child.ts', import.meta.url));
  const output = execFileSync(
    process.execPath,
    ['--max-old-space-size=64', '--import=tsx', script],
    { timeout: 120_000 },
  );
  // The number of alerts read before the refusal, and its code.
  expect(JSON.parse(String(output))).toEqual({
    'a large JSON record': '1 record-too-large',
    'too many alerts by id to hold': '0 record-too-large',
    'an endless JSON string': '0 record-too-large',
    'an endless CSV row': '1 record-too-large',
    'an endless XML item': '0 record-too-large',
    'endless lists': '0 nested-too-deep',
    'endless objects': '0 nested-too-deep',
    'endless lists among the jams': '0 nested-too-deep',
    'endless elements': '0 nested-too-deep',
    'gzip in gzip': '0 nested-too-deep',
    'a gzip bomb in a zip': '0 archive-too-large',
    'a zip bomb': '0 archive-too-large',
    'too many files': 'throws too-many-files',
    'too many files with those in a zip': 'throws too-many-files',
    'jams larger than the heap': '1',
  });
}, 120_000);

it('reads a record of exactly 8 MB, and names the limit for one byte more', async () => {
  const ofSize = (size: number) => `${'{"country":"IL","user":"'.padEnd(size - 2, 'x')}"}`;
  expect((await read(ofSize(LIMITS.recordBytes))).alerts).toHaveLength(1);
  expect((await read(ofSize(LIMITS.recordBytes + 1))).failure?.message).toContain('limit of 8 MB');
});

it('reads 100 levels, and names the limit for 101', async () => {
  const ofDepth = (depth: number) =>
    `{"country":"IL","a":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`;
  expect((await read(ofDepth(100))).alerts).toHaveLength(1);
  expect((await read(ofDepth(101))).failure?.message).toContain('limit of 100 levels');
});

it('lets a small archive grow more than 200-fold', async () => {
  const text = lines(SIMPLE) + ' '.repeat(2 ** 20);
  const packed = gzipSync(text);
  expect(text.length / packed.length).toBeGreaterThan(LIMITS.archiveGrowth);
  expect(await read(packed)).toMatchObject({ alerts: SIMPLE, failure: undefined });
});
