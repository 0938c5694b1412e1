import type { Scope } from '../engine/scope.ts';
import { exportPiece } from '../export/export-alerts.ts';
import { exportRoads } from '../export/export-roads.ts';
import { isAboutAlerts } from '../engine/filter.ts';
import { openColumns, openJams, openSnapshots, openTable } from '../engine/stored/layout.ts';
import type { VisibleTable } from '../engine/stored/stored-table.ts';
import { areaFigures } from '../areas/area-figures.ts';
import type { AreaSet } from '../engine/areas.ts';
import { compareBeforeAndAfter } from '../compare/compare.ts';
import { reportsOf } from '../engine/crashes/incidents.ts';
import { alertMeter, queueMeter } from '../engine/selection/meters.ts';
import { unusualRoads } from '../overview/unusual-roads.ts';
import type { JamTable, Tables } from '../engine/table/tables.ts';
import { alertRow } from '../alerts/alert-row.ts';
import { page } from '../alerts/page.ts';
import { congestion } from '../congestion/congestion.ts';
import type { JamData } from '../engine/selection/jam-selection.ts';
import type { Roads } from '../congestion/results.ts';
import { roads } from '../congestion/network.ts';
import { typicalQueue } from '../congestion/typical-queue.ts';
import { extentOf } from '../engine/places/extent.ts';
import { hotSpots } from '../map/hot-spots.ts';
import { labelsInView, namedPoints, type NamedPoint } from '../map/labels.ts';
import { mapView } from '../map/view.ts';
import { alertOptions, countByCountry, jamOptions, reporterNames } from '../profile/options.ts';
import { findings } from '../overview/findings.ts';
import { overview } from '../overview/overview.ts';
import { profile } from '../profile/profile.ts';
import type { Queries } from './queries.ts';
import { select } from '../engine/selection/select.ts';
import { observationOf } from '../engine/selection/observation.ts';

const MOST_REPORTS = 200;

export interface QuerySource extends Omit<Tables, 'jams'> {
  /** Jams may be many times the size of the alerts, so they are read when they are first needed. */
  jams: { length: number; load: () => Promise<JamTable> } | null;
}

/** Puts questions to one dataset. What they work out on the way is cached for as long as it lives. */
export function queryTable({ alerts: table, snapshots, jams }: QuerySource): Queries {
  let loading: Promise<JamTable> | undefined;
  async function jamData(): Promise<JamData> {
    if (!jams) throw new Error('This dataset has no jams.');
    return { jams: await (loading ??= jams.load()), snapshots };
  }
  async function allRoads(scope: Scope) {
    const data = await jamData();
    return { queues: roads(data, scope, 'queues'), closures: roads(data, scope, 'closures') };
  }
  let naming: Promise<NamedPoint[]> | undefined;
  let everyRoad: Promise<Roads[]> | undefined;
  const network = () =>
    (everyRoad ??= allRoads({ filter: {}, zone: 'UTC' }).then((all) => [all.queues, all.closures]));
  const findNames = async () => namedPoints(table, jams ? await network() : []);
  let areaSets: AreaSet[] = [];
  const scoped =
    <Query extends Scope, Answer>(answer: (query: Query) => Answer) =>
    (query: Query) =>
      answer({ ...query, areaSets });

  return {
    profile: async () =>
      profile(
        table,
        snapshots,
        jams?.length ?? 0,
        jams && table.length === 0 ? (await jamData()).jams : null,
      ),
    setAreaSets(sets) {
      // A set that is as it was keeps what has been worked out for it.
      const isSame = (a: AreaSet, b: AreaSet) => JSON.stringify(a) === JSON.stringify(b);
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
    labels: async (view) => labelsInView(await (naming ??= findNames()), view),
    countries: scoped((scope) => countByCountry(table, scope)),
    findings: scoped(async (scope) => findings(table, snapshots, jams && (await jamData()), scope)),
    unusualRoads: scoped(async (scope) => {
      const data = jams && (await jamData());
      const queues = data && queueMeter(data, scope.zone);
      // A filter that only alerts answer to asks about alerts.
      if (queues && !isAboutAlerts(scope.filter)) {
        const closures = queueMeter(data, scope.zone, 'closures')!;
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
    typicalQueue: scoped(async (query) => typicalQueue(await jamData(), query)),
    hotSpots: scoped((query) => hotSpots(table, query)),
    exportPiece: scoped((query) => exportPiece(table, query)),
    areaFigures: scoped(async (query) => {
      const set = areaSets.find(({ id }) => id === query.setId);
      return set ? areaFigures(table, jams && (await jamData()), query, set) : [];
    }),
    compare: scoped(async (query) => {
      const queues = query.measure === 'queue' && jams ? await jamData() : null;
      return compareBeforeAndAfter({ table, snapshots, jams: queues }, query);
    }),
    jamOptions: scoped(async (query) => jamOptions(await jamData(), query)),
    congestion: scoped(async (scope) => congestion(await jamData(), scope)),
    roads: scoped(allRoads),
    network,
    exportRoads: scoped(async (scope) => {
      const { queues, closures } = await allRoads(scope);
      return exportRoads(queues, closures, (snapshots?.millis.length ?? 0) > 1);
    }),
  };
}

export async function openQueries(stored: VisibleTable): Promise<Queries> {
  const [alerts, snapshots, { meta }] = await Promise.all([
    openTable(stored),
    openSnapshots(stored),
    openColumns(stored.columns),
  ]);
  // Ids serve only to merge repeats.
  const load = async () => (await openJams(stored, 'id'))!;
  return queryTable({
    alerts,
    snapshots,
    jams: meta.jams === undefined ? null : { length: meta.jams, load },
  });
}
