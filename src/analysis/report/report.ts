import type { Notice } from '../../feeds/notices.ts';
import { resultsOf, type FileEntry } from '../dataset/file-list.ts';
import { sourceOf, withExactCounts } from '../dataset/segments.ts';
import { describeSnapshots, noticesOfInterval } from '../dataset/snapshot-summary.ts';
import type { Filter, RoadName } from '../engine/filter.ts';
import { Jams, jamsOf } from '../engine/jams/jams.ts';
import { chooseMoments } from '../engine/jams/moments.ts';
import { totalJams } from '../engine/jams/totals.ts';
import { openAlerts, type OpenAlerts } from '../engine/stored/open-alerts.ts';
import type { Source } from '../engine/stored/segment.ts';
import type { FailedFile } from '../import/import-error.ts';
import { importFiles } from '../import/import-files.ts';
import type { ImportOptions, SourceFile } from '../import/options.ts';
import type {
  ImportSummary,
  JamSummary,
  RecordCounts,
  SnapshotSummary,
  Summary,
} from '../dataset/summary.ts';
import { answerQuestions } from '../overview/answers.ts';
import { describePlace, rankPlaces, rankRoads, sumOfPlaces } from '../congestion/congestion.ts';
import type { Congestion, Place, Reporter, Scope } from '../queries/index.ts';
import { rankRoads as rankAlertRoads } from '../overview/breakdowns.ts';
import { profileOf } from '../profile/profile.ts';
import { incidentsOf, select } from '../engine/selection/select.ts';
import { areaFigures, type AreaFigures } from '../areas/area-figures.ts';
import type { Area } from '../engine/areas.ts';
import { countRepeatedNotices } from '../engine/crashes/repeated-notices.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';

export interface UserCount {
  user: string;
  count: number;
}

export interface SnapshotReport extends Pick<
  SnapshotSummary,
  'count' | 'usualSeconds' | 'observedHours'
> {
  /** In ISO 8601, with no `Z` where the zone is not known. */
  first: string;
  last: string;
  gaps: number;
}

/** `kept` includes the closures, and the lengths do not. */
export interface JamReport extends RecordCounts, Pick<Congestion, 'km' | 'kmHours'> {
  closures: number;
  rejectedByReason: JamSummary['rejectedByReason'];
  /** Each street in each city apart. */
  topStreets: (Pick<Place, 'street' | 'city'> & Pick<Congestion, 'km' | 'kmHours'>)[];
  topRoads: (RoadName & Pick<Congestion, 'km' | 'kmHours'>)[];
}

const TOP_ROADS = 10;

/** What `milepost report --json` prints. What does not exist is `null`. */
export interface Report {
  records: ImportSummary['records'];
  averageReliability: { country: string | null; value: number | null };
  topUsers: UserCount[];
  topAccidentNotifier: UserCount | null;
  typesByCountry: { country: string | null; types: Record<string, number> }[];
  topRoads: (RoadName & { alerts: number })[];
  rejectedByReason: ImportSummary['rejectedByReason'];
  snapshots: SnapshotReport | null;
  jams: JamReport | null;
  incidents: { accidentReports: number; count: number; repeatedNotices: number };
  /** Given when areas were. The last row has no name, and holds what lies in none of them. */
  areas?: Pick<AreaFigures, 'name' | 'alerts' | 'kmHours'>[];
  /** How many of the kept alerts have each field. */
  filled: ImportSummary['filled'];
}

export interface ReportOptions extends Pick<ImportOptions, 'settings' | 'onProgress' | 'spill'> {
  /** An ISO code. By default Israel where it has alerts, and otherwise the commonest country. */
  country?: string;
  /** In a filter, each goes by its name. */
  areas?: Omit<Area, 'id'>[];
  /** It applies to the answers, and not to the counts that describe the import. */
  filter?: Filter;
  /** By default, that of the place. */
  zone?: string;
}

/** Reads files and answers the four questions, by the same code as the dashboard. */
export async function createReport(
  files: readonly SourceFile[],
  options: ReportOptions = {},
): Promise<{ report: Report; notices: Notice[]; failed: FailedFile[] }> {
  const { settings, onProgress, spill } = options;
  const isListed = ({ failure }: FileEntry) => failure !== undefined;
  // The zone serves only the outline, which a report does not show.
  const { data, log } = await importFiles(files, {
    settings,
    onProgress,
    spill,
    isListed,
    mostFiles: Infinity,
    zone: 'UTC',
  });
  const report = await reportOn(sourceOf(data), log.summary, options);
  return {
    report,
    notices: [...log.summary.notices, ...noticesOfInterval(report.snapshots?.usualSeconds)],
    failed: resultsOf(log).map(({ name, failure }) => ({ name, ...failure! })),
  };
}

async function reportOn(source: Source, counts: Summary, options: ReportOptions): Promise<Report> {
  const opened = await openAlerts(source);
  if (options.filter?.text) await opened.loadDetails();
  const { table: alerts, snapshots } = opened;
  const [jams, summary] = [jamsOf(source, opened), await withExactCounts(counts, opened)];
  const set = {
    id: '',
    name: '',
    areas: options.areas?.map((area) => ({ ...area, id: area.name })) ?? [],
  };
  const { filter = {} } = options;
  const zone = options.zone ?? (await zoneFor(opened, jams, filter));
  const scope = { filter, zone, areaSets: [set] };
  const rows = select(alerts, scope);

  const { reliability, topReporters, topAccidentReporter, typesByCountry } = answerQuestions(
    alerts,
    rows,
  );
  const country = options.country ?? reliability.defaultCountry;
  const value = reliability.countries.find((each) => each.country === country)?.average ?? null;
  return {
    records: summary.records,
    averageReliability: { country, value },
    topUsers: topReporters.top.map(asUserCount),
    topAccidentNotifier: topAccidentReporter && asUserCount(topAccidentReporter),
    typesByCountry: typesByCountry.map(({ country, types }) => ({
      country,
      // This defines keys and never assigns them, so a type named `__proto__` is like any other.
      types: Object.fromEntries(types.map(({ type, count }) => [type, count])),
    })),
    topRoads: rankAlertRoads(alerts, scope, TOP_ROADS)
      .top.filter(({ key }) => filter.road?.includes(key) ?? true)
      .slice(0, TOP_ROADS)
      .map((road) => ({ ...nameOf(road), alerts: road.count })),
    rejectedByReason: summary.rejectedByReason,
    snapshots:
      summary.snapshots && snapshots
        ? reportSnapshots(describeSnapshots(summary.snapshots, snapshots))
        : null,
    jams: summary.jams
      ? await reportJams(summary.jams, jams ?? new Jams(source, opened), scope)
      : null,
    incidents: reportIncidents(alerts, scope),
    ...(options.areas && {
      areas: (await areaFigures(alerts, jams, scope, set)).map(({ name, alerts, kmHours }) => ({
        name,
        alerts,
        kmHours,
      })),
    }),
    filled: summary.filled,
  };
}

/** Only a filter on times is worth loading the map of zones for. */
async function zoneFor(alerts: OpenAlerts, jams: Jams | null, { dates, weekday, hour }: Filter) {
  if (!(dates ?? weekday ?? hour)) return 'UTC';
  return (await profileOf(alerts, jams)).defaultZone;
}

const nameOf = ({ street, cities }: RoadName): RoadName => ({
  street,
  cities: cities.filter(Boolean),
});

function reportIncidents(alerts: AlertTable, scope: Scope): Report['incidents'] {
  const crashes = { ...incidentsOf(scope), withoutNotices: false };
  const reports = select(alerts, crashes, 'incidents');
  return {
    accidentReports: reports.length,
    count: select(alerts, crashes).length,
    repeatedNotices: countRepeatedNotices(alerts, reports),
  };
}

function asUserCount({ name, count }: Reporter): UserCount {
  return { user: name, count };
}

function reportSnapshots({
  count,
  first,
  last,
  usualSeconds,
  gaps,
  observedHours,
  isLocal,
}: SnapshotSummary) {
  const iso = (millis: number) => new Date(millis).toISOString().slice(0, isLocal ? -1 : undefined);
  return {
    count,
    first: iso(first),
    last: iso(last),
    usualSeconds,
    gaps: gaps.length,
    observedHours,
  };
}

async function reportJams(
  { read, rejected, merged, kept, closures, rejectedByReason }: JamSummary,
  jams: Jams,
  scope: Scope,
): Promise<JamReport> {
  const [totals, { roads }] = [await totalJams(jams, scope), await jams.places()];
  const { hours } = chooseMoments(jams.snapshots, scope);
  const topRoads = await rankRoads(jams, totals, scope, TOP_ROADS);
  return {
    read,
    rejected,
    merged,
    kept,
    closures,
    rejectedByReason,
    ...sumOfPlaces(totals, hours),
    topStreets: rankPlaces(totals, roads)
      .filter(roads.isNamed)
      .slice(0, TOP_ROADS)
      .map((place) => {
        const { street, city } = describePlace(roads, place, scope);
        return { street, city, ...sumOfPlaces(totals, hours, [place]) };
      }),
    topRoads: topRoads.map(({ totals: { km, kmHours, ...road } }) => ({
      ...nameOf(road),
      km,
      kmHours,
    })),
  };
}
