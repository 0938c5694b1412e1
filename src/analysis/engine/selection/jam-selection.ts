import { firstAtOrAfter } from '../../../arrays/typed-arrays.ts';
import type { Scope } from '../scope.ts';
import { flagClosures } from '../table/closures.ts';
import { cutsJams, keyOfAreas, metresWithin } from '../places/membership.ts';
import { countPresent } from '../table/column.ts';
import type { JamTable, Snapshots } from '../table/tables.ts';
import { allRows, numberColumn, type CodedNumbers, type Rows } from '../columns/coded.ts';
import { remember } from '../columns/remember.ts';
import { roadsOfJams } from '../places/roads.ts';
import { snapshotTable } from '../time/snapshot-times.ts';
import {
  codeCondition,
  condition,
  narrowAll,
  roadCondition,
  textConditions,
  timeConditions,
  wordConditions,
} from './select.ts';
import { HOUR } from '../time/calendar.ts';
import { hourOfSlot, localTime } from '../time/local-time.ts';

export interface JamData {
  jams: JamTable;
  snapshots: Snapshots | null;
}

/** The chosen jams of one snapshot, as a range of `JamSelection.rows`. */
export interface Slice {
  start: number;
  end: number;
  /** The snapshot's place among all, or -1 for the jams that are in none. */
  snapshot: number;
  /** The hours that it stands for. Where no time was observed, each jam counts alike, with 1. */
  weight: number;
  /** Its hour of the day. */
  hour: number;
}

export interface JamSelection {
  /** The rows that pass all but the filter's times. */
  rows: Rows;
  /** Each jam's length, or that part of it which lies in the filter's areas. */
  metres: CodedNumbers;
  /** One for each snapshot that passes those, with or without jams. */
  slices: Slice[];
  /** The observed hours, or `null` with fewer than two snapshots. */
  hours: number | null;
}

export const JAM_DIMENSIONS = ['country', 'city', 'roadType', 'street'] as const;
const SEARCHED = ['street', 'city', 'endNode', 'country'] as const;

const rowsByKind = remember((jams: JamTable) => {
  const flags = flagClosures(jams);
  const closures = new Uint32Array(countPresent(flags));
  const queues = new Uint32Array(jams.length - closures.length);
  for (let row = 0, closed = 0; row < flags.length; row++) {
    if (flags[row] === 1) closures[closed++] = row;
    else queues[row - closed] = row;
  }
  return { queues, closures };
});

export type JamKind = keyof ReturnType<typeof rowsByKind>;

/** A jam has the time of its snapshot, so the filter's times choose snapshots, and the rest rows. */
export function selectJams(
  { jams, snapshots }: JamData,
  scope: Scope,
  kind: JamKind = 'queues',
): JamSelection {
  const rows = narrowAll(rowsByKind(jams)[kind], rowConditions(jams, scope, kind));
  const table = snapshots && snapshotTable(snapshots);
  const observed = table?.observed;
  const conditions = timeConditions(table ?? NO_SNAPSHOTS, scope);
  const only = scope.snapshot;
  if (only !== undefined) {
    const isIt = (at: number) => snapshots?.millis[at] === only;
    conditions.push(condition(['snapshot', only], (all) => all.filter(isIt)));
  }
  const boundaries = boundariesOf(rows)(jams);
  const sliceOf = (snapshot: number, weight: number, hour = 0): Slice => {
    return {
      start: boundaries[snapshot] ?? 0,
      end: boundaries[snapshot + 1]!,
      snapshot,
      weight,
      hour,
    };
  };

  const slices = conditions.length === 0 ? [sliceOf(-1, observed ? 0 : 1)] : [];
  if (table) {
    const { slots } = localTime(table, scope.zone);
    for (const at of narrowAll(allRows(table), conditions)) {
      const weight = observed ? (observed.ends[at]! - observed.starts[at]!) / HOUR : 1;
      slices.push(sliceOf(at, weight, hourOfSlot(slots.codes[at]!)!));
    }
  }
  return {
    rows,
    metres: cutsJams(scope.filter) ? metresWithin(jams, scope) : numberColumn(jams, 'metres'),
    slices,
    hours: observed ? slices.reduce((sum, { weight }) => sum + weight, 0) : null,
  };
}

/** Where each snapshot's jams start among some rows. One question asks for the same rows many times. */
const boundariesOf = remember((rows: Rows) =>
  remember(({ starts }: JamTable) => starts.map((start) => firstAtOrAfter(rows, start))),
);

const NO_SNAPSHOTS = { length: 0, time: null };

export const countJams = (slices: readonly Slice[]) =>
  slices.reduce((sum, { start, end }) => sum + end - start, 0);

/** The road comes last, since the ranking of roads leaves it out. */
function rowConditions(jams: JamTable, scope: Scope, kind: JamKind) {
  const { filter, areaSets = [] } = scope;
  const { area, inArea = [], level, road } = filter;
  const conditions = wordConditions(jams, SEARCHED, filter);
  if (cutsJams(filter)) {
    const metres = metresWithin(jams, scope);
    const isInside = (code: number) => !Number.isNaN(metres.values[code]);
    conditions.push(
      codeCondition(['within', area, keyOfAreas(inArea, areaSets)], metres, isInside),
    );
  }
  if (level?.length && kind === 'queues') {
    const levels = numberColumn(jams, 'level');
    conditions.push(
      codeCondition(['level', level], levels, (code) => level.includes(levels.values[code]!)),
    );
  }
  conditions.push(...textConditions(jams, JAM_DIMENSIONS, filter));
  return road?.length ? [...conditions, roadCondition(roadsOfJams(jams), road)] : conditions;
}
