import { firstAtOrAfter } from '../../../arrays/typed-arrays.ts';
import { TIME_KIND } from '../../../feeds/values/alert-time.ts';
import type { Scope } from '../scope.ts';
import type { AlertTable } from '../table/alert-table.ts';
import type { Snapshots } from '../table/tables.ts';
import type { TimeColumn } from '../table/time-column.ts';
import { allRows, type Rows } from '../columns/coded.ts';
import { RecentCache, remember } from '../remember.ts';
import { localClock, snapshotTable } from '../time/snapshot-times.ts';
import { codeCondition, conditionsOf, isAmong, narrowAll, type Condition } from './select.ts';
import { countByDay, withoutStrays } from '../time/buckets.ts';
import { DAY, dayRange, HOUR, periodOf, weekdayOf, type DayRange } from '../time/calendar.ts';
import { hourOfSlot, localTime } from '../time/local-time.ts';
import { emptyGrid, type DayGrid } from '../time/typical.ts';

/** The time over which alerts could have been seen, on the clocks of one zone. Rates divide by it. */
export interface Observation {
  /** The snapshots' own time, or for want of that every hour of the dataset's dates. */
  basis: 'snapshots' | 'dates';
  days: DayRange;
  /** The same with the days of any other files, but for stray alerts. */
  collected: DayRange;
  /** For each of the 24 hours of each of those days, how much of an hour was observed. */
  hours: Float64Array;
  /** Keeps the alerts that were reported within that time, and that a snapshot held. */
  within: Condition;
  /** Keeps the alerts that no snapshot held. It is absent where there can be none. */
  unheld?: Condition;
}

const ZONES_KEPT = 2;

const observationsOf = remember<AlertTable, RecentCache<Observation | null>>(
  () => new RecentCache(ZONES_KEPT),
);

/** `null` where there are no dates, or where one snapshot is all there is. */
export function observationOf(
  table: AlertTable,
  snapshots: Snapshots | null,
  zone: string,
): Observation | null {
  return observationsOf(table).get(zone, () =>
    snapshots && (snapshots.areAllFiles || snapshots.millis.length > 1)
      ? bySnapshots(table, snapshots, zone)
      : byDates(table, zone),
  );
}

/** The days on which the feed was collected, as far as the files show. */
export function collectedDays(table: AlertTable, snapshots: Snapshots | null, zone: string) {
  return (observationOf(table, snapshots, zone) ?? byDates(table, zone))?.collected ?? null;
}

function byDates(table: AlertTable, zone: string): Observation | null {
  const codes = localTime(table, zone).days;
  const days = withoutStrays(countByDay(allRows(table), codes));
  if (!days) return null;
  const isWithin = (code: number) =>
    code !== 0 && codes.origin + code >= days.from && codes.origin + code <= days.to;
  const hours = new Float64Array((days.to - days.from + 1) * 24).fill(1);
  return {
    basis: 'dates',
    days,
    collected: days,
    hours,
    within: codeCondition(['observed', zone], codes, isWithin),
  };
}

function bySnapshots(table: AlertTable, snapshots: Snapshots, zone: string): Observation | null {
  const { observed } = snapshotTable(snapshots);
  if (!observed) return null;
  const { starts, ends } = observed;
  const toLocal = localClock(snapshots, zone);
  const days = {
    from: Math.floor(toLocal(starts[0]!) / DAY),
    to: Math.floor(toLocal(ends.at(-1)! - 1) / DAY),
  };
  const hours = new Float64Array((days.to - days.from + 1) * 24);
  starts.forEach((start, index) => {
    for (let time = start; time < ends[index]!;) {
      const hour = Math.floor(toLocal(time) / HOUR);
      const length = Math.min(ends[index]! - time, (hour + 1) * HOUR - toLocal(time));
      hours[hour - days.from * 24]! += length / HOUR;
      time += length;
    }
  });

  const flags = table.time
    ? flagObserved(table.time, snapshots, zone)
    : new Uint8Array(table.length);
  const within = codeCondition(['observed', zone], { codes: flags, size: 1 }, (flag) => flag === 1);
  if (snapshots.areAllFiles) return { basis: 'snapshots', days, collected: days, hours, within };

  const held = flagHeld(table, snapshots);
  held.forEach((flag, row) => (flags[row]! &= flag));
  const unheld = codeCondition(['unheld'], { codes: held, size: 1 }, (flag) => flag === 0);
  const others = narrowAll(allRows(table), [unheld]);
  const { from, to } = withoutStrays(countByDay(others, localTime(table, zone).days)) ?? days;
  const collected = { from: Math.min(from, days.from), to: Math.max(to, days.to) };
  return { basis: 'snapshots', days, collected, hours, within, unheld };
}

/** An export brings sightings of its own, so a time counts only if it is that of a snapshot. */
export function flagHeld(
  { length, firstSeen, lastSeen }: AlertTable,
  { millis }: Snapshots,
): Uint8Array {
  const isSnapshot = (time = NaN) => time > 0 && millis[firstAtOrAfter(millis, time)] === time;
  return new Uint8Array(length).map(
    (_, row) => +(isSnapshot(firstSeen?.millis[row]) || isSnapshot(lastSeen?.millis[row])),
  );
}

function flagObserved(
  { kinds, millis }: TimeColumn,
  snapshots: Snapshots,
  zone: string,
): Uint8Array {
  const { starts, ends, gaps } = snapshotTable(snapshots).observed!;
  // Between two gaps, the snapshots' times run into each other.
  const afterGaps = gaps.map(([, to]) => firstAtOrAfter(snapshots.millis, to));
  const edges = Float64Array.from([
    starts[0]!,
    ...afterGaps.flatMap((at) => [ends[at - 1]!, starts[at]!]),
    ends.at(-1)!,
  ]);
  const toLocal = localClock({ ...snapshots, isLocal: false }, zone);
  const localEdges = snapshots.isLocal ? edges : edges.map(toLocal);
  const instantEdges = snapshots.isLocal ? edges.map((edge) => 2 * edge - toLocal(edge)) : edges;

  const flags = new Uint8Array(kinds.length);
  for (let row = 0; row < flags.length; row++) {
    const own =
      kinds[row] === TIME_KIND.instant
        ? instantEdges
        : kinds[row] === TIME_KIND.wallClock && localEdges;
    // An odd number of edges at or before a time puts it inside.
    if (own) flags[row] = firstAtOrAfter(own, millis[row]! + 0.25) % 2;
  }
  return flags;
}

/** The alerts that pass the filter and were reported within observed time. */
export function selectObserved(table: AlertTable, { within }: Observation, scope: Scope): Rows {
  return narrowAll(allRows(table), [...conditionsOf(table, scope), within]);
}

/** Hears of each observed hour that matches the filter's dates, weekdays and hours. */
export function forEachObservedHour(
  { days, hours }: Observation,
  { dates, weekday, hour }: Scope['filter'],
  visit: (observed: number, day: number, hour: number) => void,
): void {
  const { from, to } = dayRange(dates) ?? days;
  for (let day = Math.max(from, days.from); day <= Math.min(to, days.to); day++) {
    if (!isAmong(weekdayOf(day), weekday)) continue;
    for (let each = 0; each < 24; each++) {
      if (isAmong(each, hour)) visit(hours[(day - days.from) * 24 + each]!, day, each);
    }
  }
}

export function observedHours(observation: Observation, filter: Scope['filter']): number {
  let sum = 0;
  forEachObservedHour(observation, filter, (observed) => (sum += observed));
  return sum;
}

/** The ends of a collection are never watched to the minute, and the clocks may skip an hour. */
const LEAST_HOURS_IN_WHOLE_DAY = 22.9;

/** Whether each day that was observed at all, under the filter, was observed throughout. */
export function areDaysWhole(hoursByDay: Iterable<number>): boolean {
  const observed = [...hoursByDay].filter((hours) => hours > 0.25);
  return observed.length > 0 && observed.every((hours) => hours >= LEAST_HOURS_IN_WHOLE_DAY);
}

/** The alerts of each hour of some days, with how much of it was observed under the filter. */
export function gridOfAlerts(
  table: AlertTable,
  observation: Observation,
  scope: Scope,
  days: DayRange,
): DayGrid {
  const filter = { ...scope.filter, dates: periodOf(days) };
  const grid = emptyGrid(days);
  forEachObservedHour(observation, filter, (hours, day, hour) => {
    grid.observed[(day - days.from) * 24 + hour] = hours;
  });
  const rows = selectObserved(table, observation, { ...scope, filter });
  const cellOf = hourCells(table, scope.zone, days);
  for (let index = 0; index < rows.length; index++) grid.amounts[cellOf(rows[index]!)]!++;
  return grid;
}

/** Every hour of a date alone counts as observed, so it does not matter which takes the alert. */
export function hourCells(table: AlertTable, zone: string, { from }: DayRange) {
  const { days, slots } = localTime(table, zone);
  const hours = new Uint8Array(slots.size + 1).map((_, slot) => hourOfSlot(slot) ?? 0);
  const shift = days.origin - from;
  return (row: number) => (days.codes[row]! + shift) * 24 + hours[slots.codes[row]!]!;
}

/** What counts as observed: the snapshots' own time, or every hour of the dataset's dates. */
export type RateBasis = 'snapshots' | 'dates';
