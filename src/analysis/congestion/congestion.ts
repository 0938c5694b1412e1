import type { Scope } from '../engine/scope.ts';
import type { JamTable } from '../engine/table/tables.ts';
import type { CodedNumbers, Rows } from '../engine/columns/coded.ts';
import { isPresent } from '../engine/columns/tally.ts';
import { roadsOfJams } from '../engine/places/roads.ts';
import { without } from '../engine/selection/select.ts';
import { findBottlenecks } from './bottlenecks.ts';
import {
  countJams,
  selectJams,
  type JamData,
  type JamSelection,
  type Slice,
} from '../engine/selection/jam-selection.ts';
import { queuePatterns, type Queue } from './patterns.ts';
import { rankJams } from './rank-jams.ts';
import type { Bottleneck, Congestion, Place, RankedRoad } from './results.ts';

const MOST_RANKED = 30;

export function congestion(data: JamData, scope: Scope): Congestion {
  const { jams, snapshots } = data;
  const selection = selectJams(data, scope);
  const closures = selectJams(data, scope, 'closures');
  const { slices, hours } = selection;
  const queues = measureQueues(selectJams(data, without(scope, 'weekday', 'hour')));
  const chosen = new Set(slices.map(({ snapshot }) => snapshot));
  const { km, kmHours } = totalsOf(
    selection,
    queues.filter(({ snapshot }) => chosen.has(snapshot)),
  );
  return {
    matched: countJams(slices),
    untimed: countJams(slices.filter(({ snapshot }) => snapshot < 0)),
    km,
    kmHours,
    observedHours: hours,
    averageQueueKm: hours ? kmHours! / hours : null,
    patterns: hours === null ? null : queuePatterns(snapshots!, queues, scope.zone),
    roads: rankRoads(jams, selectJams(data, without(scope, 'road')), MOST_RANKED, scope),
    bottlenecks: rankBottlenecks(jams, selection, MOST_RANKED, scope),
    closures: {
      matched: countJams(closures.slices),
      roads: rankRoads(jams, closures, MOST_RANKED, scope),
    },
  };
}

export function totalsOf(
  { hours }: JamSelection,
  queues: Queue[],
): Pick<Congestion, 'km' | 'kmHours'> {
  return {
    km: queues.reduce((sum, { km }) => sum + km, 0),
    kmHours: hours === null ? null : queues.reduce((sum, { km, weight }) => sum + km * weight, 0),
  };
}

export function measureQueues({ rows, metres, slices }: JamSelection): Queue[] {
  return slices.map((slice) => ({ ...slice, km: sumOfSlice(rows, slice, metres) / 1000 }));
}

function sumOfSlice(rows: Rows, { start, end }: Slice, { codes, values }: CodedNumbers): number {
  let sum = 0;
  for (let index = start; index < end; index++) sum += values[codes[rows[index]!]!]!;
  return sum;
}

export function describePlace(jams: JamTable, place: number, { filter }: Scope): Place {
  const roads = roadsOfJams(jams);
  const { key, street, cities } = roads.describe(roads.roadOfPlace[place]!, [place], filter.road);
  return { street: street || null, city: cities[0] || null, road: key };
}

export function rankRoads(
  jams: JamTable,
  selection: JamSelection,
  limit: number,
  { filter }: Scope,
): RankedRoad[] {
  const roads = roadsOfJams(jams);
  return rankJams(jams, selection, roads, { limit, isEligible: roads.isNamed }).map(
    ({ group, places, ...figures }) => ({
      ...roads.describe(group, places, filter.road),
      ...figures,
    }),
  );
}

/** Each street in each city apart. */
export function rankStreets(jams: JamTable, selection: JamSelection, limit: number, scope: Scope) {
  const { places, isNamed } = roadsOfJams(jams);
  return rankJams(jams, selection, places, { limit, isEligible: isNamed }).map(
    ({ group, km, kmHours }) => {
      const { street, city } = describePlace(jams, group, scope);
      return { street, city, km, kmHours };
    },
  );
}

/** Queues on several streets may end at one place. It is named after the one that has the most. */
export function rankBottlenecks(
  jams: JamTable,
  selection: JamSelection,
  limit: number,
  scope: Scope,
): Bottleneck[] {
  if (!jams.line) return [];
  const bottlenecks = findBottlenecks(jams.line);
  return rankJams(jams, selection, bottlenecks, { limit, isEligible: isPresent }).map(
    ({ group, places, ...figures }) => ({
      ...describePlace(jams, places[0]!, scope),
      ...bottlenecks.heads[group - 1]!,
      ...figures,
    }),
  );
}
