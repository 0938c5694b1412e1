import { describe, expect, test } from 'vitest';
import { ask, EVERYTHING, times } from './support.ts';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const every = (step, count, start) =>
  times(count, (index) => ({ time: Date.parse(start) + index * step }));
const onDay = (day, zone) => ({ filter: { dates: { from: day, to: day } }, zone });

describe('zones', () => {
  const year = ask(every(HOUR, 365 * 24, '2026-01-01T00:00Z'));

  test.each([
    ['America/New_York', '2026-03-08', 23, 2, 0],
    ['America/New_York', '2026-11-01', 25, 1, 2],
    ['Asia/Jerusalem', '2026-03-27', 23, 2, 0],
    ['America/Santiago', '2026-09-06', 23, 0, 0],
    ['Asia/Kathmandu', '2026-03-08', 24, 2, 1],
  ])('in %s, %s has %i hours', (zone, day, hours, oddHour, count) => {
    const { matched, timeline } = year.overview(onDay(day, zone));
    expect(matched).toBe(hours);
    expect(timeline.unit).toBe('hour');
    expect(timeline.buckets[oddHour]).toMatchObject({ from: day, hour: oddHour, count });
  });

  test('the clocks change at the very millisecond', () => {
    const change = Date.parse('2026-03-08T07:00Z');
    const { week } = ask([{ time: change - 1 }, { time: change }]).overview({
      filter: {},
      zone: 'America/New_York',
    });
    expect(week.hours.slice(0, 4)).toEqual([0, 1, 0, 1]);
  });

  test('a wall-clock time is not shifted', () => {
    const { week } = ask([{ time: '2026-01-31T23:30:00' }]).overview(
      onDay('2026-01-31', 'Asia/Tokyo'),
    );
    expect(week.grid[5][23]).toBe(1);
  });

  test('a date alone is not midnight', () => {
    const queries = ask([{ time: '2026-01-31' }]);
    const overview = queries.overview(onDay('2026-01-31', 'America/Los_Angeles'));
    expect(overview).toMatchObject({ matched: 1, withoutClockTime: 1, timeline: { unit: 'day' } });
    expect(overview.week.hours[0]).toBe(0);
    expect(overview.week.weekdays[5]).toBe(1);
    expect(queries.overview({ filter: { hour: [0] }, zone: 'UTC' }).matched).toBe(0);
  });

  test('a clock time has an hour and no day', () => {
    const overview = ask([{ time: '4:37:22' }]).overview({ filter: {}, zone: 'Asia/Tokyo' });
    expect(overview).toMatchObject({ timeline: null, strip: null, withoutDate: 1 });
    expect(overview.week.hours[4]).toBe(1);
  });
});

describe('the default zone', () => {
  const time = Date.parse('2026-01-31T23:30Z');
  const denver = { time, country: 'US', latitude: 39.74, longitude: -104.99 };

  test('is where most alerts are', async () => {
    const profile = await ask([{ time, latitude: 0, longitude: 0 }, denver, denver]).profile();
    expect(profile).toMatchObject({
      total: 3,
      jams: 0,
      fields: ['time', 'country', 'type', 'latitude', 'longitude'],
      time: { dates: true, hours: true, instants: true },
      days: { from: '2026-01-31', to: '2026-01-31' },
      bounds: { west: -104.99, south: 0, east: 0, north: 39.74 },
      defaultZone: 'America/Denver',
    });
  });

  test.each([
    ['IL', 'Asia/Jerusalem'],
    ['US', 'America/New_York'],
    ['ATLANTIS', 'UTC'],
  ])('without positions, %s is in %s', async (country, zone) => {
    const queries = ask([{ time, country: 'FR' }, ...times(2, () => ({ time, country }))]);
    expect((await queries.profile()).defaultZone).toBe(zone);
  });
});

describe('the timeline', () => {
  test.each([
    [3, 'hour', 72],
    [4, 'day', 4],
    [92, 'day', 92],
    [200, 'week', 29],
    [1000, 'month', 33],
    [4000, 'year', 11],
  ])('%i days are cut by the %s', (days, unit, buckets) => {
    const { timeline } = ask(every(DAY, days, '2026-01-01T12:00Z')).overview(EVERYTHING);
    expect([timeline.unit, timeline.buckets.length]).toEqual([unit, buckets]);
  });

  test('weeks start on Monday, and the first stops where the alerts do', () => {
    const { strip } = ask(every(DAY, 200, '2026-01-01T12:00Z')).overview(EVERYTHING);
    expect(strip.buckets.slice(0, 2)).toEqual([
      { from: '2026-01-01', to: '2026-01-04', count: 4 },
      { from: '2026-01-05', to: '2026-01-11', count: 7 },
    ]);
  });

  test('is not flattened by a few old alerts, unless their dates are chosen', () => {
    const queries = ask([
      ...every(90 * DAY, 3, '2019-01-01T00:00Z'),
      ...every(HOUR, 240, '2026-01-01T00:00Z'),
      { time: Date.parse('2031-01-01') },
    ]);
    const { timeline, strip } = queries.overview(EVERYTHING);
    expect(timeline).toMatchObject({ unit: 'day', before: 3, after: 1, buckets: { length: 10 } });
    expect(strip).toMatchObject({ before: 3, after: 1 });

    const chosen = queries.overview({ filter: { dates: { from: '2000-01-01' } }, zone: 'UTC' });
    expect(chosen.timeline).toMatchObject({ unit: 'month', before: 0, after: 1 });
  });

  test('folds the rarer types into the rest', () => {
    const alerts = times(9, (index) => ({ type: `type${index}`, time: '2026-01-01' }));
    const { timeline } = ask(alerts).overview(EVERYTHING);
    expect(timeline.types).toHaveLength(7);
    expect(timeline.buckets[0]).toMatchObject({ count: 9, rest: 2 });
  });
});

describe('the period before', () => {
  const queries = ask([
    { time: '2026-02-22', type: 'police' },
    { time: '2026-02-23', type: 'accident' },
    { time: '2026-02-24' },
    { time: '2026-02-28' },
    ...times(2, () => ({ time: '2026-03-03' })),
  ]);
  const compare = (dates) => queries.overview({ filter: { dates }, zone: 'UTC' }).comparison;

  test('is the same weekdays of the week before', () => {
    expect(compare({ from: '2026-03-02' })).toEqual({
      current: { from: '2026-03-02', to: '2026-03-03', count: 2, hours: 48, areDaysWhole: true },
      previous: { from: '2026-02-23', to: '2026-02-24', count: 2, hours: 48, areDaysWhole: true },
      basis: 'dates',
      types: [
        { type: 'jam', current: 2, previous: 1 },
        { type: 'accident', current: 0, previous: 1 },
      ],
    });
  });

  test('leaves out of both the days for which the dataset does not reach back far enough', () => {
    const { current, previous } = compare({ from: '2026-02-27', to: '2026-03-03' });
    expect([current.hours, previous.hours, current.count]).toEqual([72, 72, 2]);
  });

  test('needs dates that make a period', () => {
    expect(compare(undefined)).toBeNull();
    expect(compare({ from: 'soon' })).toBeNull();
    expect(compare({ from: '2026-03-03', to: '2026-03-01' })).toBeNull();
  });
});
