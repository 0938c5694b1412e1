import { firstAtOrAfter } from '../../../feeds/typed-arrays.ts';
import { NUMBERS_IN_PIECE } from '../../../feeds/values/line.ts';
import { flagClosures } from '../../closures.ts';
import type { Bounds } from '../../filter.ts';
import { keyOfAreas, metresWithin } from '../../studies/membership.ts';
import { countPresent } from '../../table/column.ts';
import type { JamTable, Snapshots } from '../../table/tables.ts';
import { numberColumn, type CodedNumbers, type Rows } from '../columns/coded.ts';
import { remember } from '../columns/remember.ts';
import type { Scope } from '../queries.ts';
import { withCodes } from '../selection/narrow.ts';
import {
  allRows,
  codeCondition,
  condition,
  narrowAll,
  textConditions,
  timeConditions,
  wordConditions,
} from '../selection/select.ts';
import { HOUR } from '../time/calendar.ts';
import { hourOfSlot, localTime } from '../time/local-time.ts';
import { snapshotTable } from '../time/observation.ts';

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
  const {
    snapshot: only,
    areaSets = [],
    filter: { inArea },
  } = scope;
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
    metres: inArea?.length ? metresWithin(jams, inArea, areaSets) : numberColumn(jams, 'metres'),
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

/** The street comes last, since the ranking of streets leaves it out. */
function rowConditions(jams: JamTable, { filter, areaSets = [] }: Scope, kind: JamKind) {
  const { area, inArea, level } = filter;
  const conditions = wordConditions(jams, SEARCHED, filter);
  if (area) conditions.push(condition(['area', area], (rows) => touchingBounds(rows, jams, area)));
  if (inArea?.length) {
    const metres = metresWithin(jams, inArea, areaSets);
    const isInside = (code: number) => !Number.isNaN(metres.values[code]);
    conditions.push(codeCondition(['inArea', keyOfAreas(inArea, areaSets)], metres, isInside));
  }
  if (level?.length && kind === 'queues') {
    const levels = numberColumn(jams, 'level');
    conditions.push(
      codeCondition(['level', level], levels, (code) => level.includes(levels.values[code]!)),
    );
  }
  return [...conditions, ...textConditions(jams, JAM_DIMENSIONS, filter)];
}

/** The jams whose line has a point in the area. */
function touchingBounds(
  rows: Rows,
  { line }: JamTable,
  { west, south, east, north }: Bounds,
): Rows {
  if (!line) return new Uint32Array(0);
  const { points, pieces, ends } = line;
  const isInside = (at: number) => {
    const [x, y] = [points[at]!, points[at + 1]!];
    return (
      y >= south && y <= north && (west > east ? x >= west || x <= east : x >= west && x <= east)
    );
  };
  const byPiece = new Uint8Array(points.length / NUMBERS_IN_PIECE).map(
    (_, piece) => +(isInside(piece * NUMBERS_IN_PIECE) || isInside(piece * NUMBERS_IN_PIECE + 2)),
  );
  const byLine = new Uint8Array(ends.length);
  for (let code = 1; code < ends.length; code++) {
    for (let at = ends[code - 1]!; at < ends[code]!; at++) byLine[code]! |= byPiece[pieces[at]!]!;
  }
  return withCodes(rows, line.codes, byLine);
}
