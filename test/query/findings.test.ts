import { describe, expect, test } from 'vitest';
import { openQueries } from '../../src/analysis/queries/query-table.ts';
import { datasetName } from '../../src/features/import/files/dataset-name.ts';
import { importAll, jsonFile, partner } from '../import/support.ts';
import { ask, EVERYTHING, times } from './support.ts';

const HOUR = 3_600_000;
const MONDAY = Date.UTC(2026, 0, 5);
const NOTHING = {
  crashSpot: null,
  busiestHour: null,
  bottleneck: null,
  busiestRoad: null,
  unusualDay: null,
  weekendRatio: null,
};

/** `countAt` gives the alerts of each hour of each day. */
const feed = (days, countAt) =>
  times(days * 24, (at) =>
    times(countAt(Math.floor(at / 24), at % 24), () => ({ time: MONDAY + at * HOUR })),
  ).flat();

describe('findings', () => {
  test('are none for an even feed, or for a handful of alerts', async () => {
    expect(await ask(feed(28, () => 3)).findings(EVERYTHING)).toEqual(NOTHING);
    expect(await ask(feed(3, (_, hour) => (hour === 8 ? 4 : 0))).findings(EVERYTHING)).toEqual(
      NOTHING,
    );
  });

  test('name the busiest hour, and a day that is unlike its weekday', async () => {
    const queries = ask(
      feed(29, (day, hour) => (hour === 17 ? 9 : 2) * (day === 9 ? 2 : day % 7 > 4 ? 0 : 1)),
    );
    expect(await queries.findings(EVERYTHING)).toMatchObject({
      busiestHour: { hour: 17 },
      unusualDay: { day: '2026-01-14', count: 110, usualCount: 55, otherDays: 3 },
    });
  });

  test('compare the busiest hour of a daytime feed with the daytime, and weekends with workdays', async () => {
    const byDay = (day, hour) =>
      (hour < 7 || hour > 18 ? 0 : hour === 17 ? 16 : 4) * (day % 7 > 4 ? 1 : 2);
    expect(await ask(feed(14, byDay)).findings(EVERYTHING)).toMatchObject({
      busiestHour: { hour: 17, from: 7, to: 19, usualRate: expect.closeTo(5 * (12 / 7)) },
      weekendRatio: 0.5,
    });
  });

  test('count each crash once, and leave out a notice that is posted day after day', async () => {
    const crash = (street, latitude, hours) => ({
      type: 'accident',
      street,
      longitude: 9.12345,
      latitude,
      time: MONDAY + hours * HOUR,
    });
    const queries = ask([
      ...times(9, (day) => crash('Notice Rd', 51, day * 24)),
      ...times(8, (at) => crash('Pile-up Rd', 52 + at / 1e5, at / 60)),
      ...times(3, (day) => crash('Elm St', 50 + day / 1e5, day * 24)),
    ]);
    expect((await queries.findings(EVERYTHING)).crashSpot).toMatchObject({
      street: 'Elm St',
      count: 3,
      ties: 0,
    });
    const { roads, matched } = await queries.overview({
      filter: { type: ['accident'] },
      zone: 'UTC',
    });
    expect([matched, roads.repeatedNotices, roads.top[0].street]).toEqual([20, 9, 'Pile-up Rd']);
    expect([0, 9].map((row) => queries.alert(row).isRepeatedNotice)).toEqual([true, false]);
  });

  test('take no coarse position for a repeated notice', () => {
    const crashes = times(5, (day) => ({
      type: 'accident',
      longitude: 9.123,
      latitude: 50.5,
      time: MONDAY + day * 24 * HOUR,
    }));
    expect(ask(crashes).alert(0).isRepeatedNotice).toBe(false);
  });

  test('do not take a quiet day for a finding where it may be a gap', async () => {
    const queries = ask(feed(29, (day) => (day === 9 ? 0 : 5)));
    expect((await queries.findings(EVERYTHING)).unusualDay).toBeNull();
  });

  test('name a crash spot of three or more, unless the filter has no accidents', async () => {
    const crash = { type: 'accident', street: 'Elm St', longitude: 9, latitude: 50 };
    const spotOf = async (count, filter = {}) =>
      (await ask(times(count, () => crash)).findings({ filter, zone: 'UTC' })).crashSpot;
    expect(await spotOf(3)).toMatchObject({ street: 'Elm St', count: 3 });
    expect([await spotOf(2), await spotOf(3, { type: ['jam'] })]).toEqual([null, null]);
  });
});

test('the time chart opens on the collected days, without a trickle of older alerts', () => {
  const alerts = feed(30, (day, hour) => (day >= 20 ? 10 : Number(hour === 0)));
  const { timeline } = ask(alerts).overview(EVERYTHING);
  expect([timeline.buckets[0].from, timeline.buckets.length, timeline.before]).toEqual([
    '2026-01-25',
    10,
    20,
  ]);
});

describe('a series of snapshots', () => {
  const location = { x: -77.03, y: -12.05 };
  const alert = (id) => partner(id, { country: 'PE', city: 'Lima', location, pubMillis: MONDAY });
  const jam = (uuid) => ({
    uuid,
    length: 100,
    line: [location, { x: -77.03, y: -12.05 + uuid / 1e3 }],
  });
  const files = [['a'], ['a', 'b', 'c'], ['c']].map((ids, at) =>
    jsonFile(`${1000 + at}.json`, {
      alerts: ids.map(alert),
      jams: [jam(at + 1)],
      endTimeMillis: MONDAY + (12 + 12 * at) * HOUR,
    }),
  );

  test('can be stepped through, each with what it held', async () => {
    const queries = await openQueries((await importAll(files)).source);
    const { snapshotTimes, bounds } = await queries.profile();
    const steps = Array.from(snapshotTimes, (snapshot) => ({ ...EVERYTHING, snapshot }));
    expect(steps.map((step) => queries.map({ ...step, bounds, zoom: 9 }).inView)).toEqual([
      1, 3, 1,
    ]);
    expect((await queries.roads(steps[1])).queues.extent.north).toBeCloseTo(-12.048, 6);
  });

  test('is named after its place and dates, unless its folder has a name', async () => {
    const { outline } = (await importAll(files)).summary;
    const names = files.map(({ name }) => name);
    expect(datasetName(names, outline)).toMatch(/^Lima, 5\s*–\s*6 Jan 2026$/);
    expect(datasetName(['1543579738.json'], outline)).toMatch(/^Lima, /);
    expect(
      datasetName(
        names.map((name) => `ליל/${name}`),
        outline,
      ),
    ).toBe('ליל');
  });
});

test.each([
  [['US Erie, PA', 'US York, PA', 'US Troy, PA', 'US Avon, PA'], 'PA, United States'],
  [['FR Nice', 'FR Lyon', 'FR Metz', 'FR Pau'], 'France'],
  [['FR Nice', 'IT Rome', 'BR Natal'], '3 countries'],
])('a dataset of %j is placed in %s', async (places, place) => {
  const alerts = places.map((each) =>
    partner(each, { country: each.slice(0, 2), city: each.slice(3) }),
  );
  expect((await importAll([jsonFile('a', alerts)])).summary.outline.place).toBe(place);
});
