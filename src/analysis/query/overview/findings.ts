import { ACCIDENT } from '../../../waze/rankings.ts';
import type { AlertTable } from '../../table/alert-table.ts';
import type { Snapshots } from '../../table/tables.ts';
import { entriesOf, sum, tally } from '../columns/tally.ts';
import { rankBottlenecks } from '../congestion/congestion.ts';
import { selectJams, type JamData } from '../congestion/jam-selection.ts';
import { hotSpots } from '../map/hot-spots.ts';
import type { Scope } from '../queries.ts';
import type { Findings } from '../summaries.ts';
import { countByDay } from '../time/buckets.ts';
import { isoDay, weekdayOf } from '../time/calendar.ts';
import { hourOfSlot, localTime } from '../time/local-time.ts';
import {
  forEachObservedHour,
  observationOf,
  selectObserved,
  type Observation,
} from '../time/observation.ts';

const SPOT_RADIUS = 50;
const FEWEST_CRASHES = 3;
/** An hour of the day is the busiest only among enough others, each watched for long enough. */
const FEWEST_HOURS_OF_DAY = 18;
const LEAST_HOURS_AT_EACH = 1.5;
const FEWEST_ALERTS = 30;
const LEAST_RATIO = 1.25;
/** A count must lie this many standard deviations from the usual one, going by chance alone. */
const LEAST_DEVIATIONS = 3;
const LEAST_SHARE_OF_DAY = 0.9;
const FEWEST_OTHER_DAYS = 2;

export function findings(
  table: AlertTable,
  snapshots: Snapshots | null,
  jams: JamData | null,
  scope: Scope,
): Findings {
  const observation = observationOf(table, snapshots, scope.zone);
  return {
    crashSpot: crashSpot(table, scope),
    busiestHour: observation && busiestHour(table, scope, observation),
    bottleneck: jams && bottleneck(jams, scope),
    unusualDay: observation && unusualDay(table, scope, observation),
  };
}

function crashSpot(table: AlertTable, scope: Scope): Findings['crashSpot'] {
  const { filter } = scope;
  if (filter.type?.includes(ACCIDENT) === false) return null;
  const query = { ...scope, filter: { ...filter, type: [ACCIDENT] }, radius: SPOT_RADIUS };
  const [spot] = hotSpots(table, query, 1).spots;
  return spot && spot.count >= FEWEST_CRASHES ? spot : null;
}

function bottleneck(data: JamData, scope: Scope): Findings['bottleneck'] {
  const selection = selectJams(data, scope);
  return selection.hours ? (rankBottlenecks(data.jams, selection, 1)[0] ?? null) : null;
}

const standsOut = (count: number, usual: number) =>
  Math.max(count, usual) >= Math.max(FEWEST_ALERTS, LEAST_RATIO * Math.min(count, usual)) &&
  Math.abs(count - usual) >= LEAST_DEVIATIONS * Math.sqrt(usual);

function busiestHour(table: AlertTable, scope: Scope, observation: Observation) {
  const all = Array.from({ length: 24 }, (_, hour) => ({ hour, count: 0, observed: 0 }));
  forEachObservedHour(
    observation,
    scope.filter,
    (share, _, hour) => (all[hour]!.observed += share),
  );
  const rows = selectObserved(table, observation, scope);
  for (const { code, count } of entriesOf(tally(rows, localTime(table, scope.zone).slots))) {
    const hour = hourOfSlot(code);
    if (hour !== null) all[hour]!.count += count;
  }
  const hours = all.filter(({ observed }) => observed >= LEAST_HOURS_AT_EACH);
  if (hours.length < FEWEST_HOURS_OF_DAY) return null;
  const usualRate =
    sum(hours.map(({ count }) => count)) / sum(hours.map(({ observed }) => observed));
  const { hour, count, observed } = hours.reduce((best, each) =>
    each.count / each.observed > best.count / best.observed ? each : best,
  );
  return standsOut(count, usualRate * observed)
    ? { hour, rate: count / observed, usualRate }
    : null;
}

/** The whole day that lies furthest from all the other whole days of its weekday. */
function unusualDay(table: AlertTable, scope: Scope, observation: Observation) {
  const shares = new Map<number, number>();
  forEachObservedHour(observation, scope.filter, (share, day) =>
    shares.set(day, (shares.get(day) ?? 0) + share / (scope.filter.hour?.length ?? 24)),
  );
  // Without snapshots, the first and last days may be partial, and a quiet day may be a gap.
  const isWatched = observation.basis === 'snapshots';
  if (!isWatched)
    for (const day of [observation.days.from, observation.days.to]) shares.delete(day);
  const rows = selectObserved(table, observation, scope);
  const counts = new Map(
    countByDay(rows, localTime(table, scope.zone).days).map(({ day, count }) => [day, count]),
  );
  const days = [...shares]
    .filter(([, share]) => share >= LEAST_SHARE_OF_DAY)
    .map(([day, share]) => ({ day, share, count: counts.get(day) ?? 0 }));
  const byWeekday = Array.from({ length: 8 }, (_, weekday) =>
    days.filter(({ day }) => weekdayOf(day) === weekday),
  );

  const candidates = days.flatMap(({ day, share, count }) => {
    const others = byWeekday[weekdayOf(day)]!.filter((other) => other.day !== day).map(
      (other) => (other.count / other.share) * share,
    );
    const isHigh = others.every((other) => count > other && standsOut(count, other));
    const isLow = isWatched && others.every((other) => count < other && standsOut(count, other));
    if (others.length < FEWEST_OTHER_DAYS || !(isHigh || isLow)) return [];
    const usualCount = sum(others) / others.length;
    return { day: isoDay(day), count, usualCount, otherDays: others.length };
  });
  const distance = ({ count, usualCount }: (typeof candidates)[number]) =>
    Math.abs(Math.log((count + 1) / (usualCount + 1)));
  return candidates.sort((a, b) => distance(b) - distance(a))[0] ?? null;
}
