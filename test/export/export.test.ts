import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toCsv } from '../../src/analysis/export/csv.ts';
import { importFiles } from '../../src/analysis/import/import-files.ts';
import { openQueries } from '../../src/analysis/query/query-table.ts';
import { storeTables } from '../../src/analysis/stored/layout.ts';
import { anyAlerts, ask, EVERYTHING, exported, times } from '../query/support.ts';
import { tableOf } from '../table/table-of.ts';

const FORMATS = ['csv', 'json', 'geojson'];
const AWKWARD = ['=1+1', "'quoted", "'=x", '-5', '@a', 'null', 'NA', '007', 'a,"b"\r\nc;d', 'דנה'];

const textOf = async (blob) => Buffer.from(await blob.arrayBuffer()).toString();
const allAlerts = (queries) => queries.page({ ...EVERYTHING, offset: 0, limit: 1000 }).rows;

async function dropBack(blob) {
  const { stored } = await importFiles([new File([blob], 'export')]);
  return await openQueries(stored);
}

test('a CSV has a byte-order mark and CRLF, and no text runs as a formula', async () => {
  const cells = [
    ['=A1', -5],
    ['+1', null],
    ["'a", 'say "שלום", twice'],
    ['\t@x', '-'],
  ];
  expect(await textOf(toCsv(['@name', 'n'], cells))).toBe(
    `\uFEFF'@name,n\r\n'=A1,-5\r\n'+1,\r\n''a,"say ""שלום"", twice"\r\n"'\t'@x",'-\r\n`,
  );
});

test('no formula starts where a spreadsheet with another separator would start a cell', async () => {
  const streets = ['Rue;=1+1;', 'a\n+1', 'a;"@x', '＝1', "a;'=1", "a;'b", 'a; -b'];
  const blob = await exported(ask(streets.map((street) => ({ street }))), {
    ...EVERYTHING,
    format: 'csv',
  });
  expect(await blob.text()).not.toMatch(/[;\n][" ]*[=+\-@]|,＝/);
  const { rows } = (await dropBack(blob)).page({ ...EVERYTHING, offset: 0, limit: 10 });
  expect(rows.map(({ street }) => street)).toEqual(streets);
});

test('GeoJSON has the longitude first, and only the alerts that pass', async () => {
  const queries = ask([{ type: 'police' }, { longitude: 34.8, latitude: 32.1 }, {}]);
  const blob = await exported(queries, {
    filter: { type: ['jam'] },
    zone: 'UTC',
    format: 'geojson',
  });
  expect(JSON.parse(await blob.text()).features.map(({ geometry }) => geometry)).toEqual([
    { type: 'Point', coordinates: [34.8, 32.1] },
    null,
  ]);
});

test.each([0, 20_001])('JSON of %i alerts is whole', async (count) => {
  const blob = await exported(ask(times(count, () => ({}))), { ...EVERYTHING, format: 'json' });
  expect(JSON.parse(await blob.text())).toHaveLength(count);
});

describe.each(FORMATS)('%s', (format) => {
  test('dropped back in, gives the same alerts and the same answers', async () => {
    const someAlerts = anyAlerts(AWKWARD).filter(({ length }) => length > 0);
    await fc.assert(
      fc.asyncProperty(someAlerts, async (alerts) => {
        const original = ask(alerts);
        const copy = await dropBack(await exported(original, { ...EVERYTHING, format }));
        expect(allAlerts(copy)).toEqual(allAlerts(original));
        expect(copy.overview(EVERYTHING)).toEqual(original.overview(EVERYTHING));
      }),
      { numRuns: 15 },
    );
  });

  test('keeps every field, and reads country codes as ISO', async () => {
    const original = ask(
      AWKWARD.map((text, index) => ({
        id: `${text}-${index}`,
        time: 1769875836250,
        country: 'ES',
        street: text,
        city: text,
        description: text,
        confidence: 0,
        thumbsUp: 3,
        sightings: index + 1,
        longitude: -3.7037902,
        latitude: 1e-7,
      })),
    );
    const copy = await dropBack(await exported(original, { ...EVERYTHING, format }));
    expect(allAlerts(copy)).toEqual(allAlerts(original));
  });

  test('gives no name back when the names were withheld', async () => {
    const { columns } = storeTables(
      { alerts: tableOf([{ type: 'jam', user: 'ada' }]), jams: null, snapshots: null },
      [],
    );
    const queries = await openQueries({ columns });
    const text = await (await exported(queries, { ...EVERYTHING, format })).text();
    expect(text).toContain('Reporter 1');
    expect(text).not.toContain('ada');
    expect(
      queries.options({ ...EVERYTHING, dimension: 'reporter', search: 'ada' }).options,
    ).toEqual([]);
  });
});
