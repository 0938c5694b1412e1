import fc from 'fast-check';
import { expect, test } from 'vitest';
import { passing } from './model.ts';
import { anyAlerts, anyFilter, ask, EVERYTHING, times } from './support.ts';

const sortedBy = (alerts, field, descending = false) =>
  ask(alerts).page({ ...EVERYTHING, sort: { field, descending }, offset: 0, limit: 100 }).rows;

test('pages list what passes, sorted stably, with missing values last', () => {
  const collator = new Intl.Collator('en', { numeric: true });
  const anySort = fc.record({
    field: fc.constantFrom('street', 'city', 'reliability', 'longitude', 'confidence'),
    descending: fc.boolean(),
  });
  const anyQuery = fc.record({ filter: anyFilter, zone: fc.constant('UTC'), sort: anySort });

  fc.assert(
    fc.property(anyAlerts(), fc.array(anyQuery, { maxLength: 4 }), (alerts, asked) => {
      const numbered = alerts.map((alert, row) => ({ ...alert, row }));
      const queries = ask(alerts);
      for (const query of asked) {
        const { field, descending } = query.sort;
        const expected = passing(numbered, query)
          .all()
          .toSorted(({ [field]: a }, { [field]: b }) => {
            if (a === undefined || b === undefined) return +(a === undefined) - +(b === undefined);
            return (typeof a === 'string' ? collator.compare(a, b) : a - b) * (descending ? -1 : 1);
          });
        const pages = times(Math.ceil(expected.length / 25), (page) =>
          queries.page({ ...query, offset: page * 25, limit: 25 }),
        );
        expect(pages.flatMap(({ rows }) => rows.map(({ row }) => row))).toEqual(
          expected.map(({ row }) => row),
        );
      }
    }),
    { numRuns: 60 },
  );
});

test('countries sort by name, and an alert that was never merged was seen once', () => {
  const alerts = [
    { country: 'DE', sightings: 3 },
    { country: 'FR' },
    { country: 'CH', sightings: 2 },
  ];
  expect(sortedBy(alerts, 'country').map(({ country }) => country)).toEqual(['FR', 'DE', 'CH']);
  expect(sortedBy(alerts, 'sightings').map(({ sightings }) => sightings)).toEqual([1, 2, 3]);
});

test('each kind of time keeps its own spelling', () => {
  const alerts = ['4:37:22', undefined, '2026-01-30', '2026-01-31T16:10:36', 1769875836250];
  expect(
    sortedBy(
      alerts.map((time) => ({ time })),
      'time',
      true,
    ).map(({ time }) => time),
  ).toEqual(['2026-01-31T16:10:36.250Z', '2026-01-31T16:10:36', '2026-01-30', '04:37:22', null]);
});

test('an offset past the end gives the last page', () => {
  const queries = ask(times(70_010, (index) => ({ id: `id${index}` })));
  const page = queries.page({ ...EVERYTHING, offset: 1e9, limit: 50 });
  expect(page).toMatchObject({ matched: 70_010, offset: 70_000, rows: { length: 10 } });
  expect(page.rows.at(-1).id).toBe('id70009');
  expect(() => queries.alert(70_010)).toThrow('no alert at row 70010');
});
