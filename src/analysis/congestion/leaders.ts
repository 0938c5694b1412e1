import { blankColumn } from '../engine/columns/coded.ts';
import { sum } from '../engine/columns/tally.ts';
import type { Moments } from '../engine/jams/moments.ts';
import { hasSum, noSums, type ScannedDay, type Slice } from '../engine/jams/scan.ts';
import type { RoadIndex } from '../engine/places/roads.ts';
import type { Codes } from '../engine/table/column.ts';
import type { NumberColumn } from '../engine/table/number-column.ts';
import { thinBelow } from '../engine/time/typical.ts';
import { compareSums } from './congestion.ts';
import type { JamFigures } from './results.ts';

const WORST_HOURS = 3;

/** For each value, a weight for each of the leaders. Medians stay exact however many days there are. */
class Histograms {
  readonly #byValue = new Map<number, Float64Array>();
  readonly #width: number;

  constructor(width: number) {
    this.#width = width;
  }

  /** The weights for each of a day's codes. Those of a missing value are never looked at. */
  byCode({ values }: NumberColumn): Float64Array[] {
    return Array.from(values, (value) => {
      if (!this.#byValue.has(value)) this.#byValue.set(value, new Float64Array(this.#width));
      return this.#byValue.get(value)!;
    });
  }

  /** The lowest value that has at least half of the weight at or below it. */
  median(rank: number): number | null {
    const held = [...this.#byValue]
      .filter(([value, weights]) => !Number.isNaN(value) && weights[rank]! > 0)
      .sort(([a], [b]) => a - b);
    // The allowance keeps rounding from deciding where the halves are equal.
    let left = sum(held.map(([, weights]) => weights[rank]!)) * (0.5 - 1e-9);
    return held.find(([, weights]) => (left -= weights[rank]!) <= 0)?.[0] ?? null;
  }
}

/** The figures that cost too much to work out for all, for a few groups of jams. Ranks count from 1. */
export class Leaders {
  static readonly columns = ['delay', 'speed'] as const;
  readonly #moments: Moments;
  readonly #total: Float64Array;
  readonly #longest: Float64Array;
  readonly #hoursJammed: Float64Array;
  readonly #byHour: Float64Array;
  readonly #delays: Histograms;
  readonly #speeds: Histograms;
  readonly #byPlace: Map<number, number>[];

  constructor(count: number, moments: Moments) {
    this.#moments = moments;
    this.#total = new Float64Array(count + 1);
    this.#longest = new Float64Array(count + 1);
    this.#hoursJammed = new Float64Array(count + 1);
    this.#byHour = new Float64Array((count + 1) * 24);
    this.#delays = new Histograms(count + 1);
    this.#speeds = new Histograms(count + 1);
    this.#byPlace = Array.from({ length: count + 1 }, () => new Map<number, number>());
  }

  /** @param rankOfCode Gives 0 for the codes that are in no leading group. */
  add(
    { jams, slices, metres, placeOfWay }: ScannedDay,
    codes: Codes,
    rankOfCode: Uint32Array,
  ): void {
    const [delay, speed] = [jams.delay ?? blankColumn(jams), jams.speed ?? blankColumn(jams)];
    const [byDelay, bySpeed] = [this.#delays.byCode(delay), this.#speeds.byCode(speed)];
    const [longest, inSlice] = [this.#longest, noSums(this.#total.length)];
    const byWay = noSums(inSlice.length * placeOfWay.length);
    const rows = new Uint32Array(
      slices.reduce((most, { start, end }) => Math.max(most, end - start), 0),
    );
    for (const slice of slices) {
      const { weight } = slice;
      const count = listLeading(codes, rankOfCode, metres, slice, rows);
      for (let index = 0; index < count; index++) {
        const row = rows[index]!;
        const rank = rankOfCode[codes[row]!]!;
        const length = metres[row]!;
        inSlice[rank]! += length;
        if (length > longest[rank]!) longest[rank] = length;
        byDelay[delay.codes[row]!]![rank]! += weight;
        bySpeed[speed.codes[row]!]![rank]! += weight;
        byWay[jams.way[row]! * inSlice.length + rank]! += length * weight;
      }
      this.#closeSlice(inSlice, slice);
    }
    for (let at = 0; at < byWay.length; at++) {
      if (!hasSum(byWay[at])) continue;
      const [sums, place] = [
        this.#byPlace[at % inSlice.length]!,
        placeOfWay[Math.floor(at / inSlice.length)]!,
      ];
      sums.set(place, (sums.get(place) ?? 0) + byWay[at]!);
    }
  }

  #closeSlice(inSlice: Float64Array, { snapshot, weight }: Slice): void {
    const hour = snapshot < 0 ? 0 : this.#moments.hourOf(snapshot);
    for (let rank = 1; rank < inSlice.length; rank++) {
      if (!hasSum(inSlice[rank])) continue;
      this.#total[rank]! += inSlice[rank]!;
      this.#byHour[rank * 24 + hour]! += inSlice[rank]! * weight;
      this.#hoursJammed[rank]! += weight;
    }
    inSlice.fill(-0);
  }

  /** The place where most of a group's jams lay. */
  mainPlace(rank: number, { compare }: RoadIndex): number {
    return [...this.#byPlace[rank]!].sort(
      ([a, own], [b, other]) => compareSums(other, own) || compare(a, b),
    )[0]![0];
  }

  figures(): JamFigures[] {
    const { chosen, weights, hours, hourOf } = this.#moments;
    const observed = new Array<number>(24).fill(0);
    for (const snapshot of chosen) observed[hourOf(snapshot)]! += weights[snapshot]!;
    const thin = thinBelow(observed);

    return Array.from(this.#total.keys())
      .slice(1)
      .map((rank) => {
        const byHour = [...this.#byHour.subarray(rank * 24, (rank + 1) * 24)];
        const queueAt = (hour: number) => byHour[hour]! / observed[hour]!;
        const jammed = [...byHour.keys()].filter(
          (hour) => hours !== null && byHour[hour]! > 0 && observed[hour]! >= thin,
        );
        return {
          km: this.#total[rank]! / 1000,
          kmHours: hours === null ? null : sum(byHour) / 1000,
          share: hours ? this.#hoursJammed[rank]! / hours : null,
          longestKm: this.#longest[rank]! / 1000,
          delaySeconds: this.#delays.median(rank),
          speedKmh: this.#speeds.median(rank),
          worstHours: jammed
            .sort((a, b) => compareSums(queueAt(b), queueAt(a)))
            .slice(0, WORST_HOURS),
        };
      });
  }
}

/** Few rows are of a leader, and listing them first keeps the pass over all the others short. */
function listLeading(
  codes: Codes,
  rankOfCode: Uint32Array,
  metres: Float64Array,
  { start, end }: Slice,
  rows: Uint32Array,
): number {
  let count = 0;
  for (let row = start; row < end; row++) {
    rows[count] = row;
    count += +(rankOfCode[codes[row]!] !== 0) & +(metres[row]! >= 0);
  }
  return count;
}
