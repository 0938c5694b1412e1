import fc from 'fast-check';
import { expect, it } from 'vitest';
import { partner } from '../import/support.ts';
import { maybe } from '../query/support.ts';
import { at, filesOf, jam, point, queriesOn, snapshotAt } from './support.ts';

const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);
const near = (value) => (value === null ? null : expect.closeTo(value, 6));

/** What each snapshot stands for, in hours, worked out as the manual words it. */
function weightsOf(minutes: number[]): number[] {
  const intervals = minutes.slice(1).map((each, index) => each - minutes[index]);
  const usual = intervals.map((_, index) => {
    const around = intervals.slice(Math.max(index - 7, 0), index + 8).sort((a, b) => a - b);
    return Math.min(around[Math.ceil(around.length / 2) - 1], 60);
  });
  const half = (index) => {
    const [interval, length] = [intervals[index], usual[index] ?? usual.at(index < 0 ? 0 : -1)];
    return (
      (interval === undefined || (interval > 2.5 * length && interval > 10) ? length : interval) / 2
    );
  };
  return minutes.map((_, index) => (half(index - 1) + half(index)) / 60);
}

function median(pairs: [value: number, weight: number][]) {
  const atOrBelow = (value) =>
    sum(pairs.filter(([other]) => other <= value).map(([, weight]) => weight));
  return Math.min(
    ...pairs
      .map(([value]) => value)
      .filter((value) => atOrBelow(value) >= atOrBelow(Infinity) / 2 - 1e-9),
  );
}

const anyJam = fc.record({
  street: fc.constantFrom('Elm St', 'Oak St', 'Ash St'),
  length: fc.integer({ min: 1, max: 3000 }),
  delay: fc.constantFrom(-1, 0, 30, 60, 300, 301),
  speedKMH: fc.constantFrom(0, 4.5, 20),
  level: fc.integer({ min: 0, max: 5 }),
  line: fc
    .tuple(fc.nat(4), fc.constantFrom(2, 3, 4, 33, 70), fc.boolean())
    .map(([from, length, isBack]) => {
      const points = Array.from({ length }, (_, step) => point(from + step));
      return isBack ? points.reverse() : points;
    }),
});
const anySeries = fc.uniqueArray(
  fc.record({
    minutes: fc.oneof(fc.nat(30), fc.nat(3000)),
    jams: fc
      .array(anyJam, { maxLength: 5 })
      .map((jams) => jams.map((each, uuid) => jam(uuid, each))),
  }),
  { minLength: 2, maxLength: 24, selector: ({ minutes }) => minutes },
);
const anyFilter = fc.record({
  level: maybe(fc.subarray([0, 1, 2, 3, 4], { minLength: 1 }), 2),
  weekday: maybe(fc.subarray([1, 2, 3], { minLength: 1 }), 2),
  type: maybe(fc.constant(['police']), 2),
});

it('gives the figures that a plain calculation over arrays gives', async () => {
  const property = fc.asyncProperty(anySeries, anyFilter, async (series, filter) => {
    fc.pre(series.some(({ jams }) => jams.length > 0));
    const sorted = series.toSorted((a, b) => a.minutes - b.minutes);
    const weights = weightsOf(sorted.map(({ minutes }) => minutes));
    const isQueue = ({ delay, level }) =>
      delay !== -1 && level !== 5 && (filter.level?.includes(level) ?? true);
    const chosen = sorted
      .map(({ minutes, jams }, index) => ({
        minutes,
        hours: weights[index],
        jams: jams.filter(isQueue),
      }))
      .filter(({ minutes }) => filter.weekday?.includes(new Date(at(minutes)).getUTCDay()) ?? true);
    const observed = sum(chosen.map(({ hours }) => hours));
    const rows = chosen.flatMap(({ jams, hours }) => jams.map((each) => ({ ...each, hours })));
    const kmHours = (some) => sum(some.map(({ length, hours }) => (length * hours) / 1000));
    const shareWith = (test) =>
      sum(chosen.filter(({ jams }) => jams.some(test)).map(({ hours }) => hours)) / observed;
    const piecesOf = ({ line }) => line.slice(1).map(({ x }, index) => `${line[index].x} ${x}`);

    const queries = await queriesOn(
      filesOf(...series.map(({ minutes, jams }) => snapshotAt(minutes, { jams }))),
    );
    const totals = await queries.congestion({ filter, zone: 'UTC' });
    const result = { ...totals, ...(await queries.congestionDetails({ filter, zone: 'UTC' })) };
    expect(result.roads).toMatchObject(totals.roads);
    expect(result).toMatchObject({
      matched: rows.length,
      km: near(sum(rows.map(({ length }) => length / 1000))),
      kmHours: near(kmHours(rows)),
      observedHours: near(observed),
      averageQueueKm: near(observed ? kmHours(rows) / observed : null),
    });
    expect(result.roads.map(({ street }) => street).sort()).toEqual(
      [...new Set(rows.map(({ street }) => street))].sort(),
    );
    result.roads.forEach((ranked, rank) => {
      const own = rows.filter(({ street }) => street === ranked.street);
      expect(ranked).toMatchObject({
        kmHours: near(kmHours(own)),
        share: near(shareWith(({ street }) => street === ranked.street)),
        longestKm: Math.max(...own.map(({ length }) => length)) / 1000,
        delaySeconds: median(own.map(({ delay, hours }) => [delay, hours])),
        speedKmh: median(own.map(({ speedKMH, hours }) => [speedKMH, hours])),
      });
      expect(ranked.kmHours).toBeLessThanOrEqual(
        (result.roads[rank - 1]?.kmHours ?? Infinity) + 1e-9,
      );
    });
    expect(sum(result.bottlenecks.map((each) => each.kmHours))).toEqual(near(kmHours(rows)));

    const { points, shares } = (await queries.roads({ filter, zone: 'UTC' })).queues;
    expect(
      Object.fromEntries(
        Array.from(shares, (share, piece) => [
          `${points[piece * 4]} ${points[piece * 4 + 2]}`,
          share,
        ]),
      ),
    ).toEqual(
      Object.fromEntries(
        rows
          .flatMap(piecesOf)
          .map((piece) => [piece, near(shareWith((each) => piecesOf(each).includes(piece)))]),
      ),
    );
  });
  await fc.assert(property, { numRuns: 150 });
});

it('joins the heads that lie within 50 metres and point the same way', async () => {
  // A thousandth of a degree is 111 metres here.
  const heads = [
    [point(-5), point(0)],
    [point(-5), point(0.4)],
    [point(-5), point(0.6)],
    [point(5), point(0)],
  ];
  const jams = heads.map((line, uuid) => jam(uuid, { line, length: 1000 - 100 * uuid }));
  const queries = await queriesOn(
    filesOf(snapshotAt(0, { jams }), snapshotAt(60, { jams: jams.slice(0, 1) })),
  );
  expect((await queries.congestionDetails({ filter: {}, zone: 'UTC' })).bottlenecks).toMatchObject([
    { longitude: 10, heading: 90, kmHours: near(2.9), longestKm: 1, share: 1, worstHours: [8, 9] },
    { heading: 90, kmHours: near(0.8), share: 0.5 },
    { heading: 270, kmHours: near(0.7) },
  ]);
});

it('averages the queue over time and by hour, and leaves unobserved hours empty', async () => {
  const series = [
    [0, 1000],
    [10, 3000],
    [20, 2000],
    [180, 500],
  ].map(([minutes, length]) => snapshotAt(minutes, { jams: [jam(1, { length })] }));
  const { patterns } = await (
    await queriesOn(filesOf(...series))
  ).congestion({ filter: {}, zone: 'Europe/Paris' });
  expect(patterns.week.km[0].slice(8, 13)).toEqual([null, near(2), null, null, near(0.5)]);
  expect([patterns.days, patterns.byDay.km]).toEqual([['2026-01-05'], [patterns.week.km[0]]]);
  expect(patterns.series).toMatchObject({
    gaps: [[at(80), at(240)]],
    points: [1, 3, 2, 0.5].map((km) => ({ km: near(km) })),
  });
});

it('exports the roads as GeoJSON, with the closures apart', async () => {
  const closed = jam(2, { level: 5, street: 'Oak St', line: [point(3), point(4)] });
  const queries = await queriesOn(
    filesOf(snapshotAt(0, { jams: [jam(1), closed] }), snapshotAt(2, { jams: [closed] })),
  );
  const { features } = JSON.parse(
    await (await queries.exportRoads({ filter: {}, zone: 'UTC' })).text(),
  );
  expect(features).toMatchObject([
    {
      geometry: {
        coordinates: [
          [10, 0],
          [10.001, 0],
        ],
      },
      properties: { street: 'Elm St', kind: 'jam', share_of_time: 0.5 },
    },
    { properties: { street: 'Oak St', kind: 'closure', share_of_time: 1 } },
  ]);
});

it('leaves earlier days as they were when later snapshots, or other files, are added', async () => {
  const gaps = fc.array(fc.constantFrom(1, 2, 15, 15, 45, 400), { minLength: 12, maxLength: 30 });
  const property = fc.asyncProperty(gaps, gaps, async (early, late) => {
    const series = (lengths, start) =>
      lengths.map((_, index) => {
        const minutes = start + sum(lengths.slice(0, index));
        const alerts = [partner(`a${minutes}`, { pubMillis: at(minutes), street: 'Elm St' })];
        return snapshotAt(minutes, { alerts, jams: [jam(1, { length: 100 + index })] });
      });
    // The last eight snapshots before the join may change, so they are put on a day of their own.
    const join = 1440 * Math.ceil(sum(early) / 1440 + 2);
    const first = [...series(early, 0), ...series(Array(9).fill(15), join)];
    const table = [partner('row', { pubMillis: at(early[0]), street: 'Elm St' })];
    const figuresOf = async (...contents) => {
      const queries = await queriesOn(filesOf(...contents));
      const to = new Date(at(join - 1440)).toISOString().slice(0, 10);
      const scope = { filter: { dates: { to } }, zone: 'UTC' };
      const { observed, week } = await queries.overview(scope);
      const { kmHours, observedHours, roads } = await queries.congestion(scope);
      return { observed, rates: week.rates.rates, kmHours, observedHours, roads };
    };
    const before = await figuresOf(...first);
    expect(before.kmHours).toBeGreaterThan(0);
    expect(await figuresOf(...first, ...series(late, join + 130), table)).toEqual(before);
  });
  await fc.assert(property, { numRuns: 25 });
});

it('counts only the pieces of a jam that lie in a rectangle', async () => {
  const jams = [jam(1, { length: 1000, line: [0, 1, 2, 3, 4].map((east) => point(east)) })];
  const queries = await queriesOn(filesOf(snapshotAt(0, { jams })));
  const area = { west: 10.0009, east: 10.0021, south: -1, north: 1 };
  expect((await queries.congestion({ filter: { area }, zone: 'UTC' })).km).toBeCloseTo(0.25);
});

it('names a bottleneck after a street that the filter keeps', async () => {
  const jams = [jam(1, { length: 900 }), jam(2, { street: 'Oak St' })];
  const queries = await queriesOn(filesOf(snapshotAt(0, { jams })));
  const named = async (filter) =>
    (await queries.congestionDetails({ filter, zone: 'UTC' })).bottlenecks;
  expect(await named({})).toMatchObject([{ street: 'Elm St' }]);
  expect(await named({ street: ['Oak St'] })).toMatchObject([{ street: 'Oak St' }]);
});
