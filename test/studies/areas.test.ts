import fc from 'fast-check';
import { expect, test } from 'vitest';
import { filesOf, jam, point, queriesOn, snapshotAt } from '../congestion/support.ts';
import { ask, EVERYTHING, times } from '../query/support.ts';
import { box, setOf, TWO_AREAS } from './support.ts';

/** The textbook test: a line from the point crosses the rings an odd number of times. */
const contains = ({ polygons }, x, y) =>
  polygons.some((rings) => {
    const crossings = rings.flatMap((ring) =>
      ring.slice(1).filter(([x2, y2], at) => {
        const [x1, y1] = ring[at];
        return y1 > y !== y2 > y && x < x1 + ((x2 - x1) * (y - y1)) / (y2 - y1);
      }),
    );
    return crossings.length % 2 === 1;
  });

const whole = fc.integer({ min: 0, max: 20 });
const anyRing = fc
  .array(fc.tuple(whole, whole), { minLength: 3, maxLength: 7 })
  .map((ring) => [...ring, ring[0]]);
const oneOrTwo = (item) => fc.array(item, { minLength: 1, maxLength: 2 });
const anyAreas = fc
  .array(oneOrTwo(oneOrTwo(anyRing)), { minLength: 1, maxLength: 4 })
  .map((all) => all.map((polygons, index) => ({ name: `a${index}`, polygons })));

async function figuresOf(queries, areas, filter = {}) {
  queries.setAreaSets([setOf(areas)]);
  const rows = await queries.areaFigures({ ...EVERYTHING, filter, setId: 'set' });
  return (figure) => Object.fromEntries(rows.map((row) => [row.id, row[figure]]));
}

test('alerts are counted and filtered as a test of every point against every ring has it', async () => {
  // The steps are irrational, so that no point lies on an edge.
  const alerts = times(2000, (at) => ({
    longitude: (((at + 1) * Math.PI) % 22) - 1,
    latitude: (((at + 1) * Math.SQRT2 * 7) % 22) - 1,
  }));
  await fc.assert(
    fc.asyncProperty(anyAreas, async (areas) => {
      const within = alerts.map(({ longitude, latitude }) =>
        areas.filter((area) => contains(area, longitude, latitude)).map(({ name }) => name),
      );
      const countIn = (...ids) =>
        within.filter((names) => (names.length ? names : ['set']).some((id) => ids.includes(id)))
          .length;
      const queries = ask(alerts);
      const ids = [...areas.map(({ name }) => name), 'set'];
      expect((await figuresOf(queries, areas))('alerts')).toEqual(
        Object.fromEntries(ids.map((id) => [id, countIn(id)])),
      );
      const inArea = ['a0', ids.at(-2), 'set'];
      expect(queries.page({ ...EVERYTHING, filter: { inArea }, offset: 0, limit: 1 }).matched).toBe(
        countIn(...inArea),
      );
    }),
    { numRuns: 30 },
  );
});

test('an alert on a shared border counts once, and one with no position is in no area', async () => {
  const queries = ask([{ longitude: 1, latitude: 0.5 }, {}]);
  expect((await figuresOf(queries, TWO_AREAS))('alerts')).toEqual({ Harbour: 0, Hill: 1, set: 1 });
});

test('an area that was deleted matches nothing', () => {
  const query = { ...EVERYTHING, filter: { inArea: ['gone'] }, offset: 0, limit: 1 };
  expect(ask([{ longitude: 1, latitude: 0.5 }]).page(query).matched).toBe(0);
});

test('a jam’s length is split by its pieces, so that the areas add up', async () => {
  const areas = [
    { name: 'west', polygons: [[box(9, -1, 10.00275, 1)]] },
    { name: 'east', polygons: [[box(10.00275, -1, 10.00675, 1)]] },
  ];
  const areaAt = (east) => (east < 2.75 ? 'west' : east < 6.75 ? 'east' : 'set');
  const anyLine = fc.uniqueArray(fc.integer({ min: 0, max: 10 }), { minLength: 2, maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(fc.array(anyLine, { minLength: 1, maxLength: 5 }), async (lines) => {
      // Each jam is a kilometre long, and stands for an hour.
      const expected = { west: 0, east: 0, set: 0 };
      for (const line of lines) {
        const lengths = line.slice(1).map((east, at) => Math.abs(east - line[at]));
        const total = lengths.reduce((sum, each) => sum + each);
        lengths.forEach(
          (length, at) => (expected[areaAt((line[at] + line[at + 1]) / 2)] += length / total),
        );
      }
      const jams = lines.map((line, id) =>
        jam(id + 1, { length: 1000, line: line.map((east) => point(east)) }),
      );
      const queries = await queriesOn(filesOf(snapshotAt(0, { jams }), snapshotAt(30, { jams })));
      const kmHours = (await figuresOf(queries, areas))('kmHours');
      for (const [id, share] of Object.entries(expected)) {
        expect(kmHours[id]).toBeCloseTo(share, 4);
        const filtered = await queries.congestion({ ...EVERYTHING, filter: { inArea: [id] } });
        expect(filtered.kmHours).toBeCloseTo(share, 4);
      }
    }),
    { numRuns: 20 },
  );
});
