import { describe, expect, test } from 'vitest';
import { zipSync } from 'fflate';
import { fingerprintFiles } from '../../src/analysis/import/fingerprints.ts';
import { datasetName } from '../../src/features/import/files/dataset-name.ts';
import { lostOriginals, matchOriginals } from '../../src/features/import/files/originals.ts';
import { importAll, jsonFile, simple } from './support.ts';

const feed = (name: string, user = name) => jsonFile(name, [simple(user), simple('both')]);
const logOf = async (...files: File[]) => (await importAll(files)).log;
const names = (files: { name: string }[]) => files.map(({ name }) => name);

async function match(log, files) {
  const found = await fingerprintFiles(files);
  return matchOriginals(
    log,
    files.map((file, at) => ({ file, fingerprints: found[at] })),
  );
}

test.each([
  [['monday.json'], 'monday'],
  [['monday.CSV.gz'], 'monday'],
  [['v1.2 report'], 'v1.2 report'],
  [['day/0900.json', 'day/late/2300.json'], 'day'],
  [['b.json', '.DS_Store', 'Thumbs.db', 'a.json'], 'a and 1 other'],
  [['.json'], 'Alerts'],
  [[`${'😀'.repeat(300)}.json`], '😀'.repeat(80)],
])('a drop of %j is named %s', (paths, name) => {
  expect(datasetName(paths)).toBe(name);
});

describe('matching originals', () => {
  test('names what is missing, and leaves strangers out', async () => {
    const log = await logOf(feed('a.json'), feed('b.json'), new File([], 'empty.json'));
    const { files, missing } = await match(log, [feed('a.json'), feed('stranger.json')]);
    expect(names(files)).toEqual(['a.json']);
    expect(missing).toEqual(['b.json']);
  });

  test('gives files from another folder their old paths', async () => {
    const log = await logOf(feed('day/a.json'), feed('day/b.json'));
    const { files, missing } = await match(log, [feed('b.json'), feed('moved/a.json')]);
    expect(names(files)).toEqual(['day/a.json', 'day/b.json']);
    expect(missing).toEqual([]);
  });

  test('needs each of several files that share a name', async () => {
    const [first, second] = [feed('alerts.json', 'one'), feed('alerts.json', 'two')];
    const log = await logOf(first, second);
    expect((await match(log, [first])).missing).toEqual(['alerts.json']);
    expect(await match(log, [second, first])).toMatchObject({
      files: [{ content: first }, { content: second }],
      missing: [],
    });
  });

  test('asks for an archive once, by its own name', async () => {
    const entry = async (name: string) => new Uint8Array(await feed(name).arrayBuffer());
    const zip = new File([zipSync({ a: await entry('a'), b: await entry('b') })], 'day.zip');
    const log = await logOf(zip);
    expect((await match(log, [])).missing).toEqual(['day.zip']);
    expect(await match(log, [zip])).toMatchObject({ files: [{ content: zip }], missing: [] });
    expect(names((await match(log, [new File([zip], 'copy.zip')])).files)).toEqual(['day.zip']);
    const unpacked = await match(log, [feed('a'), feed('b')]);
    expect(unpacked.missing).toEqual([]);
    expect(names(unpacked.files)).toEqual(['a', 'b']);
  });

  test('knows each by its content, and gives it back its name and its own settings', async () => {
    const [a, b] = [feed('a.json'), feed('b.json')];
    const own = { countryCodes: 'fips' };
    const withOwn = {
      name: 'a.json',
      size: a.size,
      content: a,
      settings: new Map([['a.json', own]]),
    };
    const log = await logOf(withOwn, b);
    const swapped = [new File([b], 'a.json'), new File([a], 'b.json')];
    const { files, missing } = await match(log, swapped);
    expect(missing).toEqual([]);
    expect(names(files)).toEqual(['a.json', 'b.json']);
    expect(files[0].content).toBe(swapped[1]);
    expect(files.map(({ settings }) => [...settings.values()])).toEqual([[own], []]);
  });
});

describe('checking a second reading', () => {
  test('finds a file whose content has changed, and one that now fails', async () => {
    const before = await logOf(feed('a.json'), feed('b.json'), feed('c.json'));
    const after = await logOf(feed('a.json'), feed('b.json', 'x'), new File([], 'c.json'));
    expect(lostOriginals(before, after)).toMatchObject([
      {
        name: 'b.json',
        message: expect.stringContaining('not one of the files that the dataset was made from'),
      },
      { name: 'c.json', code: 'empty' },
    ]);
  });

  test('accepts the same files under other settings, cut off or not', async () => {
    const text = await feed('cut').text();
    const files = [feed('a.json'), new File([text.slice(0, -10)], 'cut.json')];
    const again = await importAll(files, { settings: { countryCodes: 'fips', required: [] } });
    expect(lostOriginals(await logOf(...files), again.log)).toEqual([]);
  });
});
