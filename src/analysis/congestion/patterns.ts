import { chooseMoments } from '../engine/jams/moments.ts';
import type { Scope } from '../engine/scope.ts';
import type { Snapshots } from '../engine/table/tables.ts';
import { localClock, snapshotTable } from '../engine/time/snapshot-times.ts';
import { divide, hoursByRow } from '../engine/time/week-grid.ts';
import { DAY, isoDay, MINUTE, weekdayOf } from '../engine/time/calendar.ts';
import type { QueuePatterns, QueueSeries } from './results.ts';

const STEPS_IN_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 10_080];
const MOST_POINTS = 750;
const MOST_DAYS = 62;

/** A snapshot, with the kilometres that were jammed in it. */
interface Sample {
  km: number;
  weight: number;
  /** These two are on the zone's clocks. */
  time: number;
  hour: number;
}

/** @param metres For each of all the snapshots. */
export function queuePatterns(
  snapshots: Snapshots,
  metres: Float64Array,
  scope: Scope,
): QueuePatterns {
  const toLocal = localClock(snapshots, scope.zone);
  const { chosen, weights, hourOf } = chooseMoments(snapshots, scope);
  const samples = Array.from(chosen, (at) => ({
    km: metres[at]! / 1000,
    weight: weights[at]!,
    time: toLocal(snapshots.millis[at]!),
    hour: hourOf(at),
  }));
  const dayOf = ({ time }: Sample) => Math.floor(time / DAY);
  const allDays = [...new Set(samples.map(dayOf))];
  const days = allDays.slice(-MOST_DAYS);
  const rowOfDay = new Map(days.map((day, row) => [day, row]));
  const byDay = averageByHour(samples, days.length, (sample) => rowOfDay.get(dayOf(sample)) ?? -1);
  const gaps = snapshotTable(snapshots).observed!.gaps.map(([from, to]): [number, number] => [
    toLocal(from),
    toLocal(to),
  ]);
  return {
    series: seriesOf(samples, gaps),
    week: averageByHour(samples, 7, (sample) => weekdayOf(dayOf(sample)) - 1),
    days: days.map(isoDay),
    byDay,
    earlierDays: allDays.length - days.length,
  };
}

/** A row of 24 hours for each number that `rowOf` gives. A sample with no row is left out. */
function averageByHour(samples: Sample[], rows: number, rowOf: (sample: Sample) => number) {
  const [kmHours, hours] = [hoursByRow(rows), hoursByRow(rows)];
  for (const sample of samples) {
    const row = rowOf(sample);
    if (row < 0) continue;
    kmHours[row]![sample.hour]! += sample.km * sample.weight;
    hours[row]![sample.hour]! += sample.weight;
  }
  return { km: divide(kmHours, hours), observedHours: hours };
}

function seriesOf(samples: Sample[], gaps: QueueSeries['gaps']): QueueSeries {
  const [first, last] = [samples[0]?.time ?? 0, samples.at(-1)?.time ?? 0];
  // Few snapshots are each shown, however far apart they are.
  const fits = (minutes: number) =>
    Math.min(samples.length, (last - first) / (minutes * MINUTE)) <= MOST_POINTS;
  const stepMinutes = STEPS_IN_MINUTES.find(fits) ?? STEPS_IN_MINUTES.at(-1)!;
  const steps = new Map<number, { kmHours: number; hours: number; timeHours: number }>();
  for (const { time, km, weight } of samples) {
    const key = Math.floor(time / (stepMinutes * MINUTE));
    const step = steps.get(key) ?? { kmHours: 0, hours: 0, timeHours: 0 };
    step.kmHours += km * weight;
    step.hours += weight;
    step.timeHours += time * weight;
    steps.set(key, step);
  }
  const points = Array.from(steps.values(), ({ kmHours, hours, timeHours }) => ({
    time: Math.round(timeHours / hours),
    km: kmHours / hours,
  }));
  return { stepMinutes, points, gaps: gaps.filter(([from, to]) => from >= first && to <= last) };
}
