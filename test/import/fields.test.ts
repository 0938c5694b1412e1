import { describe, expect, it } from 'vitest';
import { openQueries } from '../../src/analysis/queries/query-table.ts';
import { ALERT_FIELD_LIST } from '../../src/feeds/fields/alert-fields.ts';
import { enumerateWaze, mergeRepeats } from '../../src/waze/index.ts';
import { exported } from '../query/support.ts';
import { alertsOf, importAll, jsonFile, partner, snapshot } from './support.ts';

/** Two values that any field of the kind can have, the lower first. */
const VALUES = {
  id: ['a', '5f0c1d52-7a41-4e0b-9a77-0c3a1b2d4e6f'],
  text: ['FR', 'US'],
  number: [2, 5],
  boolean: [false, true],
  time: [1_767_258_000_000, 1_767_258_060_000],
  position: [
    { x: 34.8, y: 32.1 },
    { x: -71.65, y: -35.42 },
  ],
};

/** What the field is after three sightings: with the higher value, with none, and with the lower. */
const MERGED = {
  first: ([, high]) => high,
  highest: ([, high]) => high,
  lowest: ([low]) => low,
  sum: ([low, high]) => high + 1 + low,
};

const scope = { filter: {}, zone: 'UTC' };

describe.each(ALERT_FIELD_LIST)('the field $name', ({ name, kind, names, property, merge }) => {
  const valueIn = (alert) =>
    kind === 'position' ? { x: alert.longitude, y: alert.latitude } : alert[property];
  // Some texts are put in lower case.
  const loosely = (value) => JSON.stringify(value)?.toUpperCase();
  const [low, high] = VALUES[kind];
  const column = names.split(' ').at(-1);
  const settings = { required: [], mapping: { [property]: column } };
  const record = (value) => ({ uuid: 'a', type: 'JAM', [column]: value });

  it.each(['csv', 'json', 'geojson'])(
    'is read, stored, listed, exported as %s and read again',
    async (format) => {
      const first = await importAll([jsonFile('feed', [record(high)])], { settings });
      const alerts = await alertsOf(first);
      expect(loosely(valueIn(alerts[0]))).toBe(loosely(high));
      expect(first.summary.filled[name]).toBe(1);

      const queries = await openQueries(first.source);
      const cell = kind === 'position' ? 'latitude' : name;
      const sort = { field: cell, descending: true };
      expect((await queries.profile()).fields).toContain(cell);
      expect(queries.page({ ...scope, sort, offset: 0, limit: 1 }).rows[0][cell]).not.toBeNull();

      const file = new File([await exported(queries, { ...scope, format })], 'export');
      expect(await alertsOf(await importAll([file]))).toEqual(alerts);
    },
  );

  if (kind === 'id') return;
  it('is merged by its rule, in the table and in the library', async () => {
    const file = jsonFile('feed', [high, null, low].map(record));
    const [inTable] = await alertsOf(await importAll([file], { settings }));
    const inLibrary = mergeRepeats(await enumerateWaze(file, settings)).first();
    const expected = loosely(MERGED[merge]([low, high]));
    expect([inTable, inLibrary].map(valueIn).map(loosely)).toEqual([expected, expected]);
  });
});

it.each([
  [{ roadType: 3 }, { roadType: 'freeway' }],
  [{ roadType: '2.0' }, { roadType: 'primary street' }],
  [{ roadType: 23 }, { roadType: 'type 23' }],
  [{ magvar: 44 }, { heading: 44 }],
  [{ magvar: -168 }, { heading: 192 }],
  [{ reportRating: 0 }, { reporterRating: 0 }],
  [{ reportByMunicipalityUser: 'false' }, { byAgency: false }],
  [{ reportByMunicipalityUser: true }, { byAgency: true }],
])("reads Waze's %j as %j", async (written, read) => {
  expect(await alertsOf(await importAll([snapshot('a', partner('a', written))]))).toMatchObject([
    read,
  ]);
});

it('leaves out a heading or an agency mark that makes no sense, and says so', async () => {
  const alert = partner('a', { magvar: 999, reportByMunicipalityUser: 'perhaps' });
  const { summary } = await importAll([snapshot('a', alert)]);
  expect(summary.notices.at(-1)).toMatchObject({
    code: 'unreadable-value',
    details: ['heading', 'byAgency'],
  });
});
