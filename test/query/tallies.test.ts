import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  getAlertTypesByCountry,
  getAverageReliability,
  getTop100Users,
  getTopAccidentNotifier,
} from '../../src/waze/index.ts';
import { clockOf, passing } from './model.ts';
import { anyAlerts, anyFilter, ask, times, ZONES } from './support.ts';

const anyScope = fc.record({ filter: anyFilter, zone: fc.constantFrom(...ZONES) });

/** Several filters go to one table, so that a stale cache would show. */
function forAnyFilter(check, users?) {
  fc.assert(
    fc.property(anyAlerts(users), fc.array(anyScope, { maxLength: 5 }), (alerts, scopes) => {
      const queries = ask(alerts);
      for (const scope of scopes) {
        const without = (...dimensions) => passing(alerts, scope, ...dimensions);
        check({ overview: queries.overview(scope), without, scope, queries, alerts });
      }
    }),
    { numRuns: 60 },
  );
}

const ranked = (alerts, key) =>
  alerts
    .filter((alert) => key(alert) !== undefined)
    .countBy(key)
    .entries()
    .sortByDesc(([, count]) => count)
    .all();

describe("under any filter, the table's tallies equal the Collection's", () => {
  test('the four answers', () => {
    const users = [...times(150, (index) => `user${index}`), 'toString'];
    forAnyFilter(({ overview: { matched, answers }, without }) => {
      const alerts = without();
      expect(matched).toBe(alerts.count());
      expect(answers.reliability.countries).toEqual(
        ranked(alerts, ({ country }) => country).map(([country, count]) => ({
          country,
          count,
          average: getAverageReliability(alerts, country),
        })),
      );
      expect(answers.topReporters.top.map(({ name }) => name)).toEqual(
        getTop100Users(alerts).all(),
      );
      expect(answers.topAccidentReporter?.name ?? null).toBe(getTopAccidentNotifier(alerts));
      expect(
        answers.typesByCountry.map(({ country, types }) => [country, types.map(Object.values)]),
      ).toEqual(
        getAlertTypesByCountry(alerts)
          .map(({ country, data }) => [country, data.entries().all()])
          .all(),
      );
    }, users);
  });

  test('types, roads, cities and reliability, each without its own dimension', () => {
    forAnyFilter(({ overview: { types, roads, cities, reliability }, without }) => {
      const anyType = without('type', 'subtype');
      expect(types.top.map(({ type, count }) => [type, count])).toEqual(
        ranked(anyType, ({ type }) => type),
      );
      for (const { type, subtypes } of types.top) {
        expect(subtypes.top.map(Object.values)).toEqual(
          ranked(anyType, (alert) => (alert.type === type ? alert.subtype : undefined)),
        );
      }

      const onRoads = roads.top.reduce((sum, { count }) => sum + count, roads.rest.alerts);
      expect(onRoads + roads.missing + roads.repeatedNotices).toBe(without().count());
      expect(cities.top.map(Object.values)).toEqual(ranked(without('city'), ({ city }) => city));
      expect(cities.missing).toBe(
        without('city')
          .all()
          .filter(({ city }) => !city).length,
      );

      const scores = without('reliability')
        .all()
        .map((alert) => alert.reliability);
      for (const { min, max, count } of reliability.buckets) {
        expect(count).toBe(scores.filter((score) => score >= min && score <= max).length);
      }
      expect(reliability.buckets.reduce((sum, { count }) => sum + count, reliability.missing)).toBe(
        scores.length,
      );
    });
  });

  test('the week, the timeline and the strip', () => {
    forAnyFilter(({ overview, without, scope }) => {
      const clocks = (...dimensions) =>
        without(...dimensions)
          .all()
          .map((alert) => ({ ...clockOf(alert, scope.zone), type: alert.type }));
      const count = (list, test) => list.filter(test).length;
      const [all, anySlot, anyHour, anyWeekday, anyDate] = [
        clocks(),
        clocks('weekday', 'hour'),
        clocks('hour'),
        clocks('weekday'),
        clocks('dates'),
      ];

      expect(overview.week).toMatchObject({
        grid: times(7, (day) =>
          times(24, (hour) => count(anySlot, (at) => at.weekday === day + 1 && at.hour === hour)),
        ),
        hours: times(24, (hour) => count(anyHour, (at) => at.hour === hour)),
        weekdays: times(7, (day) => count(anyWeekday, (at) => at.weekday === day + 1)),
      });
      expect(overview.withoutDate).toBe(count(all, (at) => !at.day));
      expect(overview.withoutClockTime).toBe(count(all, (at) => at.hour === undefined));

      const inside = (list, { from, to, hour }) =>
        list.filter((at) => at.day >= from && at.day <= to && (hour ?? at.hour) === at.hour);
      for (const [series, list] of [
        [overview.timeline, all],
        [overview.strip, anyDate],
      ]) {
        const { buckets = [], before = 0, after = 0 } = series ?? {};
        const counts = buckets.map((bucket) => bucket.count);
        expect(counts).toEqual(buckets.map((bucket) => inside(list, bucket).length));
        expect(counts.reduce((sum, part) => sum + part, before + after)).toBe(
          count(list, (at) => at.day),
        );
      }
      const { buckets = [], types = [] } = overview.timeline ?? {};
      expect(buckets.map(({ byType }) => byType)).toEqual(
        buckets.map((bucket) =>
          types.map((type) => count(inside(all, bucket), (at) => at.type === type)),
        ),
      );
    });
  });

  test("a picker's options", () => {
    forAnyFilter(({ queries, alerts, scope }) => {
      const { options } = queries.options({ ...scope, dimension: 'city' });
      const filter = { ...scope.filter, except: { type: scope.filter.except?.type } };
      expect(options.filter(({ count }) => count > 0).map((o) => [o.value, o.count])).toEqual(
        ranked(passing(alerts, { ...scope, filter }, 'city'), ({ city = '' }) => city),
      );
    });
  });
});
