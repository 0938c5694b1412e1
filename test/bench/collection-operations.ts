import collectJs from 'collect.js';
import * as toolkit from 'es-toolkit';
import _ from 'lodash';

const TYPES = ['JAM', 'ACCIDENT', 'HAZARD', 'POLICE', 'ROAD_CLOSED'];

/** Synthetic alerts, the same on every run, with one user for every twenty. */
export function makeRecords(count: number) {
  let state = 1;
  const below = (limit: number) => (state = (state * 48271) % 2147483647) % limit;
  const users = Array.from({ length: count / 20 }, (_, i) => `user${i}`);
  const countries = Array.from({ length: 40 }, (_, i) => `C${i}`);
  return Array.from({ length: count }, (_, id) => ({
    id,
    user: users[below(users.length)],
    country: countries[below(countries.length)],
    type: TYPES[below(TYPES.length)],
    reliability: below(11),
    time: below(1e9),
  }));
}

const isReliable = (alert) => alert.reliability >= 5;
const summarise = ({ user, reliability }) => ({ user, score: reliability * 10 });
const byCount = ([, count]) => -count;

/**
 * Each operation as each library's users would write it. The single operations start from a
 * collection and end in one, as the steps of a chain do. The pipeline goes from array to array,
 * and so pays for the copies on the way in and out.
 */
export function operationsOn(records, collect) {
  const ours = collect(records);
  const theirs = collectJs(records);
  return {
    where: {
      milepost: () => ours.where('type', 'JAM'),
      lodash: () => _.filter(records, ['type', 'JAM']),
      // es-toolkit leaves to arrays what they already do.
      'es-toolkit': () => records.filter((alert) => alert.type === 'JAM'),
      'collect.js': () => theirs.where('type', 'JAM'),
    },
    filter: {
      milepost: () => ours.filter(isReliable),
      lodash: () => _.filter(records, isReliable),
      'es-toolkit': () => records.filter(isReliable),
      'collect.js': () => theirs.filter(isReliable),
    },
    map: {
      milepost: () => ours.map(summarise),
      lodash: () => _.map(records, summarise),
      'es-toolkit': () => records.map(summarise),
      'collect.js': () => theirs.map(summarise),
    },
    groupBy: {
      milepost: () => ours.groupBy('country'),
      lodash: () => _.groupBy(records, 'country'),
      'es-toolkit': () => toolkit.groupBy(records, (alert) => alert.country),
      'collect.js': () => theirs.groupBy('country'),
    },
    countBy: {
      milepost: () => ours.countBy('user'),
      lodash: () => _.countBy(records, 'user'),
      'es-toolkit': () => toolkit.countBy(records, (alert) => alert.user),
      'collect.js': () => theirs.countBy((alert) => alert.user),
    },
    sortBy: {
      milepost: () => ours.sortBy('time'),
      lodash: () => _.sortBy(records, 'time'),
      'es-toolkit': () => toolkit.sortBy(records, ['time']),
      'collect.js': () => theirs.sortBy('time'),
    },
    unique: {
      milepost: () => ours.unique('user'),
      lodash: () => _.uniqBy(records, 'user'),
      'es-toolkit': () => toolkit.uniqBy(records, (alert) => alert.user),
      // Quadratic, so a million records would take minutes.
      'collect.js': records.length > 100_000 ? null : () => theirs.unique('user'),
    },
    sum: {
      milepost: () => ours.sum('reliability'),
      lodash: () => _.sumBy(records, 'reliability'),
      'es-toolkit': () => toolkit.sumBy(records, (alert) => alert.reliability),
      'collect.js': () => theirs.sum('reliability'),
    },
    pipeline: {
      milepost: () =>
        collect(records)
          .filter(isReliable)
          .map(summarise)
          .countBy('user')
          .sortDesc()
          .take(100)
          .keys()
          .all(),
      lodash: () =>
        _(records)
          .filter(isReliable)
          .map(summarise)
          .countBy('user')
          .toPairs()
          .sortBy(byCount)
          .take(100)
          .map(0)
          .value(),
      'es-toolkit': () => {
        const counts = toolkit.countBy(
          records.filter(isReliable).map(summarise),
          (row) => row.user,
        );
        return toolkit
          .sortBy(Object.entries(counts), [byCount])
          .slice(0, 100)
          .map(([user]) => user);
      },
      'collect.js': () => {
        const counts = collectJs(records)
          .filter(isReliable)
          .map(summarise)
          .countBy((row) => row.user);
        return collectJs(Object.entries(counts.all())).sortBy(byCount).take(100).pluck('0').all();
      },
    },
  };
}
