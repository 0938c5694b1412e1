import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { pageOfRejected, rejectedAsCsv } from '../../src/analysis/dataset/browse-rejected.ts';
import { openRejected } from '../../src/analysis/engine/stored/segment.ts';
import { alertsOf, importAll, jsonFile, partner, simple, snapshot } from './support.ts';

const noisy = new File(
  [
    [
      JSON.stringify(simple('zelda')),
      JSON.stringify(simple('yorick', { country: '' })),
      '{"user": xavier}',
      JSON.stringify(simple('wanda', { type: null })),
      JSON.stringify({ user: 'victor' }),
    ].join('\n'),
  ],
  'noisy.jsonl',
);
const webPage = new File(['<!doctype html><title>502</title>'], 'error.json');
const strange = new File(['alpha,beta\n1,zelda\n'], 'strange.csv');

describe('the summary', () => {
  it('accounts for every record', async () => {
    const { summary } = await importAll([noisy]);
    expect(summary.records).toEqual({ read: 5, rejected: 3, merged: 0, typeCompleted: 1, kept: 2 });
    expect(summary.rejectedByReason).toEqual([
      { reason: 'No country', count: 1 },
      { reason: expect.stringMatching(/JSON/), count: 1 },
      { reason: 'No country or reliability', count: 1 },
    ]);
    expect(summary.filled).toMatchObject({ reporter: 2, type: 2, time: 0, position: 0 });
    expect(summary.files).toMatchObject([{ name: 'noisy.jsonl', size: noisy.size, read: 5 }]);
  });

  it('is plain JSON, and like the columns it names nobody', async () => {
    const { summary, source } = await importAll([noisy, strange]);
    expect(JSON.parse(JSON.stringify(summary))).toEqual(summary);
    const [{ summary: own, parts }] = source.segments;
    const visible =
      JSON.stringify([summary, own]) + (await new Blob([parts.columns, parts.files]).text());
    expect(visible).not.toMatch(/zelda|yorick|xavier|wanda|victor/);
  });

  it('credits each file in name order, and describes like files once', async () => {
    const { summary } = await importAll([
      snapshot('0902.json', partner('a'), partner('c'), partner('d', { country: null })),
      snapshot('0900.json', partner('a'), partner('b')),
    ]);
    expect(summary.files).toMatchObject([
      { name: '0900.json', read: 2, kept: 2, merged: 0, rejected: 0, dialect: 0 },
      { name: '0902.json', read: 3, kept: 1, merged: 1, rejected: 1, dialect: 0 },
    ]);
    expect(summary.dialects).toMatchObject([{ feed: 'waze', countryCodes: 'fips' }]);
    expect(summary.notices).toMatchObject([{ code: 'waze-rule', count: 2 }]);
  });

  it('tells apart files that share a name', async () => {
    const files = [jsonFile('a.json', [simple('ada')]), jsonFile('a.json', [simple('barbara')])];
    const { summary } = await importAll(files);
    expect(summary.files.map(({ size }) => size)).toEqual(files.map(({ size }) => size));
  });

  it('names the archive that a file came from', async () => {
    const zip = zipSync({ 'a.json': new TextEncoder().encode(JSON.stringify([simple('ada')])) });
    const { summary } = await importAll([new File([zip], 'day.zip')]);
    expect(summary.files).toMatchObject([{ name: 'day.zip/a.json', source: 'day.zip', kept: 1 }]);
  });

  it('counts a completed type once for an alert, however often it repeats', async () => {
    const [a, b] = [partner('a', { type: '' }), partner('b', { type: '' })];
    const { summary } = await importAll([snapshot('1.json', a, a, partner('b'), b, a)]);
    expect(summary.records).toMatchObject({ kept: 2, merged: 3, typeCompleted: 1 });
  });
});

describe('rejected records', () => {
  it('keep their file, position, reason and text', async () => {
    const records = await openRejected((await importAll([noisy])).source);
    expect(records.map(({ position }) => position)).toEqual([2, 3, 5]);
    expect(records[1]).toMatchObject({ file: 'noisy.jsonl', text: '{"user": xavier}' });
    expect(pageOfRejected(records, { offset: 2, limit: 2 })).toEqual({
      total: 3,
      records: [records[2]],
    });
    expect(pageOfRejected(records, { offset: 0, limit: 9, reason: 'No country' }).total).toBe(1);
    expect(await rejectedAsCsv(records.slice(2)).text()).toBe(
      'file,position,reason,record\r\nnoisy.jsonl,5,No country or reliability,"{""user"":""victor""}"\r\n',
    );
  });

  it('are all counted, while the first 10,000 are kept', async () => {
    const noise = (name: string) => jsonFile(name, Array(6000).fill({ user: name }));
    const { source, summary } = await importAll([noise('a'), noise('b'), noise('c')]);
    const records = await openRejected(source);
    expect(summary.records.rejected).toBe(18_000);
    expect(records).toHaveLength(10_000);
    expect(records.at(-1)).toMatchObject({ file: 'b', position: 4000 });
  });

  it('keep only the start of a very long text', async () => {
    const { source } = await importAll([jsonFile('a', [{ user: 'x'.repeat(50_000) }])]);
    expect((await openRejected(source))[0]!.text).toMatch(/^\{"user":"x{9991}…$/);
  });
});

describe('files that fail', () => {
  const problemOf = (files: File[]) => importAll(files).catch((error) => error.problem);

  it('do not stop the others, and keep their whole records', async () => {
    const cut = new File([JSON.stringify([simple('ada'), simple('bo')]).slice(0, -9)], 'cut.json');
    const result = await importAll([cut, webPage, jsonFile('good.json', [simple('cy')]), strange]);
    expect((await alertsOf(result)).map(({ user }) => user)).toEqual(['ada', 'cy']);
    expect(result.summary.files.map(({ failure }) => failure?.code)).toEqual([
      'cut-off',
      'web-page',
      undefined,
      'unrecognised-fields',
    ]);
    expect(result.unrecognised).toMatchObject({ name: 'strange.csv' });
  });

  it('give each cause when none can be read', async () => {
    expect(await problemOf([webPage, new File([], 'empty.json')])).toMatchObject({
      kind: 'nothing-readable',
      message: expect.stringMatching(/^None of the 2 files.*empty\.json/),
      files: [{ code: 'empty' }, { name: 'error.json', code: 'web-page' }],
    });
    expect(await problemOf([])).toMatchObject({ message: 'There are no files to read.' });
  });

  it('offer their fields for mapping when none is recognised', async () => {
    expect(await problemOf([strange])).toMatchObject({
      kind: 'unrecognised-fields',
      file: { name: 'strange.csv', columns: ['alpha', 'beta'], rows: [['1', 'zelda']] },
    });
    const settings = { mapping: { user: 'beta' }, required: [] };
    const result = await importAll([strange], { settings });
    expect(await alertsOf(result)).toEqual([{ user: 'zelda', type: 'other' }]);
    expect(result.summary.settings).toEqual(settings);
  });

  it('do not include a snapshot that is valid and empty', async () => {
    const result = await importAll([snapshot('quiet.json')]);
    expect(result.summary.records.read).toBe(0);
    expect(await alertsOf(result)).toEqual([]);
  });
});
