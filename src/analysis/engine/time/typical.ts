import { weekdayOf, weekendIn, type DayRange } from './calendar.ts';

export const DAYS_LOOKED_BACK = 56;
export const FEWEST_LIKE_DAYS = 3;

/** Amounts for each of the equal slots of some days, and the hours for which each was observed. */
export interface DayGrid {
  days: DayRange;
  slots: number;
  amounts: Float64Array;
  observed: Float64Array;
}

export function emptyGrid(days: DayRange, slots = 24): DayGrid {
  const length = Math.max(days.to - days.from + 1, 0) * slots;
  return { days, slots, amounts: new Float64Array(length), observed: new Float64Array(length) };
}

/** Some slots of a day, from `first` up to but without `end`. */
export interface Span {
  day: number;
  first: number;
  end: number;
}

export function totalIn({ days, slots }: DayGrid, values: Float64Array, { day, first, end }: Span) {
  let total = 0;
  for (let slot = first; slot < end; slot++) total += values[(day - days.from) * slots + slot] ?? 0;
  return total;
}

/** What like days had. Eight in ten of them lay from `low` to `high`. */
export interface Typical {
  median: number;
  low: number;
  high: number;
  /** A standard deviation that a few odd days do not move. */
  spread: number;
  days: number;
}

const LEAST_SHARE_COVERED = 0.9;

/**
 * What another day would have had in the time that was observed of a span, or `null` if it did
 * not observe those slots. So half a day is compared with the same half, and never stretched.
 */
export function amountOn(grid: DayGrid, other: number, span: Span): number | null {
  const { days, slots, amounts, observed } = grid;
  let [amount, covered, wanted] = [0, 0, 0];
  for (let slot = span.first; slot < span.end; slot++) {
    const hours = observed[(span.day - days.from) * slots + slot] ?? 0;
    const at = (other - days.from) * slots + slot;
    wanted += hours;
    if (hours === 0 || !(observed[at]! >= hours / 2)) continue;
    covered += hours;
    amount += (amounts[at]! * hours) / observed[at]!;
  }
  return covered > 0 && covered >= LEAST_SHARE_COVERED * wanted
    ? (amount * wanted) / covered
    : null;
}

/** The amount that was typical of a span, going by the same kind of day in the eight weeks before. */
export function typicalOf(grid: DayGrid, span: Span, zone: string): Typical | null {
  const weekend = weekendIn(zone);
  const kindOf = (day: number) => weekend.indexOf(weekdayOf(day));
  const amounts: number[] = [];
  for (let day = Math.max(span.day - DAYS_LOOKED_BACK, grid.days.from); day < span.day; day++) {
    const amount = kindOf(day) === kindOf(span.day) ? amountOn(grid, day, span) : null;
    if (amount !== null) amounts.push(amount);
  }
  if (amounts.length < FEWEST_LIKE_DAYS) return null;
  amounts.sort((a, b) => a - b);
  const median = medianOf(amounts);
  const outer = Math.floor(amounts.length / 10);
  return {
    median,
    low: amounts[outer]!,
    high: amounts.at(-1 - outer)!,
    spread: 1.4826 * medianOf(amounts.map((amount) => Math.abs(amount - median))),
    days: amounts.length,
  };
}

export function medianOf(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

export const scaled = (typical: Typical, factor: number): Typical => ({
  median: typical.median * factor,
  low: typical.low * factor,
  high: typical.high * factor,
  spread: typical.spread * factor,
  days: typical.days,
});

const LEAST_RATIO = 1.4;
const LEAST_DEVIATIONS = 3;

/**
 * Whether a value is far above what is typical.
 *
 * @param leastExcess A typical queue is often none, and then any at all would pass the other tests.
 * @param leastSpread A few like days may agree by chance.
 */
export function isUnusual(value: number, typical: Typical, leastExcess: number, leastSpread = 0) {
  const { median, high, spread } = typical;
  return (
    value >= LEAST_RATIO * median &&
    value - median >= LEAST_DEVIATIONS * Math.max(spread, leastSpread) &&
    value - high >= leastExcess
  );
}

/** A cell is thin when it was observed for under half an hour, and for far less than the others. */
export function thinBelow(hoursOfCells: readonly number[]): number {
  const observed = hoursOfCells.filter((hours) => hours > 0);
  return observed.length > 0 ? Math.min(medianOf(observed) / 2, 0.499) : 0;
}
