import { ACCIDENT } from '../../waze/rankings.ts';
import { rankBottlenecks } from '../congestion/bottlenecks.ts';
import { incidentsIn } from '../engine/crashes/incidents.ts';
import { flagRepeatedNotices } from '../engine/crashes/repeated-notices.ts';
import { DEFAULT_INCIDENT_RULE, isOfCrashes } from '../engine/filter.ts';
import { Jams } from '../engine/jams/jams.ts';
import { chooseMoments } from '../engine/jams/moments.ts';
import type { Scope } from '../engine/scope.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import type { Snapshots } from '../engine/table/tables.ts';
import { textColumn } from '../engine/columns/coded.ts';
import { isPresent, leaders, sum, sumOf, tally } from '../engine/columns/tally.ts';
import { hotSpots } from '../map/hot-spots.ts';
import { select, without } from '../engine/selection/select.ts';
import type { Findings } from './results.ts';
import {
  dayRange,
  isoDay,
  overlapOf,
  periodOf,
  weekdayOf,
  weekendIn,
} from '../engine/time/calendar.ts';
import { gridOfAlerts, observationOf, type Observation } from '../engine/selection/observation.ts';
import {
  amountOn,
  DAYS_LOOKED_BACK,
  medianOf,
  totalIn,
  type DayGrid,
} from '../engine/time/typical.ts';
import { rankRoads } from './breakdowns.ts';

const SPOT_RADIUS = 50;
const FEWEST_CRASHES = 3;
const MOST_TIES = 20;
/** An hour of the day is the busiest only among enough others, each watched for long enough. */
const FEWEST_HOURS_OF_DAY = 6;
const LEAST_HOURS_AT_EACH = 1.5;
/** Without snapshots, an hour with less than this share of the busiest may not have been watched. */
const QUIET_SHARE = 0.04;
const FEWEST_ALERTS = 30;
const LEAST_RATIO = 1.25;
/** A count must lie this many standard deviations from the usual one, going by chance alone. */
const LEAST_DEVIATIONS = 3;
const LEAST_HOURS_OF_DAY = 6;
const FEWEST_OTHER_DAYS = 2;
const MOST_DAYS_OF_JAMS = 31;
const HOURS = Array.from({ length: 24 }, (_, hour) => hour);

export async function findings(
  table: AlertTable,
  snapshots: Snapshots | null,
  jams: Jams | null,
  scope: Scope,
): Promise<Findings> {
  // On a year of alerts each of these takes a while, once, so other questions get in between them.
  for (const prepare of [
    flagRepeatedNotices,
    (all: AlertTable) => incidentsIn(all, scope.filter.incidents ?? DEFAULT_INCIDENT_RULE),
  ]) {
    prepare(table);
    await scope.watch?.pause();
  }
  const spot = crashSpot(table, scope);
  await scope.watch?.pause();
  const observation = observationOf(table, snapshots, scope.zone);
  const chosen =
    observation && overlapOf(dayRange(scope.filter.dates) ?? observation.days, observation.days);
  const grid = observation && chosen && gridOfAlerts(table, observation, scope, chosen);
  return {
    crashSpot: spot,
    busiestHour: grid && busiestHour(grid, observation),
    // The Overview says that a jam's level has no effect on it.
    bottleneck: jams && (await bottleneck(jams, without(scope, 'level'))),
    busiestRoad: busiestRoad(table, scope),
    unusualDay:
      grid &&
      unusualDay(gridOfAlerts(table, observation, scope, observation.days), grid, observation),
    weekendRatio: grid && weekendRatio(grid, scope.zone),
  };
}

function crashSpot(table: AlertTable, scope: Scope): Findings['crashSpot'] {
  const { filter } = scope;
  if (filter.type?.includes(ACCIDENT) === false) return null;
  const query = { ...scope, filter: { ...filter, type: [ACCIDENT] }, radius: SPOT_RADIUS };
  const [spot, ...others] = hotSpots(table, query, MOST_TIES + 1).spots;
  if (!spot || spot.count < FEWEST_CRASHES) return null;
  const ties = others.filter(({ count }) => count === spot.count).length;
  return ties < MOST_TIES ? { ...spot, ties } : null;
}

/** It looks at every jam, so a long dataset's finding is of the last month that was chosen. */
async function bottleneck(jams: Jams, scope: Scope): Promise<Findings['bottleneck']> {
  const { chosen, hours, dayOf } = chooseMoments(jams.snapshots, scope);
  if (!hours) return null;
  const to = dayOf(chosen.at(-1)!);
  const isLong = to - dayOf(chosen[0]!) >= MOST_DAYS_OF_JAMS;
  const days = isLong ? periodOf({ from: to + 1 - MOST_DAYS_OF_JAMS, to }) : null;
  const [worst] = await rankBottlenecks(
    jams,
    days ? { ...scope, filter: { ...scope.filter, dates: days } } : scope,
    1,
  );
  return worst ? { ...worst, days } : null;
}

function busiestRoad(table: AlertTable, scope: Scope): Findings['busiestRoad'] {
  if (scope.filter.road) return null;
  const { top, rest } = rankRoads(table, scope, 2);
  const [first, second] = top;
  if (!first || !second || first.count < FEWEST_ALERTS) return null;
  // A lead that chance alone would often give does not make a road the busiest.
  if (first.count - second.count < 2 * Math.sqrt(first.count + second.count)) return null;
  const filter = { ...scope.filter, road: [first.key] };
  const rows = select(table, { ...scope, filter, withoutNotices: isOfCrashes(filter) });
  const types = textColumn(table, 'type');
  const { code, count } = leaders(tally(rows, types), 1, isPresent).top[0]!;
  return { ...first, total: sumOf(top) + rest.alerts, mainType: { type: types.text(code), count } };
}

const standsOut = (count: number, usual: number) =>
  Math.max(count, usual) >= Math.max(FEWEST_ALERTS, LEAST_RATIO * Math.min(count, usual)) &&
  Math.abs(count - usual) >= LEAST_DEVIATIONS * Math.sqrt(usual);

const daysOf = ({ days }: DayGrid) =>
  Array.from({ length: days.to - days.from + 1 }, (_, at) => days.from + at);

/** The alerts and the observed hours of each hour of the day, over some days. */
const byHour = (grid: DayGrid, days: number[]) =>
  HOURS.map((hour) => {
    const over = (values: Float64Array) =>
      sum(days.map((day) => values[(day - grid.days.from) * 24 + hour]!));
    return { hour, count: over(grid.amounts), observed: over(grid.observed) };
  });

function busiestHour(grid: DayGrid, { basis }: Observation): Findings['busiestHour'] {
  const watched = byHour(grid, daysOf(grid)).filter(
    ({ observed }) => observed >= LEAST_HOURS_AT_EACH,
  );
  const rateOf = ({ count, observed }: (typeof watched)[number]) => count / observed;
  const [best] = watched.toSorted((a, b) => rateOf(b) - rateOf(a));
  if (!best) return null;
  const isActive = (each: typeof best) =>
    basis === 'snapshots' || rateOf(each) >= QUIET_SHARE * rateOf(best);
  const hours = watched.slice(watched.findIndex(isActive), watched.findLastIndex(isActive) + 1);
  const usualRate = sumOf(hours) / sum(hours.map(({ observed }) => observed));
  if (hours.length < FEWEST_HOURS_OF_DAY || !standsOut(best.count, usualRate * best.observed))
    return null;
  return {
    hour: best.hour,
    rate: rateOf(best),
    usualRate,
    from: hours[0]!.hour,
    to: hours.at(-1)!.hour + 1,
  };
}

/** Each hour of the day weighs the same on both sides, and counts only if both observed it. */
function weekendRatio(grid: DayGrid, zone: string): number | null {
  const isWeekend = (day: number) => weekendIn(zone).includes(weekdayOf(day));
  const days = daysOf(grid);
  const weekend = byHour(grid, days.filter(isWeekend));
  const working = byHour(
    grid,
    days.filter((day) => !isWeekend(day)),
  );
  const shared = weekend.filter(
    ({ hour, observed }) => Math.min(observed, working[hour]!.observed) >= LEAST_HOURS_AT_EACH,
  );
  const expected = sum(
    shared.map(({ hour, observed }) => (observed * working[hour]!.count) / working[hour]!.observed),
  );
  const isClear =
    shared.length >= FEWEST_HOURS_OF_DAY && expected > 0 && standsOut(sumOf(shared), expected);
  return isClear ? sumOf(shared) / expected : null;
}

/** The chosen day that lies furthest from all the other days of its weekday, in the same hours. */
function unusualDay(all: DayGrid, chosen: DayGrid, { basis, days }: Observation) {
  // Without snapshots, the first and last days may be partial, and a quiet day may be a gap.
  const isWatched = basis === 'snapshots';
  const isUsable = (day: number) =>
    isWatched ? day >= days.from && day <= days.to : day > days.from && day < days.to;
  const weeks = Array.from({ length: DAYS_LOOKED_BACK / 7 }, (_, week) => 7 * (week + 1));

  const candidates = daysOf(chosen).flatMap((day) => {
    const span = { day, first: 0, end: 24 };
    if (!isUsable(day) || totalIn(all, all.observed, span) < LEAST_HOURS_OF_DAY) return [];
    const count = totalIn(all, all.amounts, span);
    const others = weeks
      .flatMap((shift) => [day - shift, day + shift])
      .filter(isUsable)
      .flatMap((other) => amountOn(all, other, span) ?? []);
    const isHigh = others.every((other) => count > other && standsOut(count, other));
    const isLow = isWatched && others.every((other) => count < other && standsOut(count, other));
    if (others.length < FEWEST_OTHER_DAYS || !(isHigh || isLow)) return [];
    return { day: isoDay(day), count, usualCount: medianOf(others), otherDays: others.length };
  });
  const distance = ({ count, usualCount }: (typeof candidates)[number]) =>
    Math.abs(Math.log((count + 1) / (usualCount + 1)));
  return candidates.sort((a, b) => distance(b) - distance(a))[0] ?? null;
}
