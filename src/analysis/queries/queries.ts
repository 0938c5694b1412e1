import type { AlertRow, Page, PageQuery } from '../alerts/results.ts';
import type { RejectedPage, RejectedQuery } from '../dataset/browse-rejected.ts';
import type { Summary } from '../dataset/summary.ts';
import type { Bounds, IncidentRule } from '../engine/filter.ts';
import type { AreaFigures } from '../areas/area-figures.ts';
import type { AreaSet } from '../engine/areas.ts';
import type { BeforeAndAfter, CompareQuery } from '../compare/compare.ts';
import type { MapView } from '../engine/places/mercator.ts';
import type { Scope } from '../engine/scope.ts';
import type { JamKind } from '../engine/table/jam-rows.ts';
import type { ExportPiece, ExportQuery } from '../export/export-alerts.ts';
import type { UnusualRoads } from '../overview/unusual-roads.ts';
import type { Congestion, Roads, TypicalQuery, CongestionDetails } from '../congestion/results.ts';
import type { Density, HotSpots, Label, Points, HotSpotsQuery, MapQuery } from '../map/results.ts';
import type { Typical } from '../engine/time/typical.ts';
import type { Findings, Overview } from '../overview/results.ts';
import type { Options, OptionsQuery } from '../profile/options.ts';
import type { Profile } from '../profile/profile.ts';

/** Everything that can be asked of a dataset. Questions and results are plain data. */
export interface Queries {
  /** A large dataset's is of its last days alone, until a question has needed the others. */
  profile(): Promise<Profile>;
  wholeProfile(): Promise<Profile>;
  /** How many alerts have each field. */
  filled(): Promise<Summary['filled']>;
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
  rejected(query: RejectedQuery): Promise<RejectedPage>;
  exportRejected(): Promise<Blob>;
  /** These are for a dataset that has jams. */
  jamOptions(query: OptionsQuery): Promise<Options>;
  congestion(scope: Scope): Promise<Congestion>;
  congestionDetails(scope: Scope): Promise<CongestionDetails>;
  /** What is typical at each point of `congestion`'s series. */
  typicalQueue(query: TypicalQuery): Promise<(Typical | null)[]>;
  roads(scope: Scope): Promise<Record<JamKind, Roads>>;
  /** The roads that had a jam or a closure on the last days. */
  network(): Promise<Roads[]>;
  exportRoads(scope: Scope): Promise<Blob>;
}

export type QueryName = keyof Queries;
export type Question<Name extends QueryName> = Parameters<Queries[Name]>[0];
export type Answer<Name extends QueryName> = Awaited<ReturnType<Queries[Name]>>;
