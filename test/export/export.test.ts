import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { storeTables } from '../../src/analysis/engine/stored/whole-table.ts';
import { toCsv } from '../../src/analysis/export/csv.ts';
import { openQueries } from '../../src/analysis/queries/query-table.ts';
import { anyAlerts, ask, EVERYTHING, exported, times } from '../query/support.ts';
import { tableOf } from '../table/table-of.ts';
import { importAll } from '../import/support.ts';
import { sourceOfWhole } from '../table/support.ts';

const FORMATS = ['csv', 'json', 'geojson'];
const AWKWARD = ['=1+1', "'quoted", "'=x", '-5', '@a', 'null', 'NA', '007', 'a,"b"\r\nc;d', 'דנה'];

const textOf = async (blob) => Buffer.from(await blob.arrayBuffer()).toString();
const allAlerts = (queries) => queries.page({ ...EVERYTHING, offset: 0, limit: 1000 }).rows;

async function dropBack(blob) {
  const { source } = await importAll([new File([blob], 'export')]);
  return await openQueries(source);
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

test('the order is the table’s, also from one piece of the file to the next', async () => {
  const queries = ask(times(10_050, (index) => ({ thumbsUp: (index * 7) % 10_050 })));
  const sort = { field: 'thumbsUp', descending: true };
  const blob = await exported(queries, { ...EVERYTHING, sort, format: 'json' });
  expect(JSON.parse(await blob.text()).map(({ thumbs_up }) => thumbs_up)).toEqual(
    times(10_050, (index) => 10_049 - index),
  );
});

test('the released columns stay in their places, and the local time comes last', async () => {
  const released =
    'uuid,time,country_iso,city,street,type,subtype,reliability,confidence,thumbs_up,sightings,reporter,description,latitude,longitude,road_type,heading,reporter_rating,by_agency,first_seen,last_seen,in_last_snapshot';
  const queries = ask([{ type: 'accident', time: 1769875836250, latitude: 1, longitude: 1 }]);
  const header = async (filter) =>
    (await (await exported(queries, { filter, zone: 'UTC', format: 'csv' })).text()).match(
      /uuid.*/,
    )[0];
  expect(await header({})).toBe(`${released},local_time`);
  expect(await header({ incidents: { metres: 500, minutes: 60 } })).toBe(
    `${released},reports,local_time`,
  );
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

  test('has each time on the zone’s clocks, and is read back without a word of them', async () => {
    const localTimes = [
      [Date.parse('2026-03-08T02:30:15.250Z'), '2026-03-07 21:30:15'],
      [Date.parse('2026-03-08T06:59:59Z'), '2026-03-08 01:59:59'],
      [Date.parse('2026-03-08T07:00:00Z'), '2026-03-08 03:00:00'],
      ['2026-03-08T02:30:00', '2026-03-08 02:30:00'],
      ['2026-03-08', '2026-03-08'],
      ['07:10:00', '07:10:00'],
      [undefined, null],
    ];
    const original = ask(localTimes.map(([time]) => ({ time })));
    const blob = await exported(original, { filter: {}, zone: 'America/New_York', format });
    const text = await blob.text();
    const written = {
      csv: () =>
        text
          .split('\r\n')
          .slice(1, -1)
          .map((line) => line.split(',').at(-1) || null),
      json: () => JSON.parse(text).map(({ local_time }) => local_time),
      geojson: () => JSON.parse(text).features.map(({ properties }) => properties.local_time),
    };
    expect(written[format]()).toEqual(localTimes.map(([, local]) => local));

    const { source, summary } = await importAll([new File([blob], 'export')]);
    expect(allAlerts(await openQueries(source))).toEqual(allAlerts(original));
    expect(JSON.stringify(summary.notices)).not.toMatch(/unused|local_time/);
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
    const queries = await openQueries(sourceOfWhole({ columns }));
    const text = await (await exported(queries, { ...EVERYTHING, format })).text();
    expect(text).toContain('Reporter 1');
    expect(text).not.toContain('ada');
    expect(
      queries.options({ ...EVERYTHING, dimension: 'reporter', search: 'ada' }).options,
    ).toEqual([]);
  });
});
