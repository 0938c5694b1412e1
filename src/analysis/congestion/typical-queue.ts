import { without } from '../engine/selection/select.ts';
import { DAY, MINUTE, periodOf } from '../engine/time/calendar.ts';
import { localClock } from '../engine/time/snapshot-times.ts';
import {
  DAYS_LOOKED_BACK,
  emptyGrid,
  scaled,
  totalIn,
  typicalOf,
  type Typical,
} from '../engine/time/typical.ts';
import { measureQueues } from './congestion.ts';
import { selectJams, type JamData } from '../engine/selection/jam-selection.ts';
import type { TypicalQuery } from './results.ts';

/** Other days' snapshots fall at other minutes, so finer slots would have nothing to compare. */
const SHORTEST_SLOT_MINUTES = 15;

/** The typical queue in kilometres at each of some times, which are on the zone's clocks. */
export function typicalQueue(data: JamData, query: TypicalQuery): (Typical | null)[] {
  const { times, stepMinutes, zone } = query;
  const length = Math.max(stepMinutes, SHORTEST_SLOT_MINUTES) * MINUTE;
  if (!data.snapshots || times.length === 0 || length > DAY) return times.map(() => null);
  const days = {
    from: Math.floor(times[0]! / DAY) - DAYS_LOOKED_BACK,
    to: Math.floor(times.at(-1)! / DAY),
  };
  const grid = emptyGrid(days, DAY / length);
  const scope = without(query, 'weekday', 'hour');
  const toLocal = localClock(data.snapshots, zone);
  const selection = selectJams(data, {
    ...scope,
    filter: { ...scope.filter, dates: periodOf(days) },
  });
  for (const { snapshot, km, weight } of measureQueues(selection)) {
    const slot = Math.floor((toLocal(data.snapshots.millis[snapshot]!) - days.from * DAY) / length);
    grid.amounts[slot]! += km * weight;
    grid.observed[slot]! += weight;
  }
  return times.map((time) => {
    const first = Math.floor((time % DAY) / length);
    const span = { day: Math.floor(time / DAY), first, end: first + 1 };
    const typical = typicalOf(grid, span, zone);
    return typical && scaled(typical, 1 / totalIn(grid, grid.observed, span));
  });
}
