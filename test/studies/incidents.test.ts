import fc from 'fast-check';
import { expect, test } from 'vitest';
import { metresBetween } from '../../src/feeds/values/line.ts';
import { at, MINUTE } from '../congestion/support.ts';
import { ask, EVERYTHING, exported, maybe } from '../query/support.ts';

const RULE = { metres: 500, minutes: 60 };
const counting = (incidents = RULE, more = {}) => ({
  ...EVERYTHING,
  filter: { incidents, ...more },
});
const rowsOf = (queries, scope) => queries.page({ ...scope, offset: 0, limit: 500 }).rows;

/** Every pair is tried. Gives each group's rows, the earliest first. */
function groupsOf(alerts, { metres, minutes }) {
  const areLinked = (a, b) =>
    a.type === 'accident' &&
    b.type === 'accident' &&
    Math.abs(a.time - b.time) <= minutes * MINUTE &&
    metresBetween(a.longitude, a.latitude, b.longitude, b.latitude) <= metres;
  const left = new Set(alerts.keys());
  return Array.from(left, (first) => {
    const group = [first];
    left.delete(first);
    for (const member of group) {
      for (const other of left)
        if (areLinked(alerts[member], alerts[other]) && left.delete(other)) group.push(other);
    }
    return group.sort((a, b) => alerts[a].time - alerts[b].time || a - b);
  });
}

test.each([
  ['on the equator', 0, 0],
  ['in the far north', 20, 78],
  ['across the date line', 180, -17],
])('incidents are the groups that trying every pair gives, %s', (_, x, y) => {
  const offset = fc.integer({ min: -150, max: 150 }).map((steps) => steps / 10_000);
  const anyAlert = fc
    .record({
      type: fc.constantFrom('accident', 'accident', 'accident', 'jam'),
      time: maybe(fc.integer({ min: 0, max: 300 }).map(at), 10),
      place: maybe(fc.tuple(offset, offset), 10),
    })
    .map(({ place, ...rest }) => ({
      ...rest,
      ...(place && {
        longitude: ((x + place[0] + 540) % 360) - 180,
        latitude: y + place[1] + 1e-5,
      }),
    }));
  const anyRule = fc.record({
    metres: fc.constantFrom(40, 500, 2000),
    minutes: fc.constantFrom(1, 60, 200),
  });
  fc.assert(
    fc.property(fc.array(anyAlert, { maxLength: 80, size: 'max' }), anyRule, (alerts, rule) => {
      const queries = ask(alerts);
      const found = rowsOf(queries, counting(rule)).map(({ row }) =>
        queries.reports({ row, rule }).map((each) => each.row),
      );
      expect(found).toEqual(groupsOf(alerts, rule).sort((a, b) => a[0] - b[0]));
    }),
    { numRuns: 50 },
  );
});

const crash = (minutes, rest = {}) => ({
  type: 'accident',
  time: at(minutes),
  longitude: 10,
  latitude: 1,
  ...rest,
});

test('panels, hot spots and exports count a crash once, by its first report', async () => {
  const queries = ask([
    crash(50, { street: 'Oak' }),
    crash(0, { street: 'Elm' }),
    crash(100),
    crash(500),
  ]);
  expect(queries.overview(counting()).types.top).toMatchObject([{ type: 'accident', count: 2 }]);
  expect(queries.hotSpots({ ...counting(), radius: 50 }).spots).toMatchObject([{ count: 2 }]);
  const file = await exported(queries, { ...counting(), format: 'json' });
  expect(JSON.parse(await file.text())).toMatchObject([
    { street: 'Elm', reports: 3 },
    { reports: 1 },
  ]);
  expect(rowsOf(queries, counting(RULE, { street: ['Oak'] }))).toEqual([]);
  expect(rowsOf(queries, EVERYTHING)).toHaveLength(4);
});

test('reports with a date but no clock time are incidents of their own', () => {
  const dated = crash(0, { time: '2026-01-05' });
  expect(rowsOf(ask([dated, dated]), counting())).toHaveLength(2);
});

test('a pothole’s hot spot gives the number of days on which it was reported', () => {
  const pothole = (minutes) =>
    crash(minutes, { type: 'hazard', subtype: 'HAZARD_ON_ROAD_POT_HOLE' });
  const { spots } = ask([0, 5, 1440, 5000].map(pothole)).hotSpots({ ...EVERYTHING, radius: 50 });
  expect(spots).toMatchObject([{ count: 4, potholes: { days: 3 } }]);
});

test('two crowds of reports stay apart until one report reaches both', () => {
  const north = (metres) => metres / metresBetween(0, 0, 0, 1);
  const report = (index, metres) => ({
    type: 'accident',
    time: at(index / 100),
    longitude: north(index % 7),
    latitude: north(metres),
  });
  const crowds = Array.from({ length: 400 }, (_, index) =>
    report(index, index % 2 ? 502 + (index % 50) : -(index % 30)),
  );
  expect(rowsOf(ask(crowds), counting())).toHaveLength(2);
  expect(rowsOf(ask([...crowds, report(400, 4)]), counting())).toHaveLength(1);
});
