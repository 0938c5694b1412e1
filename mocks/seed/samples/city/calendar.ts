import type { Street } from './streets.ts';

export const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
export const POLL_INTERVAL = 15 * MINUTE;

/** A day of November 2026 and a time on Israel's clocks. The 1st is a Sunday, a working day. */
export const november = (day: number, hour = 0) => Date.UTC(2026, 10, day) + (hour - 2) * HOUR;

/** From this date on, this street has shorter queues and fewer crashes. Nothing else changes. */
export const PLANTED_CHANGE = {
  datasetId: 'sample-city',
  street: 'Namir Road',
  date: '2026-11-15',
  time: november(15),
} as const;

export const isImproved = ({ name }: Street, time: number) =>
  time >= PLANTED_CHANGE.time && name === PLANTED_CHANGE.street;

export type Period = readonly [from: number, until: number];

export const isDuring = (time: number, period: Period) => time >= period[0] && time < period[1];

const [START, END] = [november(1), november(29)];

/** The collector was off for a night, and later for more than a day. */
const GAPS: Period[] = [
  [november(4, 21), november(5, 6)],
  [november(23, 11), november(24, 14)],
];

/** One on each side of the change, so that the weather does not explain it. */
const RAINY_DAYS = [10, 18];

/** How full the roads are at each hour, as a percentage of a workday's peak. */
// prettier-ignore
const LOADS = {
  inbound: [12, 8, 5, 5, 8, 20, 52, 90, 100, 80, 60, 52, 52, 54, 56, 62, 68, 70, 64, 52, 40, 32, 26, 18],
  outbound: [16, 10, 6, 5, 6, 12, 30, 54, 62, 54, 48, 48, 52, 58, 66, 82, 96, 100, 88, 66, 48, 40, 34, 24],
  friday: [30, 22, 14, 8, 6, 8, 16, 28, 40, 50, 58, 64, 66, 62, 50, 36, 24, 22, 30, 34, 28, 32, 36, 32],
  saturday: [26, 20, 12, 8, 5, 5, 8, 12, 18, 24, 32, 38, 40, 40, 36, 36, 40, 48, 56, 58, 54, 44, 32, 20],
};

export interface Moment {
  time: number;
  isObserved: boolean;
  isRainy: boolean;
  /** Whether it rained in the three days before. */
  isAfterRain: boolean;
  /** How full the roads are. A dry workday's peak is 1. */
  load: { inbound: number; outbound: number };
}

function momentAt(time: number): Moment {
  const day = 1 + Math.floor((time - START) / DAY);
  const hour = ((time - START) % DAY) / HOUR;
  const isRainy = RAINY_DAYS.includes(day);
  const load = (workday: number[]) => {
    const hours = day % 7 === 6 ? LOADS.friday : day % 7 === 0 ? LOADS.saturday : workday;
    const [now = 0, next = now] = hours.slice(Math.floor(hour));
    return ((now + (next - now) * (hour % 1)) / 100) * (isRainy ? 1.15 : 1);
  };
  return {
    time,
    isObserved: !GAPS.some((gap) => isDuring(time, gap)),
    isRainy,
    isAfterRain: RAINY_DAYS.some((rainy) => day > rainy && day <= rainy + 3),
    load: { inbound: load(LOADS.inbound), outbound: load(LOADS.outbound) },
  };
}

/** Every poll of the four weeks, including those that the collector missed. */
export function* moments(): Generator<Moment> {
  for (let time = START + POLL_INTERVAL; time < END; time += POLL_INTERVAL) yield momentAt(time);
}
