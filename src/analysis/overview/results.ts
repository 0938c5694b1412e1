import type { Bottleneck } from '../congestion/results.ts';
import type { RateBasis } from '../engine/selection/observation.ts';
import type { TimeUnit } from '../engine/time/buckets.ts';
import type { Period } from '../engine/time/calendar.ts';
import type { WeekGrid } from '../engine/time/week-grid.ts';
import type { HotSpot } from '../map/results.ts';
import type { Road } from '../engine/places/roads.ts';
import type { Typical } from '../engine/time/typical.ts';

export interface TypeCount {
  type: string;
  count: number;
}

export interface Reporter {
  /** What a filter calls them. */
  number: number;
  name: string;
  count: number;
}

/** What a capped list leaves out: how many entries, and how many alerts they have. */
export interface Rest {
  entries: number;
  alerts: number;
}

/** The four answers. Ties keep the order of first appearance. */
export interface Answers {
  reliability: {
    /** Israel where it has alerts, otherwise the commonest country. */
    defaultCountry: string | null;
    /** Most alerts first. `average` is `null` when none of a country's alerts has a reliability. */
    countries: { country: string; count: number; average: number | null }[];
    /** Over all the alerts, with a country or without. */
    all: { count: number; average: number | null };
  };
  topReporters: { top: Reporter[]; rest: Rest };
  topAccidentReporter: Reporter | null;
  /** Countries and types in order of first appearance. `null` stands for no country. */
  typesByCountry: { country: string | null; count: number; types: TypeCount[] }[];
}

export interface TimeBucket extends Period {
  /** Given when the unit is the hour. */
  hour?: number;
  count: number;
  /** The share of it that snapshots watched. It is absent where the files are not snapshots. */
  observed?: number;
}

export interface TimeSeries<Bucket = TimeBucket> {
  unit: TimeUnit;
  /** In order, empty ones included. */
  buckets: Bucket[];
  /** The alerts from before and after the collected period, which would flatten the chart. */
  before: number;
  after: number;
}

/** `byType` follows `types`, and `rest` counts the rarer types. */
export interface Timeline extends TimeSeries<
  TimeBucket & { byType: number[]; rest: number; typical?: Typical }
> {
  types: string[];
}

/** The alerts that were reported within the observed `hours` of some days. */
export interface ObservedPeriod extends Period {
  count: number;
  hours: number;
  /** Whether every hour of each day was observed, without which a rate for a day is a guess. */
  areDaysWhole: boolean;
}

/**
 * The selected dates against the same weekdays before them, over the hours that both observed.
 * Divide by `hours` to compare.
 */
export interface Comparison {
  basis: RateBasis;
  current: ObservedPeriod;
  previous: ObservedPeriod;
  types: { type: string; current: number; previous: number }[];
}

export interface WeekRates {
  basis: RateBasis;
  days: Period;
  observedHours: WeekGrid;
  /** Alerts an hour, and `null` for an hour that was never observed. */
  rates: WeekGrid<number | null>;
}

export interface Week {
  /** Both leave out the filter's weekdays and hours. */
  grid: WeekGrid;
  rates: WeekRates | null;
  /** 24 counts, alerts without a date included. Leaves out the filter's hours. */
  hours: number[];
  /** Seven counts, alerts without a clock time included. Leaves out the filter's weekdays. */
  weekdays: number[];
}

export interface Ranking<Entry> {
  /** Most alerts first. Entries that the filter selects are among them, whatever their rank. */
  top: (Entry & { count: number })[];
  rest: Rest;
  /** Alerts that lack the field. */
  missing: number;
}

export interface ReliabilitySpread {
  /** One for each of 0 to 10, and one for any values below or above. `min` and `max` select it. */
  buckets: { label: string; min: number; max: number; count: number }[];
  missing: number;
}

/**
 * Everything on the Overview. The answers and the timeline are under the whole filter. Each other
 * panel leaves out its own dimension, so that a chosen bar stays among its neighbours.
 */
export interface Overview {
  matched: number;
  /** The time that was observed under the filter, and the alerts that were reported within it. */
  observed: (ObservedPeriod & { basis: RateBasis }) | null;
  /** The alerts that rates leave out, because they come from files that are not snapshots. */
  notInSnapshots: number;
  answers: Answers;
  /** `null` when no alert that passes has a date. */
  timeline: Timeline | null;
  /** Totals whatever the filter's dates, for choosing them. Its unit is never the hour. */
  strip: TimeSeries | null;
  /** Given when the filter has dates. */
  comparison: Comparison | null;
  withoutDate: number;
  withoutClockTime: number;
  week: Week;
  /** Leaves out types and subtypes. */
  types: Ranking<{ type: string; subtypes: Ranking<{ subtype: string }> }>;
  reliability: ReliabilitySpread;
  /** Where the filter chooses only crashes, it leaves out `repeatedNotices` of them. */
  roads: Ranking<Road> & { repeatedNotices: number };
  cities: Ranking<{ text: string }>;
  roadTypes: Ranking<{ text: string }>;
}

/** What stands out under a filter. Each is `null` where the data cannot support it. */
export interface Findings {
  /** It counts incidents. `ties` other spots have as many. */
  crashSpot: (HotSpot & { ties: number }) | null;
  /** Alerts in an observed hour: at that hour, and on average in the hours from `from` to `to`. */
  busiestHour: { hour: number; rate: number; usualRate: number; from: number; to: number } | null;
  /** `days` is given where it is of only the last of the chosen days. */
  bottleneck: (Bottleneck & { days: Period | null }) | null;
  /** The road with the most alerts, of `total` on named roads, and its commonest type. */
  busiestRoad: (Road & { count: number; total: number; mainType: TypeCount }) | null;
  /** `usualCount` is the median of `otherDays` days of the same weekday, in the same hours. */
  unusualDay: { day: string; count: number; usualCount: number; otherDays: number } | null;
  /** Alerts in an observed hour of the weekend, over those in the same hours of working days. */
  weekendRatio: number | null;
}
