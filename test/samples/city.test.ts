import { groupBy, mean, sumBy, uniq, uniqBy } from 'es-toolkit';
import { describe, expect, it } from 'vitest';
import { importSamples } from '../../mocks/seed/import-samples.ts';
import { PLANTED_CHANGE } from '../../mocks/seed/samples/city/calendar.ts';
import { cityFeed } from '../../mocks/seed/samples/city/feed.ts';
import { buildRoads } from '../../mocks/seed/samples/city/roads.ts';
import { summaryOf } from '../../src/analysis/dataset/segments.ts';

const MINUTE = 60_000;
const text = cityFeed();
const snapshots = text
  .trimEnd()
  .split('\n')
  .map((line) => JSON.parse(line));
const rowsOf = (kind) =>
  snapshots.flatMap((each) => each[kind].map((row) => ({ ...row, seen: each.endTimeMillis })));
const sightings = rowsOf('alerts');
const alerts = uniqBy(sightings, ({ uuid }) => uuid);
const jams = rowsOf('jams');
const queues = jams.filter(({ level }) => level < 5);
const crashes = alerts.filter(({ type }) => type === 'ACCIDENT');

const clock = (time) => new Date(time + 120 * MINUTE);
const metresOf = (rows) => sumBy(rows, ({ length }) => length);

/** By the haversine formula, which the sample does not use. */
function distance(a, b) {
  const radians = Math.PI / 180;
  const half = (degrees) => Math.sin((degrees * radians) / 2) ** 2;
  const h = half(b.y - a.y) + Math.cos(a.y * radians) * Math.cos(b.y * radians) * half(b.x - a.x);
  return 2 * 6_371_009 * Math.asin(Math.sqrt(h));
}

it('is the same every time, says that it is synthetic, and is small enough for a first visit', () => {
  expect(cityFeed() === text).toBe(true);
  expect(uniq(snapshots.map(({ note }) => note))).toEqual(['Synthetic sample']);
  expect(text.length).toBeLessThan(5_500_000);
});

it('has a snapshot every 15 minutes for four weeks, but for two gaps', () => {
  const times = snapshots.map(({ endTimeMillis }) => endTimeMillis);
  const intervals = times.slice(1).map((time, at) => (time - times[at]) / MINUTE);
  expect(intervals.filter((minutes) => minutes !== 15)).toEqual([9.25 * 60, 27.25 * 60]);
  expect(uniq(times.map((time) => clock(time).getUTCDate()))).toHaveLength(28);
});

it('is imported whole', async () => {
  const { data } = (await importSamples()).find(({ fileName }) => fileName.endsWith('.jsonl'));
  const summary = summaryOf(data.segments);
  expect(summary.records).toMatchObject({
    read: sightings.length,
    rejected: 0,
    kept: alerts.length,
  });
  expect(summary.jams).toMatchObject({ rejected: 0, kept: jams.length });
});

describe('its jams', () => {
  it('run along the points of their own street, toward a few heads', () => {
    const key = (x, y) => `${Math.round(x * 1e5)},${Math.round(y * 1e5)};`;
    const roads = buildRoads().map(({ street, points }) => ({
      name: street.name,
      course: points.map(([x, y]) => key(x, y)).join(''),
    }));
    const astray = jams.filter(({ street, line }) => {
      const part = line.map(({ x, y }) => key(x, y)).join('');
      return !roads.some(({ name, course }) => name === street && course.includes(part));
    });
    expect(astray).toEqual([]);
    expect(uniqBy(queues, ({ line }) => JSON.stringify(line.at(-1))).length).toBeLessThan(45);
  });

  it('have a length, speed, delay and level that agree', () => {
    const freeFlows = { 1: 30, 2: 40, 3: 90, 6: 55 };
    const wrong = queues.filter(({ line, length, speed, speedKMH, delay, level, roadType }) => {
      const measured = sumBy(line.slice(1), (point, at) => distance(line[at], point));
      const freeFlow = freeFlows[roadType] / 3.6;
      return !(
        Math.abs(length / measured - 1) < 0.01 &&
        Math.abs(speedKMH - 3.6 * speed) < 1e-9 &&
        Math.abs(length / speed - length / freeFlow - delay) < 1 &&
        Math.abs(4.5 - level - (5 * speed) / freeFlow) <= 0.5
      );
    });
    expect(wrong).toEqual([]);
  });

  it('come into town in the morning and leave it in the evening', () => {
    const southboundShare = (hour) => {
      const rows = queues.filter(
        ({ street, seen }) => street === 'Namir Road' && clock(seen).getUTCHours() === hour,
      );
      return metresOf(rows.filter(({ line }) => line[0].y > line[1].y)) / metresOf(rows);
    };
    expect(southboundShare(8)).toBeGreaterThan(0.8);
    expect(southboundShare(17)).toBeLessThan(0.2);
  });

  it('are few at the weekend and many in the rain', () => {
    const on = (day) => metresOf(queues.filter(({ seen }) => clock(seen).getUTCDate() === day));
    const [dryTuesday, friday, rainyTuesday] = [3, 6, 10].map(on);
    expect(friday).toBeLessThan(dryTuesday / 4);
    expect(rainyTuesday).toBeGreaterThan(dryTuesday * 1.5);
  });

  it('include closures, each beside its alert', () => {
    const closed = sightings.filter(({ type }) => type === 'ROAD_CLOSED');
    const blocked = jams.filter(({ delay }) => delay === -1);
    expect(uniqBy(closed, ({ uuid }) => uuid)).toHaveLength(4);
    expect(blocked.map((jam) => [jam.blockingAlertUuid, jam.seen, jam.level])).toEqual(
      closed.map(({ uuid, seen }) => [uuid, seen, 5]),
    );
  });
});

describe('its alerts', () => {
  it('appear after they are reported, and stay as long as Waze keeps them', () => {
    expect(sightings.filter(({ pubMillis, seen }) => pubMillis > seen)).toEqual([]);
    const minutesInFeed = (subtype) => {
      const rows = sightings.filter((alert) => alert.subtype === subtype);
      return (
        15 * mean(Object.values(groupBy(rows, ({ uuid }) => uuid)).map(({ length }) => length))
      );
    };
    expect(minutesInFeed('ACCIDENT_MINOR') / 30).toBeCloseTo(1.05, 1);
    expect(minutesInFeed('HAZARD_ON_ROAD_POT_HOLE') / 240).toBeCloseTo(1, 1);
  });

  it('include crashes that several drivers report', () => {
    const isRepeat = (crash) =>
      crashes.some(
        ({ pubMillis, location, reportBy }) =>
          pubMillis < crash.pubMillis &&
          pubMillis > crash.pubMillis - 10 * MINUTE &&
          reportBy !== crash.reportBy &&
          distance(location, crash.location) < 150,
      );
    expect(crashes.filter(isRepeat).length).toBeGreaterThan(crashes.length / 5);
  });
});

it.each([
  ['queues', queues, metresOf],
  ['crashes', crashes, ({ length }) => length],
])('halves the %s on one street from the planted date, and not elsewhere', (_, rows, total) => {
  const change = (isChosen) => {
    const { before, after } = groupBy(rows.filter(isChosen), ({ seen }) =>
      seen < PLANTED_CHANGE.time ? 'before' : 'after',
    );
    return total(after) / total(before);
  };
  expect(change(({ street }) => street === PLANTED_CHANGE.street)).toBeLessThan(0.5);
  const elsewhere = change(({ street }) => street !== PLANTED_CHANGE.street);
  expect(Math.abs(elsewhere - 1)).toBeLessThan(0.15);
  expect(clock(PLANTED_CHANGE.time)).toEqual(new Date(PLANTED_CHANGE.date));
});
