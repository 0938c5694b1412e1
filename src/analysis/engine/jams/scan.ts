import { firstAtOrAfter, sequence } from '../../../arrays/typed-arrays.ts';
import { blankColumn } from '../columns/coded.ts';
import type { Filter } from '../filter.ts';
import { cutsJams, sharesWithin } from '../places/membership.ts';
import type { Scope } from '../scope.ts';
import { textConditions, wordConditions } from '../selection/select.ts';
import type { JamColumn, JamOutline } from '../stored/jams-part.ts';
import { inTurn } from '../stored/segment.ts';
import type { Codes } from '../table/column.ts';
import type { JamKind, JamRows } from '../table/jam-rows.ts';
import type { WayTable } from '../table/ways.ts';
import type { JamDay, Jams } from './jams.ts';
import { chooseMoments, type Moments } from './moments.ts';

export const JAM_DIMENSIONS = ['country', 'city', 'roadType', 'street'] as const;
const SEARCHED = ['street', 'city', 'endNode', 'country'] as const;

/** The rows of one snapshot. */
export interface Slice {
  start: number;
  end: number;
  /** The snapshot's place among all, or -1 for the jams that are in none. */
  snapshot: number;
  /** The hours that it stands for. */
  weight: number;
}

/** A day that has some of the chosen times. */
export interface ChosenDay {
  day: JamDay;
  outline: JamOutline;
  /** One for each chosen snapshot, with or without jams. */
  slices: Slice[];
  /** The dataset's code for each of the day's places. */
  places: Codes;
}

export interface ScannedDay extends ChosenDay {
  jams: JamRows;
  /**
   * For each row of the slices, its length or the part of it that lies in the filter's areas, and
   * -1 where it does not pass the filter. The array is used again for the next day.
   */
  metres: Float64Array;
  placeOfWay: Uint32Array;
  ways: WayTable;
}

export interface ScanOptions {
  kind?: JamKind;
  /** What `visit` needs besides ways and lengths. */
  columns?: readonly JamColumn[];
  /** Deals with a day from its outline alone, if it can. It is asked only where every row passes. */
  shortcut?: (day: ChosenDay) => boolean;
  days?: readonly JamDay[];
}

/** Whether a filter leaves out any jam of the times that it chooses. */
function narrowsRows(filter: Filter, kind: JamKind): boolean {
  const lists = JAM_DIMENSIONS.flatMap((name) => [filter[name], filter.except?.[name]]);
  return (
    cutsJams(filter) ||
    [...lists, filter.road, kind === 'queues' ? filter.level : undefined, filter.text?.trim()].some(
      (part) => part?.length,
    )
  );
}

/** Visits each day of the filter's times in order, with the jams that pass. */
export async function scanJams(
  jams: Jams,
  scope: Scope,
  options: ScanOptions,
  visit: (day: ScannedDay) => void,
): Promise<void> {
  const { kind = 'queues', shortcut, days = jams.days } = options;
  const { filter } = scope;
  const moments = chooseMoments(jams.snapshots, scope);
  const { roads, ofDay } = await jams.places();
  const chosenRoads = filter.road?.length ? new Set(filter.road.flatMap(roads.find)) : undefined;
  const levels = kind === 'queues' && filter.level?.length ? filter.level : undefined;
  const columns = [
    ...new Set<JamColumn>([
      'way',
      'metres',
      ...(levels ? ['level' as const] : []),
      ...(cutsJams(filter) ? ['line' as const] : []),
      ...(options.columns ?? []),
    ]),
  ];
  const isNarrowed = narrowsRows(filter, kind);

  const toRead: ChosenDay[] = [];
  for (const day of days) {
    const outline = await (await jams.stored(day)).outline();
    const chosen = {
      day,
      outline,
      slices: slicesOf(day, outline.starts[kind], moments),
      places: ofDay.get(day)!,
    };
    if (chosen.slices.length > 0 && (isNarrowed || !shortcut?.(chosen))) toRead.push(chosen);
  }
  const load = async (chosen: ChosenDay) => {
    const [rows, ways] = await Promise.all([
      jams.rows(chosen.day, kind, columns),
      (await jams.stored(chosen.day)).ways(),
    ]);
    return { ...chosen, jams: rows, ways };
  };

  let [metres, done] = [new Float64Array(), 0];
  for await (const day of inTurn(toRead, load)) {
    await scope.watch?.step(done++, toRead.length);
    const placeOfWay = Uint32Array.from(day.outline.placeOfWay, (place) => day.places[place]!);
    const passes = flagWays(day.ways, filter);
    if (chosenRoads)
      placeOfWay.forEach(
        (place, way) => (passes[way]! &= +chosenRoads.has(roads.roadOfPlace[place]!)),
      );
    if (metres.length < day.jams.length)
      metres = new Float64Array(Math.ceil(day.jams.length * 1.2));
    measure(day.jams, day.slices, passes, levels, metres);
    if (cutsJams(filter)) cut(day.jams, day.slices, scope, metres);
    visit({ ...day, metres, placeOfWay });
  }
}

function slicesOf(
  { times, firstSnapshot }: JamDay,
  starts: Uint32Array,
  { chosen, weights, untimedWeight }: Moments,
): Slice[] {
  const own = chosen.subarray(
    firstAtOrAfter(chosen, firstSnapshot),
    firstAtOrAfter(chosen, firstSnapshot + times.length),
  );
  const slices = Array.from(own, (snapshot) => ({
    start: starts[snapshot - firstSnapshot]!,
    end: starts[snapshot - firstSnapshot + 1]!,
    snapshot,
    weight: weights[snapshot]!,
  }));
  const hasUntimed = untimedWeight !== null && starts[0]! > 0;
  return hasUntimed
    ? [{ start: 0, end: starts[0]!, snapshot: -1, weight: untimedWeight }, ...slices]
    : slices;
}

function flagWays(ways: WayTable, filter: Filter): Uint8Array {
  const conditions = [
    ...wordConditions(ways, SEARCHED, filter),
    ...textConditions(ways, JAM_DIMENSIONS, filter),
  ];
  const flags = new Uint8Array(ways.length);
  for (const way of conditions.reduce((rows, { narrow }) => narrow(rows), sequence(ways.length)))
    flags[way] = 1;
  return flags;
}

// The loops over rows are functions of their own, with nothing but arrays, which engines compile best.

function measure(
  jams: JamRows,
  slices: Slice[],
  passes: Uint8Array,
  levels: number[] | undefined,
  metres: Float64Array,
) {
  const { codes, values } = jams.metres ?? blankColumn(jams);
  const [start, end] = [slices[0]!.start, slices.at(-1)!.end];
  if (!levels) {
    measureRows(jams.way, passes, codes, values, metres, start, end);
    return;
  }
  const level = jams.level ?? blankColumn(jams);
  const [way, levelCodes] = [jams.way, level.codes];
  const isChosen = Uint8Array.from(level.values, (value) => +levels.includes(value));
  for (let row = start; row < end; row++) {
    const flag = passes[way[row]!]! & isChosen[levelCodes[row]!]!;
    metres[row] = flag * values[codes[row]!]! + (flag - 1);
  }
}

function measureRows(
  way: Codes,
  passes: Uint8Array,
  codes: Codes,
  values: Float64Array,
  metres: Float64Array,
  start: number,
  end: number,
) {
  for (let row = start; row < end; row++) {
    // Arithmetic in place of a branch, which could not be predicted.
    const flag = passes[way[row]!]!;
    metres[row] = flag * values[codes[row]!]! + (flag - 1);
  }
}

/** Keeps a share of each row's length, by its code. With a share of 0 the row does not pass. */
function scaleRows(
  codes: Codes,
  shares: Float64Array,
  metres: Float64Array,
  start: number,
  end: number,
) {
  for (let row = start; row < end; row++) {
    const share = shares[codes[row]!]!;
    const length = metres[row]!;
    const flag = +(share > 0) & +(length >= 0);
    metres[row] = flag * length * share + (flag - 1);
  }
}

function cut(jams: JamRows, slices: Slice[], scope: Scope, metres: Float64Array) {
  const { codes } = jams.line ?? blankColumn(jams);
  scaleRows(codes, sharesWithin(jams.line, scope), metres, slices[0]!.start, slices.at(-1)!.end);
}

/** Sums start at -0, so that a street with no jams differs from one whose jams add up to 0. */
export const noSums = (length: number) => new Float64Array(length).fill(-0);
export const hasSum = (sum: number | undefined) => !Object.is(sum, -0);

/** For each code of a column, its metres times the hours that they stood. */
export function metreHoursBy(
  codes: Codes,
  size: number,
  { slices, metres }: ScannedDay,
): Float64Array {
  const sums = noSums(size + 1);
  for (const { start, end, weight } of slices) addRows(codes, metres, weight, sums, start, end);
  return sums;
}

/** Adds the rows that pass to the sums of their codes. A row that does not adds -0, which changes no sum. */
export function addRows(
  codes: Codes,
  metres: Float64Array,
  weight: number,
  sums: Float64Array,
  start: number,
  end: number,
): void {
  for (let row = start; row < end; row++) {
    const length = metres[row]!;
    sums[codes[row]!]! += +(length >= 0) * length * weight;
  }
}
