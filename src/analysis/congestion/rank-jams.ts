import type { Codes } from '../engine/table/column.ts';
import type { JamTable } from '../engine/table/tables.ts';
import { numberColumn, type Coded, type CodedNumbers, type Rows } from '../engine/columns/coded.ts';
import { remember } from '../engine/columns/remember.ts';
import { roadsOfJams } from '../engine/places/roads.ts';
import { thinBelow } from '../engine/time/typical.ts';
import type { JamSelection, Slice } from '../engine/selection/jam-selection.ts';
import type { JamFigures } from './results.ts';

const WORST_HOURS = 3;

export interface RankOptions {
  limit: number;
  isEligible: (group: number) => boolean;
}

/** The groups with the most km-hours, or the most kilometres where no time was observed. */
export function rankJams(
  jams: JamTable,
  selection: JamSelection,
  groups: Coded,
  { limit, isEligible }: RankOptions,
): (JamFigures & { group: number; places: number[] })[] {
  const { rows, metres, slices } = selection;
  const sums = new Float64Array(groups.size + 1).fill(-0);
  for (const slice of slices) addByGroup(sums, rows, slice, groups.codes, metres);
  const leaders = Array.from(sums.keys())
    .filter((group) => !Object.is(sums[group], -0) && isEligible(group))
    .sort((a, b) => sums[b]! - sums[a]!)
    .slice(0, limit);

  // The other figures cost more, so a second pass works them out for the leaders alone.
  const details = new Details(jams, metres, groups, leaders);
  for (const slice of slices) details.add(rows, slice);
  return leaders.map((group, rank) => ({
    group,
    places: details.placesOf(rank + 1),
    ...details.figuresOf(rank + 1, selection),
  }));
}

/** Sums start at -0, so that a street with no jams differs from one whose jams add up to 0. */
function addByGroup(
  sums: Float64Array,
  rows: Rows,
  { start, end, weight }: Slice,
  groups: Codes,
  metres: CodedNumbers,
) {
  const { codes, values } = metres;
  for (let index = start; index < end; index++) {
    const row = rows[index]!;
    sums[groups[row]!]! += values[codes[row]!]! * weight;
  }
}

/** The totals of a few groups, which it numbers from 1. */
class Details {
  readonly #groups: Codes;
  readonly #rankOfGroup: Uint16Array;
  readonly #metres: CodedNumbers;
  readonly #delays: CodedNumbers;
  readonly #speeds: CodedNumbers;
  readonly #total: Float64Array;
  readonly #longest: Float64Array;
  readonly #hoursJammed: Float64Array;
  readonly #inSlice: Float64Array;
  /** These have a row for each group, and in it a place for each hour or each code. */
  readonly #byHour: Float64Array;
  readonly #byDelay: Float64Array;
  readonly #bySpeed: Float64Array;
  readonly #byPlace: Float64Array;
  readonly #places: Coded;
  readonly #observedByHour = new Float64Array(24);

  constructor(jams: JamTable, metres: CodedNumbers, groups: Coded, leaders: number[]) {
    this.#groups = groups.codes;
    this.#rankOfGroup = new Uint16Array(groups.size + 1);
    leaders.forEach((group, index) => (this.#rankOfGroup[group] = index + 1));
    this.#metres = metres;
    this.#delays = numberColumn(jams, 'delay');
    this.#speeds = numberColumn(jams, 'speed');
    const zeros = (width = 1) => new Float64Array((leaders.length + 1) * width);
    this.#total = zeros();
    this.#longest = zeros();
    this.#hoursJammed = zeros();
    this.#inSlice = zeros();
    this.#byHour = zeros(24);
    this.#byDelay = zeros(this.#delays.values.length);
    this.#bySpeed = zeros(this.#speeds.values.length);
    this.#places = roadsOfJams(jams).places;
    this.#byPlace = zeros(this.#places.size + 1).fill(-0);
  }

  add(rows: Rows, slice: Slice): void {
    const { weight, hour } = slice;
    const inSlice = this.#inSlice.fill(-0);
    this.#addRows(rows, slice);
    this.#observedByHour[hour]! += weight;
    for (let rank = 1; rank < inSlice.length; rank++) {
      if (Object.is(inSlice[rank], -0)) continue;
      this.#total[rank]! += inSlice[rank]!;
      this.#byHour[rank * 24 + hour]! += inSlice[rank]! * weight;
      this.#hoursJammed[rank]! += weight;
    }
  }

  #addRows(rows: Rows, { start, end, weight }: Slice): void {
    const [groups, rankOfGroup] = [this.#groups, this.#rankOfGroup];
    const [metres, delays, speeds] = [this.#metres, this.#delays, this.#speeds];
    for (let index = start; index < end; index++) {
      const row = rows[index]!;
      const rank = rankOfGroup[groups[row]!]!;
      if (rank === 0) continue;
      const length = metres.values[metres.codes[row]!]!;
      this.#inSlice[rank]! += length;
      this.#byPlace[rank * (this.#places.size + 1) + this.#places.codes[row]!]! += length * weight;
      if (length > this.#longest[rank]!) this.#longest[rank] = length;
      this.#byDelay[rank * delays.values.length + delays.codes[row]!]! += weight;
      this.#bySpeed[rank * speeds.values.length + speeds.codes[row]!]! += weight;
    }
  }

  /** The places where a group's jams lay, the one with the most first. */
  placesOf(rank: number): number[] {
    const width = this.#places.size + 1;
    const sums = this.#byPlace.subarray(rank * width, (rank + 1) * width);
    return Array.from(sums.keys())
      .filter((place) => !Object.is(sums[place], -0))
      .sort((a, b) => sums[b]! - sums[a]!);
  }

  figuresOf(rank: number, { hours }: JamSelection): JamFigures {
    const rowOf = (table: Float64Array, width: number) =>
      table.subarray(rank * width, (rank + 1) * width);
    const medianOf = (column: CodedNumbers, table: Float64Array) =>
      weightedMedian(column, rowOf(table, column.values.length));
    const byHour = rowOf(this.#byHour, 24);
    const queueAt = (hour: number) => byHour[hour]! / this.#observedByHour[hour]!;
    const thin = thinBelow([...this.#observedByHour]);
    const jammedHours = Array.from(byHour.keys()).filter(
      (hour) => hours !== null && byHour[hour]! > 0 && this.#observedByHour[hour]! >= thin,
    );
    return {
      km: this.#total[rank]! / 1000,
      kmHours: hours === null ? null : byHour.reduce((sum, part) => sum + part) / 1000,
      share: hours ? this.#hoursJammed[rank]! / hours : null,
      longestKm: this.#longest[rank]! / 1000,
      delaySeconds: medianOf(this.#delays, this.#byDelay),
      speedKmh: medianOf(this.#speeds, this.#bySpeed),
      worstHours: jammedHours.sort((a, b) => queueAt(b) - queueAt(a)).slice(0, WORST_HOURS),
    };
  }
}

/** The codes of a column but 0, from its lowest value to its highest. */
const codesInOrder = remember(({ values }: CodedNumbers) =>
  Uint32Array.from(values.keys())
    .subarray(1)
    .sort((a, b) => values[a]! - values[b]!),
);

/** The lowest value that has at least half of the weight at or below it. */
function weightedMedian(column: CodedNumbers, weights: Float64Array): number | null {
  // The allowance keeps rounding from deciding where the halves are equal.
  let left = weights.subarray(1).reduce((sum, weight) => sum + weight, 0) * (0.5 - 1e-9);
  const median = codesInOrder(column).find(
    (code) => weights[code]! > 0 && (left -= weights[code]!) <= 0,
  );
  return median === undefined ? null : column.values[median]!;
}
