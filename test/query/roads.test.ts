import { expect, test } from 'vitest';
import { readFilter } from '../../src/analysis/engine/filter-url.ts';
import { roadKey, roadNameOf } from '../../src/analysis/engine/filter.ts';
import { filesOf, jam, point, queriesOn, snapshotAt } from '../congestion/support.ts';
import { ask, EVERYTHING, times } from './support.ts';

const at = (street, city, km) => ({ street, city, longitude: 9, latitude: 50 + km / 111.2 });
const under = (filter) => ({ filter, zone: 'UTC' });

const queries = ask([
  ...times(3, () => at('Main St', 'Easton', 0)),
  at('Main St', undefined, 0.8),
  ...times(2, () => at('Main St', 'Weston', 1.6)),
  ...times(4, () => at('Main St', 'Farton', 2.9)),
  ...times(5, () => at('Elm St', 'Easton', 0)),
]);

test('a road runs on across city limits, but not to a town that is over a kilometre away', async () => {
  const { top } = (await queries.overview(EVERYTHING)).roads;
  expect(top.map(({ street, cities, count }) => [street, cities, count])).toEqual([
    ['Main St', ['Easton', 'Weston', ''], 6],
    ['Elm St', ['Easton'], 5],
    ['Main St', ['Farton'], 4],
  ]);
});

test('choosing a road keeps all of it, and leaves the ranking as it was', async () => {
  const { roads } = await queries.overview(EVERYTHING);
  const chosen = await queries.overview(under({ road: [roads.top[0].key] }));
  expect([chosen.matched, chosen.roads]).toEqual([6, roads]);
  const byOneCity = await queries.overview(under({ road: ['Main St|Weston'], city: ['Easton'] }));
  expect([byOneCity.matched, byOneCity.roads.top[1].key]).toEqual([3, 'Main St|Weston']);
});

test('jams make roads by their lines, and a snapshot counts once in a road’s share of time', async () => {
  const jams = [
    jam(1, { line: [point(0), point(20)] }),
    jam(2, { city: 'Weston', line: [point(25), point(30)] }),
    jam(3, { city: 'Farton', line: [point(50), point(60)] }),
  ];
  const dataset = await queriesOn(filesOf(snapshotAt(0, { jams }), snapshotAt(30)));
  expect((await dataset.congestionDetails(EVERYTHING)).roads).toMatchObject([
    { cities: ['Easton', 'Weston'], kmHours: 0.5, share: 0.5 },
    { cities: ['Farton'], kmHours: 0.25 },
  ]);
});

test('a road’s key holds any name', () => {
  const name = { street: 'A|B\\', cities: ['', '\\|'] };
  expect(roadNameOf(roadKey(name))).toEqual(name);
});

test.each([
  ['I-376 E', ['I-376 E']],
  ['i-37', []],
  ['"oak st"', ['Oak St']],
  ['oak st', ['Oak St', 'St Oak Way']],
  ['oak', ['Oak St', 'St Oak Way', 'Oakland Street']],
  ['(', []],
  ['山', ['中山路']],
])('a search for %s finds %j', async (text, found) => {
  const streets = ['I-376 E', 'I-376 W', 'Oak St', 'St Oak Way', 'Oakland Street', '中山路'];
  const dataset = ask(streets.map((street) => ({ street, city: 'Greentree' })));
  const { rows } = await dataset.page({ ...under({ text }), offset: 0, limit: 10 });
  expect(rows.map(({ street }) => street)).toEqual(found);
});

test('a filter is read from a query, or from a whole address', () => {
  const expected = { filter: { type: ['jam'], except: { city: ['A b'] } }, zone: 'UTC' };
  expect(readFilter('type=jam&notCity=A+b&zone=UTC')).toEqual(expected);
  const address =
    'https://example.org/x/#/datasets/abc/alerts?type=jam&notCity=A%20b&zone=UTC&sort=time';
  expect(readFilter(address)).toEqual(expected);
});

test.each([
  ['typ=jam', 'no "typ"'],
  ['hour=7&hour=24', '"24" is not a valid hour'],
  ['from=2026-02-30', 'not a valid from'],
  ['zone=Mars/Base', 'not a valid zone'],
  ['from=2026-02-03&from=2026-02-04', 'only one from'],
  ['from=2026-02-03&to=2026-02-02', 'end before they start'],
])('the filter %s is refused', (text, message) => {
  expect(() => readFilter(text)).toThrow(message);
});
