import { allRows, type Rows } from '../columns/coded.ts';
import { remember } from '../remember.ts';
import type { Scope } from '../scope.ts';
import { condition, narrowAll, timeConditions } from '../selection/select.ts';
import type { Snapshots } from '../table/tables.ts';
import { HOUR } from '../time/calendar.ts';
import { hourOfSlot, localTime } from '../time/local-time.ts';
import { snapshotTable } from '../time/snapshot-times.ts';

/** The snapshots that a filter's times choose. A jam has the time of its snapshot. */
export interface Moments {
  /** Their places among all the dataset's, in order. */
  chosen: Rows;
  /** For each of all the snapshots, the hours that it stands for. Where none were observed, each counts as 1. */
  weights: Float64Array;
  /** The same for jams that are in no snapshot, or `null` where the filter's times leave those out. */
  untimedWeight: number | null;
  /** The observed hours, or `null` with fewer than two snapshots. */
  hours: number | null;
  /** A snapshot's hour of the day and its day, on the zone's clocks. */
  hourOf: (snapshot: number) => number;
  dayOf: (snapshot: number) => number;
}

const NO_SNAPSHOTS: Snapshots = { millis: new Float64Array(), isLocal: false, areAllFiles: false };

const weightsOf = remember((snapshots: Snapshots) => {
  const { observed } = snapshotTable(snapshots);
  return snapshots.millis.map((_, at) =>
    observed ? (observed.ends[at]! - observed.starts[at]!) / HOUR : 1,
  );
});

export function chooseMoments(given: Snapshots | null, scope: Scope): Moments {
  const snapshots = given ?? NO_SNAPSHOTS;
  const table = snapshotTable(snapshots);
  const conditions = timeConditions(table, scope);
  const only = scope.snapshot;
  if (only !== undefined)
    conditions.push(
      condition(['snapshot', only], (all) => all.filter((at) => snapshots.millis[at] === only)),
    );
  const chosen = narrowAll(allRows(table), conditions);
  const weights = weightsOf(snapshots);
  const { days, slots } = localTime(table, scope.zone);
  return {
    chosen,
    weights,
    untimedWeight: conditions.length > 0 ? null : Number(!table.observed),
    hours: table.observed && chosen.reduce((sum, at) => sum + weights[at]!, 0),
    hourOf: (snapshot) => hourOfSlot(slots.codes[snapshot]!)!,
    dayOf: (snapshot) => days.origin + days.codes[snapshot]!,
  };
}
