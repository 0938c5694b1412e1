import type { Bounds, Position } from '../engine/filter.ts';
import type { Road } from '../engine/places/roads.ts';
import type { Scope } from '../engine/scope.ts';
import type { WeekGrid } from '../engine/time/week-grid.ts';

export interface Place {
  street: string | null;
  city: string | null;
  /** The road that it is part of, for `Filter.road`. */
  road: string;
}

/** Figures that need observed time are `null` with fewer than two snapshots. */
export interface JamFigures {
  /** The sum of the jams' lengths. A jam counts once in each snapshot that has it. */
  km: number;
  kmHours: number | null;
  /** The share of observed time in which any of the jams was there, from 0 to 1. */
  share: number | null;
  longestKm: number;
  /** Medians, weighted by the time that each snapshot stands for. */
  delaySeconds: number | null;
  speedKmh: number | null;
  /** Up to three hours of the day with the longest average queue, the worst first. */
  worstHours: number[];
}

export type RoadTotals = Road & Pick<JamFigures, 'km' | 'kmHours'>;

export type RankedRoad = Road & JamFigures;

/** The position is the head of the queue, and `heading` is degrees clockwise from north. */
export type Bottleneck = Place & JamFigures & Position & { heading: number };

/** Times are milliseconds on the zone's clocks, counted as if they were UTC. */
export interface QueueSeries {
  /** Each point is the mean of the snapshots in this many minutes. */
  stepMinutes: number;
  points: { time: number; km: number }[];
  gaps: [from: number, to: number][];
}

export interface HourlyQueues {
  /** The average queue in kilometres, and `null` for an hour that has no snapshot. */
  km: WeekGrid<number | null>;
  observedHours: WeekGrid;
}

export interface QueuePatterns {
  /** These leave out the filter's weekdays and hours. */
  series: QueueSeries;
  week: HourlyQueues;
  /** The latest days that have a snapshot, each with its 24 hours. */
  days: string[];
  byDay: HourlyQueues;
  earlierDays: number;
}

/** What the Congestion tab shows first. Closures count only under `closures`. */
export interface Congestion {
  /** The rows of jams that pass the filter. */
  matched: number;
  /** Those that are in no snapshot. Where there are several snapshots, they add no km-hours. */
  untimed: number;
  km: number;
  kmHours: number | null;
  observedHours: number | null;
  averageQueueKm: number | null;
  patterns: QueuePatterns | null;
  /** It leaves out the filter's roads. */
  roads: RoadTotals[];
  /** The rows of closures that pass the filter. */
  closures: number;
}

export interface CongestionDetails {
  roads: RankedRoad[];
  bottlenecks: Bottleneck[];
  closures: RankedRoad[];
}

/** The pieces of road on which a jam lay, each in its own direction. */
export interface Roads {
  /** Four numbers for each piece: the longitude and latitude of its start and of its end. */
  points: Float64Array;
  /** The share of observed time in which it was jammed, and 1 where no time was observed. */
  shares: Float64Array;
  /** For each piece, its place in `places`. */
  placeOfPiece: Uint32Array;
  places: Place[];
  extent: Bounds | null;
}

export interface TypicalQuery extends Scope {
  times: number[];
  stepMinutes: number;
}
