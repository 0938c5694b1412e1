import type { Scope } from '../engine/scope.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import type { Codes } from '../engine/table/column.ts';
import { allRows, textColumn, type Rows } from '../engine/columns/coded.ts';
import {
  entriesOf,
  isPresent,
  leaders,
  sumOf,
  tally,
  type Tally,
} from '../engine/columns/tally.ts';
import { select } from '../engine/selection/select.ts';
import type { Timeline, TimeSeries } from './results.ts';
import {
  bucketDays,
  countByDay,
  MOST_BUCKETS,
  spanOfDays,
  withoutStrays,
  type DayCount,
} from '../engine/time/buckets.ts';
import { dayRange, overlapOf, periodOf, type DayRange } from '../engine/time/calendar.ts';
import { hourOfSlot, localTime, weekdayOfSlot, type LocalTime } from '../engine/time/local-time.ts';
import { gridOfAlerts, observedHours, type Observation } from '../engine/selection/observation.ts';
import { DAYS_LOOKED_BACK, FEWEST_LIKE_DAYS, typicalOf } from '../engine/time/typical.ts';

const MOST_TYPES = 7;

/** Totals over time whatever the filter's dates, from which dates can be chosen. */
export function countStrip(
  table: AlertTable,
  scope: Scope,
  observation: Observation | null,
): TimeSeries | null {
  const counts = countByDay(select(table, scope, 'dates'), localTime(table, scope.zone).days);
  const range = usualDays(counts, observation);
  if (!range) return null;
  const { unit, ranges } = bucketDays(range);
  const buckets = ranges.map((days) => ({ ...periodOf(days), count: countWithin(counts, days) }));
  return { unit, buckets, ...strays(counts, range) };
}

/** `byType` is the tally of the types of the rows that pass, which the answers have made already. */
export function countTimeline(
  table: AlertTable,
  scope: Scope,
  byType: Tally,
  observation: Observation | null,
): Timeline | null {
  const rows = select(table, scope);
  const time = localTime(table, scope.zone);
  const counts = countByDay(rows, time.days);
  const range = chartedDays(table, scope, usualDays(counts, observation));
  if (!range) return null;

  const { unit, ranges } = bucketDays(range);
  const hourly = (range.to - range.from + 1) * 24 <= MOST_BUCKETS && datesHaveHours(rows, time);
  const buckets = ranges.flatMap((days) =>
    hourly
      ? Array.from({ length: 24 }, (_, hour) => ({ ...periodOf(days), hour }))
      : periodOf(days),
  );

  const types = textColumn(table, 'type');
  const series = leaders(byType, MOST_TYPES, isPresent).top.map(({ code }) => code);
  const width = series.length + 1;

  // A row's cell is the sum of three lookups. Days outside the range share cells past the end.
  const dayStep = hourly ? 24 * width : width;
  const cells = new Uint32Array((ranges.length + 1) * dayStep);
  const ofDay = new Uint32Array(time.days.size + 1).fill(ranges.length * dayStep);
  ranges.forEach(({ from, to }, index) =>
    ofDay.fill(index * dayStep, from - time.days.origin, to - time.days.origin + 1),
  );
  const ofSlot = Uint32Array.from({ length: time.slots.size + 1 }, (_, slot) =>
    hourly ? (hourOfSlot(slot) ?? 0) * width : 0,
  );
  const ofType = new Uint32Array(types.size + 1).fill(series.length);
  series.forEach((code, index) => (ofType[code] = index));
  countCells(
    rows,
    cells,
    [time.days.codes, ofDay],
    [time.slots.codes, ofSlot],
    [types.codes, ofType],
  );

  return {
    unit: hourly ? 'hour' : unit,
    types: series.map(types.text),
    buckets: buckets.map((bucket, index) => {
      const own = [...cells.subarray(index * width, (index + 1) * width)];
      const count = own.reduce((sum, part) => sum + part);
      return { ...bucket, count, byType: own.slice(0, -1), rest: own.at(-1)! };
    }),
    ...strays(counts, range),
  };
}

/** Gives each bucket the share of it that was watched, so that a gap does not look like a quiet road. */
export function withObserved<Series extends TimeSeries>(
  series: Series | null,
  observation: Observation | null,
): Series | null {
  if (!series || observation?.basis !== 'snapshots') return series;
  const buckets = series.buckets.map((bucket) => {
    const { from, to } = dayRange(bucket)!;
    const hour = bucket.hour === undefined ? undefined : [bucket.hour];
    const whole = hour ? 1 : (to - from + 1) * 24;
    return {
      ...bucket,
      observed: Math.min(observedHours(observation, { dates: bucket, hour }) / whole, 1),
    };
  });
  // A chart of hours opens and closes with the collection, and not at midnight.
  const isShown = ({ hour, count, observed }: (typeof buckets)[number]) =>
    hour === undefined || count > 0 || observed > 0;
  return {
    ...series,
    buckets: buckets.slice(buckets.findIndex(isShown), buckets.findLastIndex(isShown) + 1),
  };
}

/** The days that were collected, unless the alerts all lie outside them. */
function usualDays(counts: DayCount[], observation: Observation | null): DayRange | null {
  return observation && countWithin(counts, observation.collected) > 0
    ? observation.collected
    : withoutStrays(counts);
}

/** Chosen dates are charted as far as the dataset goes. Strays are cut only from an open end. */
function chartedDays(table: AlertTable, scope: Scope, busy: DayRange | null): DayRange | null {
  const chosen = dayRange(scope.filter.dates);
  if (!busy || !chosen) return busy;
  const all = spanOfDays(countByDay(allRows(table), localTime(table, scope.zone).days))!;
  return {
    from: Number.isFinite(chosen.from) ? Math.max(chosen.from, all.from) : busy.from,
    to: Number.isFinite(chosen.to) ? Math.min(chosen.to, all.to) : busy.to,
  };
}

/** A date alone is not midnight, so it has no place on a chart of hours. */
function datesHaveHours(rows: Rows, { slots }: LocalTime): boolean {
  return entriesOf(tally(rows, slots)).every(
    ({ code }) => weekdayOfSlot(code) === null || hourOfSlot(code) !== null,
  );
}

type Lookup = [codes: Codes, offsets: Uint32Array];

function countCells(rows: Rows, cells: Uint32Array, day: Lookup, slot: Lookup, type: Lookup): void {
  const [days, ofDay] = day;
  const [slots, ofSlot] = slot;
  const [types, ofType] = type;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index]!;
    cells[ofDay[days[row]!]! + ofSlot[slots[row]!]! + ofType[types[row]!]!]!++;
  }
}

function countWithin(counts: DayCount[], { from, to }: DayRange): number {
  return sumOf(counts.filter(({ day }) => day >= from && day <= to));
}

function strays(counts: DayCount[], { from, to }: DayRange): { before: number; after: number } {
  return {
    before: countWithin(counts, { from: -Infinity, to: from - 1 }),
    after: countWithin(counts, { from: to + 1, to: Infinity }),
  };
}

/** Gives each hour or day what was typical of the part of it that was observed. */
export function withTypical(
  timeline: Timeline | null,
  table: AlertTable,
  scope: Scope,
  observation: Observation | null,
): Timeline | null {
  if (!timeline?.buckets.length || !observation || !['hour', 'day'].includes(timeline.unit))
    return timeline;
  const { from, to } = dayRange({
    from: timeline.buckets[0]!.from,
    to: timeline.buckets.at(-1)!.to,
  })!;
  const days = overlapOf({ from: from - DAYS_LOOKED_BACK, to }, observation.days);
  if (!days || days.to - days.from < FEWEST_LIKE_DAYS) return timeline;
  const grid = gridOfAlerts(table, observation, scope, days);
  const buckets = timeline.buckets.map((bucket) => {
    const { hour } = bucket;
    const span = { day: dayRange(bucket)!.from, first: hour ?? 0, end: (hour ?? 23) + 1 };
    const typical = typicalOf(grid, span, scope.zone);
    return typical ? { ...bucket, typical } : bucket;
  });
  return { ...timeline, buckets };
}
