import { importFiles } from '../../../src/analysis/import/import-files.ts';
import type { Overview } from '../../../src/analysis/query/index.ts';
import { overview } from '../../../src/analysis/query/overview/overview.ts';
import { openTable } from '../../../src/analysis/stored/open-table.ts';

/** The function that the dashboard's worker runs for a change of filter. */
export async function milepostTallies(files: File[]) {
  const table = await openTable((await importFiles(files)).stored);
  return { change: (filter) => overview(table, null, { filter, zone: 'UTC' }), describe };
}

/** Counts without names where there can be ties, which crossfilter2 breaks in its own way. */
function describe({ answers, types, week, reliability }: Overview) {
  return {
    users: answers.topUsers.top.map(({ count }) => count),
    accidents: answers.topAccidentReporter?.count ?? 0,
    scores: Object.fromEntries(
      answers.reliability.countries.map((c) => [c.country, Math.round(c.average * c.count)]),
    ),
    pairs: Object.fromEntries(
      answers.typesByCountry.flatMap(({ country, types }) =>
        types.map(({ type, count }) => [`${country} ${type}`, count]),
      ),
    ),
    types: Object.fromEntries(types.top.map(({ type, count }) => [type, count])),
    hours: week.hours,
    reliability: reliability.buckets.map(({ count }) => count),
  };
}
