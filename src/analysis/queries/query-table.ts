import { congestionDetails } from '../congestion/details.ts';
import { pageOfRejected, rejectedAsCsv } from '../dataset/browse-rejected.ts';
import { once } from '../engine/remember.ts';
import { Jams, jamsOf } from '../engine/jams/jams.ts';
import { alertMeter, queueMeter } from '../engine/meters.ts';
import type { Scope } from '../engine/scope.ts';
import { openAlerts, type OpenAlerts } from '../engine/stored/open-alerts.ts';
import { openRejected, type Source } from '../engine/stored/segment.ts';
import { exportPiece } from '../export/export-alerts.ts';
import { exportRoads } from '../export/export-roads.ts';
import { isAboutAlerts } from '../engine/filter.ts';
import { areaFigures } from '../areas/area-figures.ts';
import type { AreaSet } from '../engine/areas.ts';
import { compareBeforeAndAfter } from '../compare/compare.ts';
import { reportsOf } from '../engine/crashes/incidents.ts';
import { unusualRoads } from '../overview/unusual-roads.ts';
import { alertRow } from '../alerts/alert-row.ts';
import { page } from '../alerts/page.ts';
import { congestion } from '../congestion/congestion.ts';
import { backdrop, jammedRoads } from '../congestion/network.ts';
import { typicalQueue } from '../congestion/typical-queue.ts';
import { extentOf } from '../engine/places/extent.ts';
import { hotSpots } from '../map/hot-spots.ts';
import { labelsInView, namedPoints } from '../map/labels.ts';
import { mapView } from '../map/view.ts';
import { alertOptions, countByCountry, jamOptions, reporterNames } from '../profile/options.ts';
import { findings } from '../overview/findings.ts';
import { overview } from '../overview/overview.ts';
import { profileOf } from '../profile/profile.ts';
import type { Queries } from './queries.ts';
import { select } from '../engine/selection/select.ts';
import { observationOf } from '../engine/selection/observation.ts';

const MOST_REPORTS = 200;

/** Puts questions to one dataset. What they work out on the way is cached for as long as it lives. */
export function queryTable(alerts: OpenAlerts, jams: Jams | null, source: Source): Queries {
  const { table, snapshots } = alerts;
  function theJams(): Jams {
    if (!jams) throw new Error('This dataset has no jams.');
    return jams;
  }
  const allRoads = async (scope: Scope) => ({
    queues: await jammedRoads(theJams(), scope, 'queues'),
    closures: await jammedRoads(theJams(), scope, 'closures'),
  });
  const network = once(() => backdrop(theJams()));
  const names = once(async () => namedPoints(table, jams ? await network() : []));
  const profile = once(() => profileOf(alerts, jams));
  const rejected = once(() => openRejected(source));

  let areaSets: AreaSet[] = [];
  const scoped =
    <Query extends Scope, Answer>(answer: (query: Query) => Answer) =>
    (query: Query) =>
      answer({ ...query, areaSets });

  return {
    profile,
    wholeProfile: profile,
    filled: alerts.countFilled,
    setAreaSets(sets) {
      // A set that is as it was keeps what has been worked out for it.
      const isSame = (a: AreaSet, b: AreaSet) => a === b || JSON.stringify(a) === JSON.stringify(b);
      areaSets = sets.map(
        (set) => areaSets.find((known) => known.id === set.id && isSame(known, set)) ?? set,
      );
    },
    overview: scoped((scope) => overview(table, snapshots, scope)),
    options: scoped((query) => alertOptions(table, query)),
    reporterNames: (numbers) => reporterNames(table, numbers),
    page: scoped((query) => page(table, query)),
    alert: (row) => alertRow(table, row),
    reports: ({ row, rule }) =>
      Array.from(reportsOf(table, rule, row).subarray(0, MOST_REPORTS), (each) =>
        alertRow(table, each),
      ),
    extent: scoped((scope) => extentOf(table, select(table, scope))),
    map: scoped((query) => mapView(table, query)),
    labels: async (view) => labelsInView(await names(), view),
    countries: scoped((scope) => countByCountry(table, scope)),
    findings: scoped((scope) => findings(table, snapshots, jams, scope)),
    unusualRoads: scoped(async (scope) => {
      const queues = jams && queueMeter(jams, scope.zone);
      // A filter that only alerts answer to asks about alerts.
      if (queues && !isAboutAlerts(scope.filter)) {
        const closures = queueMeter(jams, scope.zone, 'closures')!;
        return unusualRoads(
          [
            ['queue', queues],
            ['closure', closures],
          ],
          scope,
        );
      }
      const observation = observationOf(table, snapshots, scope.zone);
      return observation && unusualRoads([['alerts', alertMeter(table, observation)]], scope);
    }),
    typicalQueue: scoped((query) => typicalQueue(theJams(), query)),
    hotSpots: scoped((query) => hotSpots(table, query)),
    exportPiece: scoped((query) => exportPiece(table, query)),
    rejected: async (query) => pageOfRejected(await rejected(), query),
    exportRejected: async () => rejectedAsCsv(await rejected()),
    areaFigures: scoped(async (query) => {
      const set = areaSets.find(({ id }) => id === query.setId);
      return set ? areaFigures(table, jams, query, set) : [];
    }),
    compare: scoped((query) =>
      compareBeforeAndAfter(
        { table, snapshots, jams: query.measure === 'queue' ? jams : null },
        query,
      ),
    ),
    jamOptions: scoped((query) => jamOptions(theJams(), query)),
    congestion: scoped((scope) => congestion(theJams(), scope)),
    congestionDetails: scoped((scope) => congestionDetails(theJams(), scope)),
    roads: scoped(allRoads),
    network,
    exportRoads: scoped(async (scope) => {
      const { queues, closures } = await allRoads(scope);
      return exportRoads(queues, closures, (snapshots?.millis.length ?? 0) > 1);
    }),
  };
}

/** Opens a dataset with all its columns. `OpenDataset` is for one that people wait on. */
export async function openQueries(source: Source): Promise<Queries> {
  const alerts = await openAlerts(source);
  await alerts.loadDetails();
  return queryTable(alerts, jamsOf(source, alerts), source);
}
