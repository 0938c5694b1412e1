import type { Bounds } from '../filter.ts';
import type { AlertCells } from '../table/alert-table.ts';

export interface AlertRow extends AlertCells {
  /** Its place in the dataset, from 0. */
  row: number;
  /** What a filter calls the reporter. */
  reporterNumber: number | null;
  /** An agency's system has posted a crash at exactly this position on several days. */
  isRepeatedNotice: boolean;
  /** On a page that counts incidents: how many reports this one has. */
  reports?: number;
}

export type AlertField = keyof AlertCells;

export interface Page {
  matched: number;
  /** Where the rows start: the offset asked for, or the last page's when that lies past the end. */
  offset: number;
  rows: AlertRow[];
}

export interface Option {
  /** What goes into the filter: a text (`''` for alerts without one), or a reporter's number. */
  value: string | number;
  label: string;
  count: number;
}

export interface Options {
  /** Commonest first. Values that the filter holds are always among them, if the search fits. */
  options: Option[];
  /** How many more values fit the search. */
  more: number;
}

export interface Position {
  latitude: number;
  longitude: number;
}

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

/** A part of an exported file. It ends after `end` of the `total` alerts. */
export interface ExportPiece {
  blob: Blob;
  end: number;
  total: number;
}
