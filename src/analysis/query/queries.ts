import type { Bounds, Filter, IncidentRule, TextDimension } from '../filter.ts';
import type { AreaFigures } from '../studies/area-figures.ts';
import type { AreaSet } from '../studies/areas.ts';
import type { BeforeAndAfter, CompareQuery } from '../studies/compare.ts';
import type { UnusualRoads } from '../studies/unusual-roads.ts';
import type { JamKind } from './congestion/jam-selection.ts';
import type { Congestion, Roads } from './congestion/results.ts';
import type {
  AlertField,
  AlertRow,
  Density,
  ExportPiece,
  HotSpots,
  Label,
  Options,
  Page,
  Points,
} from './results.ts';
import type { Typical } from './time/typical.ts';
import type { Findings, Overview, Profile } from './summaries.ts';

/** Which alerts a question is about, and the IANA zone in which days and hours are counted. */
export interface Scope {
  filter: Filter;
  zone: string;
  /** Keeps only what one snapshot held. It is one of the profile's `snapshotTimes`. */
  snapshot?: number;
  /** Leaves out agencies' repeated notices, as rankings of crashes do. */
  withoutNotices?: boolean;
  /** What the filter's `inArea` refers to. `Queries` adds the sets that it was last given. */
  areaSets?: readonly AreaSet[];
}

export type OptionDimension = TextDimension | 'reporter';

export interface OptionsQuery extends Scope {
  dimension: OptionDimension;
  /** Words to find in the values' labels. */
  search?: string;
}

export interface Sort {
  field: AlertField;
  descending: boolean;
}

export interface PageQuery extends Scope {
  /** Without one, alerts come in the order of the files. */
  sort?: Sort;
  offset: number;
  limit: number;
}

export type MapQuery = Scope & MapView;

export interface MapView {
  bounds: Bounds;
  /** At zoom `z` the world is `512 × 2^z` pixels wide. */
  zoom: number;
}

export interface HotSpotsQuery extends Scope {
  /** How far from its centre a hot spot reaches, in metres. */
  radius: number;
}

export interface TypicalQuery extends Scope {
  times: number[];
  stepMinutes: number;
}

export type ExportFormat = 'csv' | 'json' | 'geojson';

export interface ExportQuery extends Scope {
  format: ExportFormat;
  sort?: Sort;
  /** Where the last piece ended, or 0 for the first. */
  offset: number;
}

/** Everything that can be asked of a dataset. Questions and results are plain data. */
export interface Queries {
  profile(): Promise<Profile>;
  overview(scope: Scope): Overview;
  /** The values of one dimension, counted under the rest of the filter. */
  options(query: OptionsQuery): Options;
  /** The name for each reporter's number, or `null` where the dataset has no such reporter. */
  reporterNames(numbers: number[]): (string | null)[];
  page(query: PageQuery): Page;
  alert(row: number): AlertRow;
  /** The reports of the incident that an alert is in, the earliest first. */
  reports(query: { row: number; rule: IncidentRule }): AlertRow[];
  setAreaSets(sets: AreaSet[]): void;
  areaFigures(query: Scope & { setId: string }): Promise<AreaFigures[]>;
  compare(query: CompareQuery): Promise<BeforeAndAfter>;
  /** The smallest rectangle around the alerts that pass, if any has a position. */
  extent(scope: Scope): Bounds | null;
  map(query: MapQuery): Density | Points;
  labels(view: MapView): Promise<Label[]>;
  /** The alerts of each country, under the rest of the filter. */
  countries(scope: Scope): { country: string; count: number }[];
  findings(scope: Scope): Promise<Findings>;
  unusualRoads(scope: Scope): Promise<UnusualRoads | null>;
  hotSpots(query: HotSpotsQuery): HotSpots;
  exportPiece(query: ExportQuery): ExportPiece;
  /** These are for a dataset that has jams. */
  jamOptions(query: OptionsQuery): Promise<Options>;
  congestion(scope: Scope): Promise<Congestion>;
  /** What is typical at each point of `congestion`'s series. */
  typicalQueue(query: TypicalQuery): Promise<(Typical | null)[]>;
  roads(scope: Scope): Promise<Record<JamKind, Roads>>;
  /** Every road that ever had a jam or a closure. */
  network(): Promise<Roads[]>;
  exportRoads(scope: Scope): Promise<Blob>;
}
