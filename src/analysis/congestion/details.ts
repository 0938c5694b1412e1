import { Jams } from '../engine/jams/jams.ts';
import { chooseMoments } from '../engine/jams/moments.ts';
import { scanJams } from '../engine/jams/scan.ts';
import { totalJams } from '../engine/jams/totals.ts';
import type { Scope } from '../engine/scope.ts';
import { without } from '../engine/selection/select.ts';
import type { JamKind } from '../engine/table/jam-rows.ts';
import { Heads, rankBottlenecks } from './bottlenecks.ts';
import { MOST_RANKED, rankRoads } from './congestion.ts';
import { Leaders } from './leaders.ts';
import type { CongestionDetails, RankedRoad } from './results.ts';

/** The rankings with all their figures, which take a look at every jam. */
export async function congestionDetails(jams: Jams, scope: Scope): Promise<CongestionDetails> {
  // Where the ranking is of the same jams as the bottlenecks, one look at them serves both.
  const heads = scope.filter.road ? undefined : new Heads();
  return {
    roads: await detailRoads(jams, without(scope, 'road'), scope, 'queues', heads),
    bottlenecks: await rankBottlenecks(jams, scope, MOST_RANKED, heads),
    closures: await detailRoads(jams, scope, scope, 'closures'),
  };
}

async function detailRoads(
  jams: Jams,
  counted: Scope,
  scope: Scope,
  kind: JamKind,
  heads?: Heads,
): Promise<RankedRoad[]> {
  const ranked = await rankRoads(jams, await totalJams(jams, counted, kind), scope, MOST_RANKED);
  if (ranked.length === 0 && !heads) return [];
  const { roadOfPlace } = (await jams.places()).roads;
  const rankOfRoad = new Map(ranked.map(({ road }, at) => [road, at + 1]));
  const leaders = new Leaders(ranked.length, chooseMoments(jams.snapshots, counted));
  const columns = [...Leaders.columns, ...(heads ? ['line' as const] : [])];
  await scanJams(jams, counted, { kind, columns }, (day) => {
    heads?.add(day);
    leaders.add(
      day,
      day.jams.way,
      day.placeOfWay.map((place) => rankOfRoad.get(roadOfPlace[place]!) ?? 0),
    );
  });
  return leaders.figures().map((figures, at) => ({ ...figures, ...ranked[at]!.totals }));
}
