import { Jams } from '../engine/jams/jams.ts';
import { chooseMoments } from '../engine/jams/moments.ts';
import { metresBySnapshot } from '../engine/jams/totals.ts';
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
import type { TypicalQuery } from './results.ts';

/** Other days' snapshots fall at other minutes, so finer slots would have nothing to compare. */
const SHORTEST_SLOT_MINUTES = 15;

/** The typical queue in kilometres at each of some times, which are on the zone's clocks. */
export async function typicalQueue(jams: Jams, query: TypicalQuery): Promise<(Typical | null)[]> {
  const { times, stepMinutes, zone } = query;
  const length = Math.max(stepMinutes, SHORTEST_SLOT_MINUTES) * MINUTE;
  if (!jams.snapshots || times.length === 0 || length > DAY) return times.map(() => null);
  const days = {
    from: Math.floor(times[0]! / DAY) - DAYS_LOOKED_BACK,
    to: Math.floor(times.at(-1)! / DAY),
  };
  const grid = emptyGrid(days, DAY / length);
  const scope = without(query, 'weekday', 'hour');
  const toLocal = localClock(jams.snapshots, zone);
  const history = { ...scope, filter: { ...scope.filter, dates: periodOf(days) } };
  const metres = await metresBySnapshot(jams, history);
  const { chosen, weights } = chooseMoments(jams.snapshots, history);
  for (const snapshot of chosen) {
    const slot = Math.floor((toLocal(jams.snapshots.millis[snapshot]!) - days.from * DAY) / length);
    grid.amounts[slot]! += (metres[snapshot]! / 1000) * weights[snapshot]!;
    grid.observed[slot]! += weights[snapshot]!;
  }
  return times.map((time) => {
    const first = Math.floor((time % DAY) / length);
    const span = { day: Math.floor(time / DAY), first, end: first + 1 };
    const typical = typicalOf(grid, span, zone);
    return typical && scaled(typical, 1 / totalIn(grid, grid.observed, span));
  });
}
