import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ask, EVERYTHING, times } from './support.ts';

const METRE = 1 / 111_320;
const at = (east, north, more = {}, [longitude, latitude] = [0, 0]) => ({
  longitude: longitude + (east * METRE) / Math.cos((latitude * Math.PI) / 180),
  latitude: latitude + north * METRE,
  ...more,
});
const ring = (count, metres, origin) =>
  times(count, (index) => at(Math.cos(index) * metres, Math.sin(index) * metres, {}, origin));
const spotsOf = (alerts) => ask(alerts).hotSpots({ ...EVERYTHING, radius: 50 }).spots;

describe('the view', () => {
  const grid = times(4000, (index) => at((index % 80) * 100, Math.floor(index / 80) * 100));
  const queries = ask([...grid, {}]);

  test('is a density that counts every alert in bounds', () => {
    const bounds = { west: -1, south: -1, east: 1, north: 1 };
    const { kind, inView, cells } = queries.map({ ...EVERYTHING, bounds, zoom: 10 });
    expect([kind, inView]).toEqual(['density', 4000]);
    expect(cells.length).toBeLessThan(100);
    expect(cells.reduce((sum, { count }) => sum + count, 0)).toBe(4000);
  });

  test('is single alerts when they are few', () => {
    const bounds = { west: 0, south: 0, east: 150 * METRE, north: 50 * METRE };
    expect(queries.map({ ...EVERYTHING, bounds, zoom: 16 }).points).toEqual(
      [0, 1].map((row) => ({ row, type: 'jam', ...grid[row] })),
    );
  });

  test('crosses the date line', () => {
    const fiji = ask(
      times(2000, (index) => ({ longitude: index % 2 ? 179 : -179, latitude: -17 })),
    );
    const bounds = fiji.extent(EVERYTHING);
    expect(bounds).toEqual({ west: 179, south: -17, east: -179, north: -17 });
    expect(fiji.map({ ...EVERYTHING, bounds, zoom: 22 }).cells).toEqual([
      { count: 1000, longitude: 179, latitude: -17 },
      { count: 1000, longitude: -179, latitude: -17 },
    ]);
  });
});

describe('hot spots', () => {
  const anyPlace = fc.tuple(
    fc.integer({ min: -179e5, max: 179e5 }).map((steps) => steps / 1e5),
    fc.integer({ min: -70e5, max: 70e5 }).map((steps) => steps / 1e5),
  );

  test('are ranked and described, and a lone alert is none', () => {
    const pothole = { type: 'hazard', subtype: 'POT_HOLE', street: 'Elm St', city: 'Alder' };
    const spots = spotsOf([
      ...times(2, () => at(900, 0)),
      at(0, 0, { street: 'Oak St', subtype: 'HEAVY', time: '2026-01-09' }),
      at(10, 0, { ...pothole, time: '2026-01-20' }),
      at(20, 0, { ...pothole, time: '2026-01-02' }),
      at(5000, 0),
    ]);
    expect(spots).toMatchObject([
      { count: 3, ...pothole, firstDay: '2026-01-02', lastDay: '2026-01-20' },
      { count: 2, street: null, firstDay: null },
    ]);
    expect(spots[0].longitude).toBeCloseTo(10 * METRE, 9);
  });

  test('a cluster stays whole wherever it lies', () => {
    fc.assert(
      fc.property(anyPlace, (origin) => {
        expect(spotsOf(ring(30, 35, origin)).map(({ count }) => count)).toEqual([30]);
      }),
    );
  });

  test('a cluster on a grid corner still beats many smaller ones', () => {
    const pairs = times(600, (index) => at(1020 + Math.floor(index / 3) * 500, 20));
    const corner = [0, -90 + 200_376 * 50 * METRE];
    expect(spotsOf([...pairs, ...ring(5, 5, corner)])[0].count).toBe(5);
  });

  test('alerts along a road do not chain into one', () => {
    const spots = spotsOf(times(300, (index) => at(index * 10, 0)));
    expect(spots.length).toBeGreaterThan(25);
    expect(spots[0].count).toBeLessThanOrEqual(11);
  });

  test("each one's area selects exactly its alerts, and none is in two", () => {
    const offset = fc.integer({ min: 0, max: 400 });
    const anyOffsets = fc.array(fc.tuple(offset, offset), { minLength: 50, maxLength: 300 });
    fc.assert(
      fc.property(anyPlace, anyOffsets, (origin, offsets) => {
        const queries = ask(offsets.map(([east, north]) => at(east, north, {}, origin)));
        const { spots } = queries.hotSpots({ ...EVERYTHING, radius: 50 });
        const members = spots.map(
          ({ area }) => queries.page({ filter: { area }, zone: 'UTC', offset: 0, limit: 300 }).rows,
        );
        const rows = members.flat().map(({ row }) => row);
        expect(spots.length).toBeGreaterThan(0);
        expect(members.map(({ length }) => length)).toEqual(spots.map(({ count }) => count));
        expect(new Set(rows).size).toBe(rows.length);
      }),
      { numRuns: 40 },
    );
  });

  test('are found among thousands of cells, under the filter', () => {
    const scattered = times(5000, (index) => at((index % 70) * 300, Math.floor(index / 70) * 300));
    const crashes = times(2, () => ({ ...scattered[4321], type: 'accident' }));
    const queries = ask([...scattered, ...crashes]);
    const counts = (filter) =>
      queries.hotSpots({ filter, zone: 'UTC', radius: 50 }).spots.map(({ count }) => count);
    expect([counts({}), counts({ type: ['accident'] }), counts({ type: ['x'] })]).toEqual([
      [3],
      [2],
      [],
    ]);
    expect(() => queries.hotSpots({ ...EVERYTHING, radius: 0 })).toThrow('5 to 5000 metres');
  });
});
