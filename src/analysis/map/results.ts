import type { Bounds, Position } from '../engine/filter.ts';
import type { MapView } from '../engine/places/mercator.ts';
import type { Scope } from '../engine/scope.ts';

/** Too many alerts to draw singly, counted in small cells of the screen. */
export interface Density {
  kind: 'density';
  inView: number;
  /** What `width` by `height` pixels cover. Across the date line, `east` runs on past 180. */
  bounds: Bounds;
  width: number;
  height: number;
  cellPixels: number;
  /** The commonest first. The last also stands for any that are rarer. */
  types: string[];
  /** For each cell that has alerts: where it is in pixels, and its place in `types`. */
  cells: { x: Float32Array; y: Float32Array; counts: Uint32Array; mainTypes: Uint8Array };
}

/** A name to write on a map. They come in order of importance. */
export interface Label extends Position {
  kind: 'area' | 'city' | 'street';
  text: string;
  /** Degrees clockwise, so that a street's name runs along it. */
  angle: number;
}

export interface Points {
  kind: 'points';
  inView: number;
  points: (Position & { row: number; type: string })[];
}

export interface HotSpot extends Position {
  count: number;
  /** The commonest among its alerts. */
  street: string | null;
  city: string | null;
  type: string | null;
  subtype: string | null;
  firstDay: string | null;
  lastDay: string | null;
  /** For a spot of potholes: on how many days they were reported. */
  potholes: { days: number } | null;
  /** Selects its alerts, under the same filter. */
  area: Bounds;
}

export interface HotSpots {
  /** How many alerts pass the filter and have a position. */
  located: number;
  /** Whether the spots count each crash once, as they do when the filter chooses only crashes. */
  areIncidents: boolean;
  /** How many alerts were left out for being these. */
  repeatedNotices: number;
  spots: HotSpot[];
}

export type MapQuery = Scope & MapView;

export interface HotSpotsQuery extends Scope {
  /** How far from its centre a hot spot reaches, in metres. */
  radius: number;
}
