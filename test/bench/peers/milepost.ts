import { DEFAULT_INCIDENT_RULE } from '../../../src/analysis/engine/filter.ts';
import { importFiles } from '../../../src/analysis/import/import-files.ts';
import type { Overview } from '../../../src/analysis/queries/index.ts';
import { overview } from '../../../src/analysis/overview/overview.ts';
import { openQueries } from '../../../src/analysis/queries/query-table.ts';
import { sourceOf } from '../../../src/analysis/dataset/segments.ts';
import { openAlerts } from '../../../src/analysis/engine/stored/open-alerts.ts';

/** The function that the dashboard's worker runs for a change of filter. */
export async function milepostTallies(files: File[]) {
  const { table } = await openAlerts(sourceOf((await importFiles(files)).data));
  return { change: (filter) => overview(table, null, { filter, zone: 'UTC' }), describe };
}

/** Counts without names where there can be ties, which crossfilter2 breaks in its own way. */
function describe({ answers, types, week, reliability }: Overview) {
  return {
    users: answers.topReporters.top.map(({ count }) => count),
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

/** 200 districts of 400 points each, whose wavy borders cover the synthetic alerts. */
function districts() {
  const side = Array.from({ length: 100 }, (_, step) => step / 100);
  return Array.from({ length: 200 }, (_, index) => {
    const ring = [
      ...side.map((step) => [step, 0]),
      ...side.map((step) => [1, step]),
      ...side.map((step) => [1 - step, 1]),
      ...side.map((step) => [0, 1 - step]),
      [0, 0],
    ]
      .map(([x, y]) => [x + (index % 20), y + Math.floor(index / 20)])
      .map(([x, y]) => [-88 + (x + Math.sin(9 * y) / 9) / 20, 41 + (y + Math.sin(9 * x) / 9) / 10]);
    return { id: `d${index}`, name: `District ${index}`, polygons: [[ring]] };
  });
}

/** The first use of districts and of incidents, and then a filter that has both. */
export async function milepostStudies(files: File[]) {
  const queries = await openQueries(sourceOf((await importFiles(files)).data));
  queries.setAreaSets([{ id: 'set', name: 'Districts', areas: districts() }]);
  const time = (question, filter) => {
    const start = performance.now();
    question({ filter, zone: 'UTC', offset: 0, limit: 1 });
    return performance.now() - start;
  };
  const incidents = DEFAULT_INCIDENT_RULE;
  time(queries.overview, {});
  return {
    areasMs: time(queries.page, { inArea: ['d0'] }),
    incidentsMs: time(queries.page, { incidents }),
    ms: time(queries.overview, { inArea: ['d50', 'd51'], incidents }),
  };
}
