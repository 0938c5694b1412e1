import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it, vi } from 'vitest';
import type { Progress } from '../../src/feeds/index.ts';
import { manySimple, SIMPLE, simpleCsv } from './fixtures.ts';
import { bytesOf, file, lines, read, readAll } from './read.ts';

const [A, B, C] = SIMPLE.map((each) => bytesOf(`${JSON.stringify(each)}\n`)) as [
  Uint8Array,
  Uint8Array,
  Uint8Array,
];
const latin1 = (text: string) => Buffer.from(text, 'latin1');
const LONG = lines(manySimple(30_000));

describe('a drop', () => {
  it('is read in name order, without system files, from Blobs too', async () => {
    const blob = new Blob([B.slice()]);
    const system = ['.DS_Store', 'day/Thumbs.db', '__MACOSX/day/a', 'day/._a'].map((name) =>
      file(name, '\0\0\0'),
    );
    const { alerts, reports } = await readAll([
      file('day/c', C),
      ...system,
      { name: 'day/b', size: blob.size, content: blob },
      file('day/a', A),
    ]);
    expect(alerts).toEqual(SIMPLE);
    expect(reports.map(({ name }) => name)).toEqual(['day/a', 'day/b', 'day/c']);
  });

  it('goes on past a file that cannot be read', async () => {
    const gone = {
      name: 'b',
      size: 9,
      content: () => Promise.reject(new Error('it has been moved')),
    };
    const shrunk = { ...file('c', B), size: 999 };
    const { alerts, reports } = await readAll([file('a', A), gone, shrunk, file('d', C)]);
    expect(alerts).toEqual([SIMPLE[0], SIMPLE[2]]);
    expect(reports.map(({ failure }) => failure?.message)).toEqual([
      undefined,
      'The file could not be read (it has been moved).',
      'The file changed while it was being read.',
      undefined,
    ]);
  });

  it('reports progress that only grows, and ends at the totals', async () => {
    const files = [
      file('a', LONG.padEnd(5e6)),
      file('b', zipSync({ B, C })),
      file('.DS_Store', 'x'),
    ];
    const seen: Progress[] = [];
    await readAll(files, { onProgress: (progress) => seen.push(progress) });
    const bytes = seen.map((each) => each.bytes);
    expect(bytes).toEqual(bytes.toSorted((left, right) => left - right));
    expect(new Set(bytes).size).toBeGreaterThan(files.length);
    expect(seen.at(-1)).toEqual({
      files: 3,
      bytes: files.reduce((sum, { size }) => sum + size, 0),
    });
  });

  it.each([
    ['plain', LONG],
    ['gzip', gzipSync(LONG)],
    ['zip', zipSync({ a: bytesOf(LONG) })],
  ])('stops when it is cancelled: %s', async (_, content) => {
    const controller = new AbortController();
    const reason = new Error('Cancelled');
    const options = { signal: controller.signal, onProgress: () => controller.abort(reason) };
    await expect(readAll([file('a', content)], options)).rejects.toBe(reason);
  });
});

describe('what is no file of alerts', () => {
  it.each([
    ['nothing', '', 'empty'],
    ['white space', '\uFEFF \r\n', 'empty'],
    ['an empty gzip', gzipSync(''), 'empty'],
    ['an empty zip', zipSync({}), 'empty'],
    ['an error page', '\n<!DOCTYPE html><title>403</title>', 'web-page'],
    ['a bare error page', '<h1>Bad gateway</h1>', 'web-page'],
    ['a workbook', zipSync({ '[Content_Types].xml': A, 'xl/workbook.bin': A }), 'workbook'],
    ['an old workbook', latin1('\xd0\xcf\x11\xe0\xa1\xb1'), 'workbook'],
    ['a PNG', latin1('\x89PNG\r\n'), 'picture'],
    ['a JPEG', latin1('\xff\xd8\xff\xe0'), 'picture'],
    ['an SVG', '<svg viewBox="0 0 1 1"/>', 'picture'],
    ['a PDF', '%PDF-1.7', 'unsupported'],
    ['binary data', new Uint8Array(100), 'unsupported'],
    ['other XML', '<?xml version="1.0"?><Error>Denied</Error>', 'no-alerts'],
    ['plain text', 'Too many requests\n', 'no-alerts'],
    ['a list of numbers', '[1, 2, 3]', 'no-alerts'],
    ['rows with no names', '{"data":[["IL"]]}', 'no-alerts'],
    ['counts of alerts', '{"alerts":{"JAM":{"count":3}},"jams":[]}', 'no-alerts'],
    [
      'an SQL dump',
      "INSERT INTO a (id, type, country, user) VALUES\n(1, 'JAM', 'US', 'b');",
      'unsupported',
    ],
    ['a PostgreSQL dump', '--\n-- PostgreSQL database dump\n--\n', 'unsupported'],
    ['an empty object', '{}', 'no-alerts'],
    ['other JSON', '{"rooms":3}', 'unrecognised-fields'],
  ])('is named: %s', async (_, content, code) => {
    expect(await read(content)).toMatchObject({ alerts: [], broken: [], failure: { code } });
  });
});

describe('gzip', () => {
  it('around a tar archive says what to do', async () => {
    const { failure } = await read(gzipSync(`${'a.json'.padEnd(257, '\0')}ustar\0`));
    expect(failure?.message).toBe('This is a tar archive. Unpack it, or use zip.');
  });

  it('is read through all its members, also where the platform stops after one', async () => {
    const members = Buffer.concat([A, B, C].map((each) => gzipSync(each)));
    expect(await read(members)).toMatchObject({ alerts: SIMPLE, failure: undefined });

    vi.stubGlobal('DecompressionStream', function () {
      return new TransformStream({
        start: (output) => output.enqueue(A),
        transform() {},
        flush: (output) => output.error(new TypeError('Junk')),
      });
    });
    const result = await read(members).finally(() => vi.unstubAllGlobals());
    expect(result).toMatchObject({ alerts: SIMPLE, failure: undefined });
  });

  it.each([
    ['JSON', LONG],
    [
      'CSV',
      simpleCsv() +
        manySimple(30_000)
          .map((each) => Object.values(each).join())
          .join('\n'),
    ],
  ])('keeps the whole records of cut-off %s', async (_, text) => {
    const packed = gzipSync(text);
    const { alerts, broken, failure } = await read(packed.subarray(0, packed.length / 2));
    expect(alerts.length).toBeGreaterThan(10_000);
    expect(alerts).toEqual((await read(text)).alerts.slice(0, alerts.length));
    expect([broken, failure?.code]).toEqual([[], 'cut-off']);
  });

  describe.each(['reads all members', 'reads none'])('where the platform %s', (platform) => {
    async function readMembers(...parts) {
      if (platform === 'reads none') vi.stubGlobal('DecompressionStream', undefined);
      return read(Buffer.concat(parts)).finally(() => vi.unstubAllGlobals());
    }

    it('has the checksum of each member checked', async () => {
      for (const changed of [0, 1, 2]) {
        const members = [A, B, C].map((each) => gzipSync(each));
        members[changed][members[changed].length - 8] ^= 1;
        expect((await readMembers(...members)).failure?.message).toContain('checksum');
      }
    });

    it.each([1, 8, 20])('reports a later member that lacks %i bytes', async (lost) => {
      const { failure } = await readMembers(gzipSync(A), gzipSync(B).subarray(0, -lost));
      expect(failure?.code).toBe('cut-off');
    });

    it.each(['\n', '\r\n', ' \t\n\n', '\x1a'])('may have %j after each member', async (after) => {
      const parts = [A, B, C].flatMap((each) => [gzipSync(each), Buffer.from(after)]);
      expect(await readMembers(...parts)).toMatchObject({ alerts: SIMPLE, failure: undefined });
    });

    it('reports other data after its end', async () => {
      const { alerts, failure } = await readMembers(gzipSync(A), Buffer.from('\nmore text'));
      expect([alerts.length, failure?.message]).toEqual([1, expect.stringContaining('other data')]);
    });

    it('may be padded, and have thousands of members', async () => {
      const members = Array(5000).fill(gzipSync(A));
      const { alerts, failure } = await readMembers(...members, Buffer.alloc(40_000));
      expect([alerts.length, failure]).toEqual([5000, undefined]);
    });
  });

  it('is not trusted when its checksum is wrong', async () => {
    const packed = gzipSync(A, { level: 0 });
    packed[packed.indexOf('7.5')]!++;
    expect((await read(packed)).failure?.message).toContain('checksum');
  });
});

describe('zip', () => {
  it('is read in name order, through folders and archives inside it', async () => {
    const zip = zipSync({
      'z.zip': gzipSync(zipSync({ c: C })),
      'day/b.gz': gzipSync(B),
      'day/a': A,
      '__MACOSX/day/._a': A,
      logo: latin1('GIF89a'),
    });
    const { alerts, reports } = await readAll([file('all.zip', zip)]);
    expect(alerts).toEqual(SIMPLE);
    expect(reports.map(({ name, source, failure }) => [name, source, failure?.code])).toEqual([
      ['all.zip/day/a', 'all.zip', undefined],
      ['all.zip/day/b.gz', 'all.zip', undefined],
      ['all.zip/logo', 'all.zip', 'picture'],
      ['all.zip/z.zip/c', 'all.zip', undefined],
    ]);
  });

  it('says when it is cut off, or a file in it is damaged', async () => {
    const zip = Buffer.from(zipSync({ a: A, b: B }, { level: 0 }));
    expect((await read(zip.subarray(0, -30))).failure?.message).toContain('zip archive is cut off');
    zip[zip.indexOf('7.5')]!++;
    const { reports } = await readAll([file('all.zip', zip)]);
    expect(reports.map(({ failure }) => failure?.code)).toEqual(['damaged', undefined]);
  });
});

describe('content that is already held', () => {
  it('is skipped under any name or packing, while other content under the same name is read', async () => {
    const { alerts, reports, notices } = await readAll([
      file('a', A),
      file('a', B),
      file('b', gzipSync(A)),
      file('c', zipSync({ B })),
    ]);
    expect(alerts).toEqual(SIMPLE.slice(0, 2));
    expect(reports.map(({ skipped }) => skipped)).toEqual([false, false, true, true]);
    expect(notices).toMatchObject([{ code: 'duplicate', count: 2 }]);
  });

  it('is known from an earlier import, and told from a file that differs only at its end', async () => {
    const known = [(await read(LONG)).reports[0]!.fingerprint!];
    const { alerts, reports } = await readAll(
      [file('a', LONG), file('b', LONG.replace('driver29999', 'driver99999'))],
      { known },
    );
    expect([reports.map(({ skipped }) => skipped), alerts.length]).toEqual([[true, false], 30_000]);
  });

  it('includes a cut-off file, whose records would otherwise count twice', async () => {
    const text = JSON.stringify(SIMPLE).slice(0, -9);
    expect((await readAll([file('a', text), file('b', text)])).alerts).toHaveLength(2);
  });

  it('has a fingerprint that never changes, since datasets store it', async () => {
    expect((await read('country,user\nIL,a\n')).reports[0]!.fingerprint).toMatchInlineSnapshot(
      `"1tctdec.vd5dhv.i-1tctdec.vd5dhv.i"`,
    );
  });
});
