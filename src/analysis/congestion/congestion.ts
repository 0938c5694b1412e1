import { sum } from '../engine/columns/tally.ts';
import { Jams } from '../engine/jams/jams.ts';
import { chooseMoments } from '../engine/jams/moments.ts';
import { hasSum } from '../engine/jams/scan.ts';
import { countJams, metresBySnapshot, totalJams, type Totals } from '../engine/jams/totals.ts';
import type { RoadIndex } from '../engine/places/roads.ts';
import type { Scope } from '../engine/scope.ts';
import { without } from '../engine/selection/select.ts';
import { queuePatterns } from './patterns.ts';
import type { Congestion, RoadTotals, Place } from './results.ts';

export const MOST_RANKED = 30;

/** The figures that need only ways and lengths. They come from stored sums where no filter narrows the jams. */
export async function congestion(jams: Jams, scope: Scope): Promise<Congestion> {
  const { filter } = scope;
  const { hours } = chooseMoments(jams.snapshots, scope);
  const totals = await totalJams(jams, scope);
  const anyHour = without(scope, 'weekday', 'hour');
  const series =
    (filter.weekday ?? filter.hour) ? await metresBySnapshot(jams, anyHour) : totals.bySnapshot;
  const ofAllRoads = filter.road ? await totalJams(jams, without(scope, 'road')) : totals;
  const { km, kmHours } = sumOfPlaces(totals, hours);
  return {
    matched: totals.count,
    untimed: totals.untimed,
    km,
    kmHours,
    observedHours: hours,
    averageQueueKm: hours ? kmHours! / hours : null,
    patterns: hours === null ? null : queuePatterns(jams.snapshots!, series, anyHour),
    roads: (await rankRoads(jams, ofAllRoads, scope, MOST_RANKED)).map(({ totals }) => totals),
    closures: await countJams(jams, scope, 'closures'),
  };
}

export function sumOfPlaces(
  { metres, metreHours }: Totals,
  hours: number | null,
  places = Array.from(metres.keys()),
) {
  const over = (sums: Float64Array) => sum(places.map((place) => sums[place]!)) / 1000;
  return { km: over(metres), kmHours: hours === null ? null : over(metreHours) };
}

/** The places that have jams, the one with the most km-hours first, and ties by name. */
export function rankPlaces({ metreHours }: Totals, roads: RoadIndex): number[] {
  return Array.from(metreHours.keys())
    .filter((place) => hasSum(metreHours[place]))
    .sort((a, b) => compareSums(metreHours[b]!, metreHours[a]!) || roads.compare(a, b));
}

/** Sums that differ only by the order in which they were added are a tie. */
export const compareSums = (a: number, b: number) =>
  Math.abs(a - b) > 1e-9 * Math.abs(a + b) ? a - b : 0;

/** The named roads with the most km-hours, or the most kilometres where no time was observed. */
export async function rankRoads(
  jams: Jams,
  totals: Totals,
  scope: Scope,
  limit: number,
): Promise<{ road: number; totals: RoadTotals }[]> {
  const { roads } = await jams.places();
  const { hours } = chooseMoments(jams.snapshots, scope);
  const found = new Map<number, { places: number[]; amount: number }>();
  for (const place of rankPlaces(totals, roads).filter(roads.isNamed)) {
    const road = found.get(roads.roadOfPlace[place]!) ?? { places: [], amount: 0 };
    found.set(roads.roadOfPlace[place]!, {
      places: [...road.places, place],
      amount: road.amount + totals.metreHours[place]!,
    });
  }
  return [...found]
    .sort(([, a], [, b]) => compareSums(b.amount, a.amount))
    .slice(0, limit)
    .map(([road, { places }]) => ({
      road,
      totals: {
        ...roads.describe(road, places, scope.filter.road),
        ...sumOfPlaces(totals, hours, places),
      },
    }));
}

export function describePlace(roads: RoadIndex, place: number, { filter }: Scope): Place {
  const { key, street, cities } = roads.describe(roads.roadOfPlace[place]!, [place], filter.road);
  return { street: street || null, city: cities[0] || null, road: key };
}
