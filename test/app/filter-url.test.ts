import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { filterSchema } from '../../src/api/contract/index.ts';
import { parseSearch, stringifySearch } from '../../src/analysis/engine/filter-url.ts';
import { describeFilter } from '../../src/explore/filter/chips.ts';
import {
  filterFromSearch,
  searchFromFilter,
  zoneFromSearch,
} from '../../src/analysis/engine/filter-url.ts';

const toUrl = (filter) => stringifySearch(searchFromFilter(filter));
const fromUrl = (query) => filterFromSearch(parseSearch(query));

const some = (value) => fc.uniqueArray(value, { minLength: 1, maxLength: 3 });
const texts = some(
  fc.oneof(fc.string({ unit: 'grapheme' }), fc.constantFrom('', 'a&b=c#d', '__proto__', '1,2')),
);
const degrees = (min, max) => fc.integer({ min: min * 1e5, max: max * 1e5 }).map((n) => n / 1e5);
const plain = { noNullPrototype: true };

const filters = fc.record(
  {
    country: texts,
    type: texts,
    subtype: texts,
    city: texts,
    street: texts,
    reporter: some(fc.integer({ min: 1 })),
    reliability: fc.constantFrom({ min: 0 }, { max: 7.5 }, { min: -1, max: 10 }),
    dates: fc.constantFrom({ from: '2024-02-29' }, { from: '2026-01-01', to: '2026-12-31' }),
    weekday: some(fc.integer({ min: 1, max: 7 })),
    hour: some(fc.integer({ min: 0, max: 23 })),
    area: fc.record(
      {
        west: degrees(-180, 180),
        south: degrees(-90, 0),
        east: degrees(-180, 180),
        north: degrees(0, 90),
      },
      plain,
    ),
    text: fc.string({ unit: 'grapheme' }).filter((text) => text.trim() !== ''),
  },
  { requiredKeys: [], ...plain },
);

describe('the filter in a URL', () => {
  test('keeps its released spelling', () => {
    const query =
      '?country=IL&type=jam&type=accident&subtype=JAM_HEAVY_TRAFFIC&city=Haifa&street=&reporter=3' +
      '&minReliability=5&maxReliability=9&from=2026-11-01&to=2026-11-07&weekday=1&hour=7&hour=8' +
      '&area=34.7%2C32%2C34.9%2C32.2&q=pot+hole';
    const filter = {
      country: ['IL'],
      type: ['jam', 'accident'],
      subtype: ['JAM_HEAVY_TRAFFIC'],
      city: ['Haifa'],
      street: [''],
      reporter: [3],
      reliability: { min: 5, max: 9 },
      dates: { from: '2026-11-01', to: '2026-11-07' },
      weekday: [1],
      hour: [7, 8],
      area: { west: 34.7, south: 32, east: 34.9, north: 32.2 },
      text: 'pot hole',
    };
    expect(fromUrl(query)).toEqual(filter);
    expect(toUrl(filter).slice(1).split('&').sort()).toEqual(query.slice(1).split('&').sort());
  });

  test('comes back as it went in', () => {
    fc.assert(
      fc.property(filters, (filter) => void expect(fromUrl(toUrl(filter))).toEqual(filter)),
    );
  });

  test('skips what makes no sense', () => {
    const query =
      '?hour=24&hour=x&hour=7&weekday=0&reporter=1.5&from=2026-02-30&to=soon&area=1,2,3&minReliability=&q=+';
    expect(fromUrl(query)).toEqual({ hour: [7] });
    expect(zoneFromSearch({ zone: 'Mars/Olympus' })).toBeUndefined();
    expect(zoneFromSearch({ zone: 'Europe/Paris' })).toBe('Europe/Paris');
  });

  test('is, from any URL, one that can be put in words and saved as a view', () => {
    const name = fc.constantFrom(...Object.keys(searchFromFilter({})), '__proto__');
    const value = fc.oneof(
      fc.string(),
      fc.double().map(String),
      fc.constantFrom('0000-01-01', '2026-13-01', '1,2,3,4', '1e400', '1,,3,4'),
    );
    fc.assert(
      fc.property(fc.array(fc.tuple(name, value)), (pairs) => {
        const filter = fromUrl(String(new URLSearchParams(pairs)));
        expect(filterSchema.safeParse(filter).error).toBeUndefined();
        expect(describeFilter(filter, []).length).toBeGreaterThanOrEqual(
          Object.keys(filter).length,
        );
      }),
      { numRuns: 500 },
    );
  });
});
