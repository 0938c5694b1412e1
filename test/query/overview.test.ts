import { describe, expect, test } from 'vitest';
import { ask, EVERYTHING, times } from './support.ts';

const under = (filter) => ({ filter, zone: 'UTC' });

describe('the four answers', () => {
  test('the default country is Israel where it has alerts, else the commonest', () => {
    const queries = ask(['FR', 'US', 'US', 'IL'].map((country) => ({ country })));
    const country = (filter) => queries.overview(under(filter)).answers.reliability.defaultCountry;
    expect(country({})).toBe('IL');
    expect(country({ country: ['FR', 'US'] })).toBe('US');
    expect(country({ country: ['DE'] })).toBeNull();
  });

  test('reporters past the hundredth are counted as the rest', () => {
    const alerts = [...times(130, (index) => ({ user: `u${index}` })), { user: 'u129' }, {}];
    const { top, rest } = ask(alerts).overview(EVERYTHING).answers.topReporters;
    expect(top[0]).toEqual({ number: 130, name: 'u129', count: 2 });
    expect(top.at(-1).name).toBe('u98');
    expect(rest).toEqual({ entries: 30, alerts: 30 });
  });

  test('a tie goes to whoever comes first among the alerts that pass', () => {
    const queries = ask([
      { user: 'ada', country: 'US', type: 'accident' },
      { user: 'bo', country: 'IL', type: 'accident' },
      { user: 'ada', country: 'IL', type: 'accident' },
    ]);
    const { answers } = queries.overview(under({ country: ['IL'] }));
    expect(answers.topAccidentReporter).toEqual({ number: 2, name: 'bo', count: 1 });
  });
});

describe('places', () => {
  const alerts = times(900, (index) => ({ street: `S${index % 300}`, city: `C${index % 450}` }));

  test('one street name in several cities is several roads, where there are no positions', () => {
    const { roads } = ask([...alerts, alerts[700], {}]).overview(EVERYTHING);
    expect(roads.top[0]).toMatchObject({ street: 'S100', cities: ['C250'], count: 2 });
    expect(roads).toMatchObject({ rest: { entries: 885, alerts: 885 }, missing: 1 });
  });

  test('a chosen city is listed whatever its rank', () => {
    const { cities } = ask(alerts).overview(under({ city: ['C400'] }));
    expect(cities.top.at(-1)).toEqual({ text: 'C400', count: 2 });
    expect(cities.rest).toEqual({ entries: 434, alerts: 868 });
  });
});

describe('free text', () => {
  const queries = ask([
    { street: 'Avenida São João', user: 'ada', id: '9c40e1aa-0000' },
    { street: 'Route 40', subtype: 'HAZARD_ON_ROAD_POT_HOLE', country: 'DE', id: 'b7' },
    { street: 'Route 1', description: 'Fallen\ntree', type: 'closed', id: '40f3d2c1-1111' },
  ]);

  test.each([
    ['SAO joao', [0]],
    ['pothole germany', [1]],
    ['road closed', [2]],
    ['tree', [2]],
    ['route 40', [1]],
    ['9c40e1aa', [0]],
    ['b7', [1]],
    ['ada', []],
    ['no street', []],
  ])('%s', (text, rows) => {
    const page = queries.page({ ...under({ text }), offset: 0, limit: 10 });
    expect(page.rows.map(({ row }) => row)).toEqual(rows);
  });

  test('finds an id among thousands', () => {
    const many = ask(times(3000, (index) => ({ id: `alert-${index}-x` })));
    const { rows } = many.page({ ...under({ text: 'alert-2048-' }), offset: 0, limit: 10 });
    expect(rows.map(({ id }) => id)).toEqual(['alert-2048-x']);
  });
});

describe('options', () => {
  const queries = ask([
    ...times(70, (index) => ({ user: `driver ${index}`, country: 'US' })),
    { country: 'DE' },
    { user: 'zed' },
  ]);
  const options = (dimension, search, filter = {}) =>
    queries.options({ dimension, search, ...under(filter) });

  test('are capped, and say how many more there are', () => {
    expect(options('reporter', '').options).toHaveLength(50);
    expect(options('reporter', '').more).toBe(21);
    expect(options('reporter', 'ZE').options).toEqual([{ value: 71, label: 'zed', count: 1 }]);
  });

  test('keep a chosen value that is rare, or has no alerts left', () => {
    expect(options('reporter', '', { reporter: [71] }).options.at(-1).label).toBe('zed');
    expect(options('country', '', { country: ['DE'], reporter: [71] }).options).toEqual([
      { value: '', label: 'No country', count: 1 },
      { value: 'DE', label: 'Germany', count: 0 },
    ]);
  });

  test('find a country by its name or its code', () => {
    expect(options('country', 'germ').options.map(({ value }) => value)).toEqual(['DE']);
    expect(options('country', 'us').options.map(({ value }) => value)).toEqual(['US']);
  });

  test('a number that is no reporter has no name', () => {
    expect(queries.reporterNames([71, 0, 72, 1.5])).toEqual(['zed', null, null, null]);
  });
});

test('an empty dataset answers every question', async () => {
  const queries = ask([]);
  expect(await queries.profile()).toMatchObject({ total: 0, days: null, defaultZone: 'UTC' });
  expect(queries.overview(under({ dates: { from: '2026-01-01' } }))).toMatchObject({
    matched: 0,
    timeline: null,
    comparison: null,
  });
  const sort = { field: 'time', descending: true };
  expect(queries.page({ ...EVERYTHING, sort, offset: 50, limit: 25 }).rows).toEqual([]);
  expect(queries.hotSpots({ ...EVERYTHING, radius: 50 }).spots).toEqual([]);
});
