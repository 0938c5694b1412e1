import { expect, test } from 'vitest';
import { alertsOf, importAll } from './support.ts';

const table = (name, text) => new File([text], name);
const COLUMNS = ['orszag', 'pont', 'ki'];
const settings = {
  mapping: { country: 'orszag', reliability: 'pont', user: 'ki' },
  defaultType: 'police',
};
const first = () =>
  importAll([table('a.csv', 'orszag,pont,ki\nHU,8,a\n'), table('b.csv', 'x,y\n1,2\n')], {
    byColumns: [{ columns: COLUMNS, settings }],
  });

test('settings for some columns reach only the files that have them', async () => {
  const { summary } = await first();
  expect(summary.settings).toEqual({});
  expect(summary.fileSettings).toEqual([settings]);
  expect(summary.files).toMatchObject([
    { settings: 0, kept: 1 },
    { failure: { code: 'unrecognised-fields' } },
  ]);
  expect(summary.files[1]).not.toHaveProperty('settings');
});

test('an added file takes the settings of a like one, but not its type of alert', async () => {
  const added = await importAll(
    [
      table('c.csv', 'ki,pont,orszag\nc,4,HU\n'),
      table('d.csv', 'country,reliability,user\nIL,5,d\nIL,5,\n'),
    ],
    { base: await first() },
  );
  expect(await alertsOf(added)).toMatchObject([
    { user: 'a', type: 'police' },
    { user: 'c', reliability: 4, type: 'other' },
    { user: 'd' },
  ]);
  expect(added.summary.rejectedByReason).toEqual([{ reason: 'No user', count: 1 }]);
});

test('columns that are only numbered pass nothing on', async () => {
  const columns = ['Column 1', 'Column 2', 'Column 3'];
  const mapping = { country: 'Column 1', reliability: 'Column 2', user: 'Column 3' };
  const base = await importAll([table('a.csv', 'HU,8,a\nHU,7,b\n')], {
    byColumns: [{ columns, settings: { mapping } }],
  });
  expect(base.summary.records.kept).toBe(2);
  const adding = importAll([table('b.csv', 'c,8,HU\nd,7,HU\n')], { base });
  await expect(adding).rejects.toMatchObject({ problem: { kind: 'unrecognised-fields' } });
});
