import { mergeNotices } from '../../feeds/notices.ts';
import type { Dialect, ImportSettings } from '../../feeds/settings.ts';
import {
  emptySummary,
  type FileKind,
  type JamSummary,
  type RecordCounts,
  type Summary,
} from './summary.ts';

/** One summary for all. The order of the notices, reasons and kinds is that of their first appearance. */
export function foldSummaries(summaries: readonly Summary[]): Summary {
  const jams = summaries.flatMap((summary) => summary.jams ?? []);
  const snapshots = summaries.flatMap((summary) => summary.snapshots ?? []);
  const versions = summaries.flatMap(({ startedInVersion }) => startedInVersion ?? []);
  return {
    ...emptySummary(summaries[0]?.settings),
    ...(versions.length > 0 && { startedInVersion: versions.includes(1) ? 1 : 2 }),
    records: addUp([emptySummary().records, ...summaries.map(({ records }) => records)]),
    rejectedByReason: addReasons(summaries),
    ...(jams.length > 0 && { jams: foldJams(jams) }),
    ...(snapshots.length > 0 && { snapshots: foldSnapshots(snapshots) }),
    notices: mergeNotices(summaries.flatMap(({ notices }) => notices)),
    filled: addUp(summaries.map(({ filled }) => filled)),
    ...foldKinds(summaries),
  };
}

export function addUp<Counts extends Partial<Record<keyof Counts, number>>>(
  all: readonly Counts[],
): Counts {
  const sums: Record<string, number> = {};
  for (const counts of all) {
    for (const [name, count] of Object.entries<number | undefined>(counts))
      sums[name] = (sums[name] ?? 0) + (count ?? 0);
  }
  return sums as Counts;
}

export const countsOf = ({ read, rejected, merged, kept }: RecordCounts): RecordCounts => ({
  read,
  rejected,
  merged,
  kept,
});

function addReasons(
  all: readonly Pick<Summary, 'rejectedByReason'>[],
): Summary['rejectedByReason'] {
  const counts = new Map<string, number>();
  for (const { reason, count } of all.flatMap(({ rejectedByReason }) => rejectedByReason))
    counts.set(reason, (counts.get(reason) ?? 0) + count);
  return Array.from(counts, ([reason, count]) => ({ reason, count }));
}

const foldJams = (all: JamSummary[]): JamSummary => ({
  ...addUp(all.map((jams) => ({ ...countsOf(jams), closures: jams.closures }))),
  rejectedByReason: addReasons(all),
  filled: addUp(all.map(({ filled }) => filled)),
});

function foldSnapshots(all: NonNullable<Summary['snapshots']>[]): Summary['snapshots'] {
  return {
    count: all.reduce((sum, { count }) => sum + count, 0),
    first: all.reduce((least, { first }) => Math.min(least, first), Infinity),
    last: all.reduce((most, { last }) => Math.max(most, last), -Infinity),
    isLocal: all.every(({ isLocal }) => isLocal),
    sources: addUp(all.map(({ sources }) => sources)),
    offset: all.findLast(({ offset }) => offset !== undefined)?.offset,
  };
}

function foldKinds(summaries: readonly Summary[]) {
  const dialects = new DialectList();
  const settings = new Map<string, number>();
  const kinds = new Map<string, FileKind>();
  const shared = new Map<string, string>();
  for (const summary of summaries) {
    const dialectAt = summary.dialects.map((dialect) => dialects.add(dialect));
    const settingsAt = (summary.fileSettings ?? [])
      .map((each) => JSON.stringify(each))
      .map((json) => settings.get(json) ?? settings.set(json, settings.size).size - 1);
    for (const kind of summary.fileKinds) {
      const known = kinds.get(kind.key);
      if (known) known.count += kind.count;
      else
        kinds.set(kind.key, {
          ...kind,
          ...(kind.dialect !== undefined && { dialect: dialectAt[kind.dialect] }),
          ...(kind.settings !== undefined && { settings: settingsAt[kind.settings] }),
        });
    }
    for (const [file, kind] of Object.entries(summary.sharedFiles ?? {})) {
      if (shared.has(file)) kinds.get(kind)!.count--;
      shared.set(file, kind);
    }
  }
  return {
    dialects: dialects.dialects,
    fileKinds: [...kinds.values()],
    ...(settings.size > 0 && {
      fileSettings: Array.from(settings.keys(), (json) => JSON.parse(json) as ImportSettings),
    }),
    ...(shared.size > 0 && { sharedFiles: Object.fromEntries(shared) }),
  };
}

/** Dialects that differ only in the columns that were found are one way of reading. */
export function dialectKey(dialect: Dialect): string {
  const { format, feed, required, countryCodes, dateOrder, dateOrderGuessed, mapping } = dialect;
  const choices = [format, feed, required, countryCodes, dateOrder, dateOrderGuessed];
  return JSON.stringify([
    choices,
    dialect.convertedFrom,
    dialect.dashboardTable,
    Object.entries(mapping).sort(),
  ]);
}

/** Enough to choose from in a mapping form, however many distinct keys the files have. */
const MOST_COLUMNS = 500;

/** The distinct ways in which files were read, so that thousands of like files share one entry. */
class DialectList {
  readonly dialects: Dialect[] = [];
  readonly #placeOfKey = new Map<string, number>();

  /** @returns The dialect's place in the list. Its columns join those that are already there. */
  add(dialect: Dialect): number {
    const key = dialectKey(dialect);
    const place = this.#placeOfKey.get(key) ?? this.dialects.length;
    const columns = new Set([...(this.dialects[place]?.columns ?? []), ...dialect.columns]);
    this.#placeOfKey.set(key, place);
    this.dialects[place] = { ...dialect, columns: [...columns].slice(0, MOST_COLUMNS) };
    return place;
  }
}
