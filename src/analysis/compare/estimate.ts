import { sum } from '../engine/columns/tally.ts';
import { weekdayOf } from '../engine/time/calendar.ts';

/** One calendar day. Each list has a number for each of its 24 hours. */
export interface StudyDay {
  day: number;
  /** How much of the hour was observed. */
  observed: number[];
  /** Alerts, incidents or km-hours. */
  place: number[];
  control: number[];
}

export type Side = 'place' | 'control';
export type Periods<Value> = Record<'before' | 'after', Value>;

export interface Estimate {
  /** For each observed hour, over the cells that both periods observed. */
  rates: Periods<Record<Side, number>> | null;
  /** The days and the hours of each period that count. */
  days: Periods<number>;
  hours: Periods<number>;
  /** The place's change relative to the control's. A ratio of 0.7 is a fall of 30%. */
  change: { ratio: number; low: number; high: number } | null;
  /** Why there is no figure for the change. */
  shortOf: 'days' | Side | null;
}

export const FEWEST_DAYS = 5;
/** Each period needs events on this many days, in the place and in the control. */
export const FEWEST_DAYS_WITH_EVENTS = 3;
export const FEWEST_EVENTS = 20;
const RESAMPLES = 2000;
const SEED = 20_260_101;
const SIDES = ['place', 'control'] as const;

const cellOf = (day: number, hour: number) => (weekdayOf(day) - 1) * 24 + hour;
const total = <Key extends string>(items: Record<Key, number>[], key: Key) =>
  sum(items.map((item) => item[key]));

export const perPeriod = <From, To>(
  { before, after }: Periods<From>,
  make: (from: From) => To,
) => ({
  before: make(before),
  after: make(after),
});

/**
 * How a place changed between two periods, against how its control did.
 *
 * @param areCounts Whether the amounts are events, of which there must be enough.
 */
export function estimateChange(periods: Periods<StudyDay[]>, areCounts: boolean): Estimate {
  const parts = weighDays(periods);
  const estimate = {
    rates:
      parts.before.length > 0
        ? perPeriod(parts, (days) => ({
            place: total(days, 'place'),
            control: total(days, 'control'),
          }))
        : null,
    days: perPeriod(parts, ({ length }) => length),
    hours: perPeriod(parts, (days) => total(days, 'hours')),
  };
  const both = [parts.before, parts.after];
  const isShort = (side: Side) =>
    both.some((days) => days.filter((day) => day[side] > 0).length < FEWEST_DAYS_WITH_EVENTS) ||
    (areCounts && sum(both.flat().map(({ events }) => events[side])) < FEWEST_EVENTS);
  const shortOf = both.some(({ length }) => length < FEWEST_DAYS) ? 'days' : SIDES.find(isShort);
  if (shortOf) return { ...estimate, change: null, shortOf };

  const logShare = (days: DayPart[]) => Math.log(total(days, 'place') / total(days, 'control'));
  const centre = logShare(parts.after) - logShare(parts.before);
  const random = seeded(SEED);
  const deviation = Math.sqrt(sum(both.map((days) => resampledVariance(days, random))));
  const reach = studentsT(parts.before.length + parts.after.length - 2) * deviation;
  const change = {
    ratio: Math.exp(centre),
    low: Math.exp(centre - reach),
    high: Math.exp(centre + reach),
  };
  return { ...estimate, change, shortOf: null };
}

export interface Calibrated extends Estimate {
  /** How many other places could be compared, and how many times wider that made the interval. */
  calibration: { places: number; factor: number | null };
}

/** With fewer, even the largest change among them does not stand for one in twenty. */
export const FEWEST_PEERS = 19;

/**
 * Widens an interval until 95% of the other places would show no change. Resampling takes days
 * for independent, which they are not where hazards and roadworks last.
 */
export function calibrated(estimate: Estimate, peers: Estimate[]): Calibrated {
  const scores = peers
    .flatMap(({ change }) =>
      change ? Math.abs(Math.log(change.ratio) / Math.log(change.high / change.ratio)) : [],
    )
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const places = scores.length;
  if (!estimate.change || places < FEWEST_PEERS)
    return { ...estimate, calibration: { places, factor: null } };
  // The place itself counts as one more, which keeps the share right however few the others are.
  const factor = Math.max(scores[Math.ceil(0.95 * (places + 1) - 1e-9) - 1]!, 1);
  const { ratio, high } = estimate.change;
  const reach = (high / ratio) ** factor;
  return {
    ...estimate,
    change: { ratio, low: ratio / reach, high: ratio * reach },
    calibration: { places, factor },
  };
}

/** What one day adds to its period's rates. */
interface DayPart extends Record<Side, number> {
  hours: number;
  events: Record<Side, number>;
}

/** Each weekday-and-hour cell has one weight in both periods, and none if either missed it. */
function weighDays(periods: Periods<StudyDay[]>): Periods<DayPart[]> {
  const observedOf = (days: StudyDay[]) => {
    const cells = new Array<number>(7 * 24).fill(0);
    for (const { day, observed } of days)
      observed.forEach((hours, hour) => (cells[cellOf(day, hour)]! += hours));
    return cells;
  };
  const { before, after } = perPeriod(periods, observedOf);
  // A cell that one period barely saw would otherwise add more noise than knowledge.
  const weights = before.map((hours, cell) => (hours * after[cell]!) / (hours + after[cell]!) || 0);
  const allWeight = sum(weights);

  return perPeriod(periods, (days) => {
    const cells = observedOf(days);
    return days
      .map((each) => {
        const over = (amounts: number[], factor: (cell: number) => number) =>
          sum(
            amounts.map((amount, hour) => {
              const cell = cellOf(each.day, hour);
              return weights[cell]! > 0 ? amount * factor(cell) : 0;
            }),
          );
        const rate = (side: Side) =>
          over(each[side], (cell) => weights[cell]! / cells[cell]! / allWeight);
        return {
          place: rate('place'),
          control: rate('control'),
          hours: over(each.observed, () => 1),
          events: { place: over(each.place, () => 1), control: over(each.control, () => 1) },
        };
      })
      .filter(({ hours }) => hours > 0);
  });
}

/** Whole days are drawn, because the hours of one day share its weather and its events. */
function resampledVariance(days: DayPart[], random: () => number) {
  const values: number[] = [];
  for (let round = 0; round < RESAMPLES; round++) {
    let [place, control] = [0, 0];
    for (let drawn = days.length; drawn > 0; drawn--) {
      const day = days[Math.floor(random() * days.length)]!;
      place += day.place;
      control += day.control;
    }
    if (place > 0 && control > 0) values.push(Math.log(place / control));
  }
  const mean = sum(values) / values.length;
  // Resampling a few days finds a little less spread than they came from.
  const correction = days.length / (days.length - 1);
  return (correction * sum(values.map((value) => (value - mean) ** 2))) / values.length;
}

/** The 97.5th percentile of Student's t, by Fisher's expansion. It is within 0.2% from 8 degrees up. */
const studentsT = (degrees: number) => 1.96 + 2.3724 / degrees + 2.8227 / degrees ** 2;

/** Numbers from 0 up to 1, by the Park-Miller generator. */
function seeded(seed: number): () => number {
  let state = seed;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}
