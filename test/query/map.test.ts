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
    expect(cells.counts.length).toBeLessThan(1000);
    expect(cells.counts.reduce((sum, count) => sum + count)).toBe(4000);
  });

  test('puts each dot on the pixel of an alert, with the main type of its cell', () => {
    const alerts = [
      ...times(1000, () => ({ longitude: 10, latitude: 60, type: 'hazard' })),
      ...['jam', 'accident', 'jam', 'police'].map((type) => ({ longitude: 20, latitude: 0, type })),
      ...times(600, () => ({ longitude: 10, latitude: 60, type: 'accident' })),
    ];
    const bounds = { west: 0, south: -10, east: 45, north: 70 };
    const { cells, types, width } = ask(alerts).map({ ...EVERYTHING, bounds, zoom: 3 });
    expect([width, ...cells.counts]).toEqual([512, 1600, 4]);
    expect(Array.from(cells.mainTypes, (place) => types[place])).toEqual(['hazard', 'jam']);
    // The world is 4,096 pixels wide, and 70 and 60 degrees lie 1,131 and 859 above the equator.
    expect([...cells.x, ...cells.y].map(Math.round)).toEqual([114, 228, 273, 1131]);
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
    const { cells, width } = fiji.map({ ...EVERYTHING, bounds, zoom: 22 });
    expect([...cells.counts, ...cells.x]).toEqual([1000, 1000, width, 0]);
  });
});

describe('labels', () => {
  const queries = ask([
    ...times(41, (step) => at(step * 20, step * 20, { street: 'דרך הים', city: 'Alder' })),
    ...times(3, (step) => at(19_000 + step * 20, 0, { street: 'Far Lane', city: 'Birch' })),
  ]);
  const around = (metres) => ({
    west: -0.001,
    south: -0.001,
    east: metres * METRE,
    north: metres * METRE,
  });

  test('name a street in view at its middle, and along it', async () => {
    const [label, ...others] = await queries.labels({ bounds: around(1000), zoom: 15 });
    expect([label, others]).toMatchObject([
      { kind: 'street', text: 'דרך הים', ...at(400, 400) },
      [],
    ]);
    expect(label.angle).toBeCloseTo(-45, 0);
  });

  test('name cities from afar, the largest first', async () => {
    const texts = async (zoom) =>
      (await queries.labels({ bounds: around(20_000), zoom })).map(({ text }) => text);
    expect(await texts(9.4)).toEqual(['Alder', 'Birch']);
    expect(await texts(5)).toEqual(['Alder']);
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
