import { DEFAULT_INCIDENT_RULE } from '../filter.ts';
import { buildTable, packInThisThread } from '../import/import-files.ts';
import type { ImportOptions, SourceFile } from '../import/options.ts';
import type {
  ImportSummary,
  JamSummary,
  RecordCounts,
  SnapshotSummary,
} from '../import/summary.ts';
import { answerQuestions } from '../query/answers.ts';
import { measureQueues, rankStreets, totalsOf } from '../query/congestion/congestion.ts';
import { selectJams } from '../query/congestion/jam-selection.ts';
import type { Congestion, RankedStreet, Reporter } from '../query/index.ts';
import { areaFigures, type AreaFigures } from '../studies/area-figures.ts';
import type { Area } from '../studies/areas.ts';
import { incidentsIn, type Incidents } from '../studies/incidents.ts';
import type { Tables } from '../table/tables.ts';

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
  topStreets: Pick<RankedStreet, 'street' | 'city' | 'km' | 'kmHours'>[];
}

const TOP_STREETS = 10;

/** What `milepost report --json` prints. What does not exist is `null`. */
export interface Report {
  records: ImportSummary['records'];
  averageReliability: { country: string | null; value: number | null };
  topUsers: UserCount[];
  topAccidentNotifier: UserCount | null;
  typesByCountry: { country: string | null; types: Record<string, number> }[];
  rejectedByReason: ImportSummary['rejectedByReason'];
  snapshots: SnapshotReport | null;
  jams: JamReport | null;
  incidents: Pick<Incidents, 'accidentReports' | 'count'>;
  /** Given when areas were. The last row has no name, and holds what lies in none of them. */
  areas?: Pick<AreaFigures, 'name' | 'alerts' | 'kmHours'>[];
  /** How many of the kept alerts have each field. */
  filled: ImportSummary['filled'];
}

export interface ReportOptions extends Pick<ImportOptions, 'settings' | 'onProgress'> {
  /** An ISO code. By default Israel where it has alerts, and otherwise the commonest country. */
  country?: string;
  areas?: Omit<Area, 'id'>[];
}

/** Reads files and answers the four questions, by the same code as the dashboard. */
export async function createReport(
  files: readonly SourceFile[],
  options: ReportOptions = {},
): Promise<{ report: Report; summary: ImportSummary }> {
  const { tables, summary } = await buildTable(files, options, packInThisThread());
  const { reliability, topReporters, topAccidentReporter, typesByCountry } = answerQuestions(
    tables.alerts,
  );
  const country = options.country ?? reliability.defaultCountry;
  const value = reliability.countries.find((each) => each.country === country)?.average ?? null;
  const { accidentReports, count } = incidentsIn(tables.alerts, DEFAULT_INCIDENT_RULE);
  const report: Report = {
    records: summary.records,
    averageReliability: { country, value },
    topUsers: topReporters.top.map(asUserCount),
    topAccidentNotifier: topAccidentReporter && asUserCount(topAccidentReporter),
    typesByCountry: typesByCountry.map(({ country, types }) => ({
      country,
      // This defines keys and never assigns them, so a type named `__proto__` is like any other.
      types: Object.fromEntries(types.map(({ type, count }) => [type, count])),
    })),
    rejectedByReason: summary.rejectedByReason,
    snapshots: summary.snapshots ? reportSnapshots(summary.snapshots) : null,
    jams: summary.jams ? reportJams(summary.jams, tables) : null,
    incidents: { accidentReports, count },
    ...(options.areas && { areas: reportAreas(tables, options.areas) }),
    filled: summary.filled,
  };
  return { report, summary };
}

function reportAreas({ alerts, jams, snapshots }: Tables, areas: Omit<Area, 'id'>[]) {
  const set = { id: '', name: '', areas: areas.map((area) => ({ ...area, id: area.name })) };
  return areaFigures(alerts, jams && { jams, snapshots }, { filter: {}, zone: 'UTC' }, set).map(
    (row) => ({ name: row.name, alerts: row.alerts, kmHours: row.kmHours }),
  );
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

function reportJams(
  { read, rejected, merged, kept, closures, rejectedByReason }: JamSummary,
  { jams, snapshots }: Tables,
): JamReport {
  const counts = { read, rejected, merged, kept, closures, rejectedByReason };
  if (!jams)
    return {
      ...counts,
      km: 0,
      kmHours: (snapshots?.millis.length ?? 0) > 1 ? 0 : null,
      topStreets: [],
    };
  const selection = selectJams({ jams, snapshots }, { filter: {}, zone: 'UTC' });
  const streets = rankStreets(jams, selection, TOP_STREETS);
  return {
    ...counts,
    ...totalsOf(selection, measureQueues(selection)),
    topStreets: streets.map(({ street, city, km, kmHours }) => ({ street, city, km, kmHours })),
  };
}
