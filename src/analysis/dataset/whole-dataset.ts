import { firstAtOrAfter } from '../../arrays/typed-arrays.ts';
import type { Texts } from '../../feeds/bytes/bytes.ts';
import { ALERT_FIELDS } from '../../feeds/fields/alert-fields.ts';
import { LIMITS } from '../../feeds/limits.ts';
import { flagHeld } from '../engine/selection/observation.ts';
import {
  openColumns,
  openReporters,
  readAlerts,
  readRejected,
  readSnapshots,
} from '../engine/stored/columns-part.ts';
import { readJamTables } from '../engine/stored/jams-part.ts';
import { openAlerts, openSegments } from '../engine/stored/open-alerts.ts';
import { openRejected, openSegmentJams, type Source } from '../engine/stored/segment.ts';
import type { StoredTable } from '../engine/stored/stored-table.ts';
import { readWholeJams, storeTables } from '../engine/stored/whole-table.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import { createTable } from '../engine/table/table.ts';
import type { Snapshots, Tables } from '../engine/table/tables.ts';
import { DAY } from '../engine/time/calendar.ts';
import { readAllEntries, resultsOf, type Log } from './file-list.ts';
import { JamJoiner, type JamSpan } from './jam-joiner.ts';
import {
  readLog,
  storeContent,
  withExactCounts,
  type Segment,
  type StoreOptions,
} from './segments.ts';
import { describeSnapshots, noticesOfInterval } from './snapshot-summary.ts';
import { alertSplitter, dayOfTime, daysOf, takeDay, type Appearance } from './split-days.ts';
import {
  emptySummary,
  noRecords,
  type FileResult,
  type ImportSummary,
  type RecordCounts,
  type Summary,
} from './summary.ts';

// Between a dataset of days and the one table that versions 1.0 and 1.1 stored.

/** A summary with all its files, and with what follows from the times of all its snapshots. */
export function wholeSummary(log: Log, times: Snapshots | null): ImportSummary {
  const {
    startedInVersion,
    snapshots,
    notices,
    records,
    rejectedByReason,
    jams,
    outline,
    filled,
    settings,
    fileSettings,
    dialects,
  } = log.summary;
  const observed = snapshots && times && describeSnapshots(snapshots, times);
  return {
    version: 2,
    ...(startedInVersion === 1 && { startedInVersion1: true }),
    records,
    rejectedByReason,
    ...(jams && { jams }),
    ...(observed && { snapshots: observed }),
    ...(outline && { outline }),
    files: resultsOf(log).map(
      (file) =>
        Object.fromEntries(Object.entries(file).filter(([name]) => name !== 'kind')) as FileResult,
    ),
    notices: [...notices, ...noticesOfInterval(observed?.usualSeconds)],
    filled,
    settings,
    ...(fileSettings && { fileSettings }),
    dialects,
  };
}

/**
 * Splits a whole table into days. It does not say which snapshots held an alert, so the alert goes
 * into every day from the first to the last that it was seen. Its files stay together.
 */
export async function splitWhole(
  source: Source,
  names: Texts | null,
  options: StoreOptions = {},
): Promise<Segment[]> {
  const { id } = source.segments[0]!;
  const part = await openColumns(await source.read(id, 'columns'));
  const [table, jams, snapshots, log] = await Promise.all([
    readAlerts(part, names),
    readWholeJams(part),
    readSnapshots(part),
    readLog(source, id),
  ]);
  const appearances = appearancesIn(table, snapshots);
  const alertsOf = alertSplitter(table, appearances, snapshots?.isLocal ?? false);
  const { summary } = log;
  const segments: Segment[] = [];
  for (const day of daysOf(snapshots)) {
    const tables = { alerts: alertsOf(day).alerts, ...takeDay({ jams, snapshots }, day) };
    const kept = appearances
      .filter((each) => !each.isCopy && dayOfTime(each.millis) === day)
      .reduce((sum, { rows }) => sum + rows.length, 0);
    const own = takeCounts(summary, kept, tables);
    segments.push(
      await storeContent(
        { day, tables, rejected: [], hasOtherFiles: false, summary: own, files: [] },
        options,
      ),
    );
  }
  const tables = { alerts: alertsOf(null).alerts, ...takeDay({ jams, snapshots }, null) };
  const rejected = await readRejected(part, await source.read(id, 'rejected'));
  const hasOtherFiles = snapshots ? !snapshots.areAllFiles : table.length > 0 || jams !== null;
  return [
    await storeContent(
      {
        day: null,
        tables,
        rejected,
        hasOtherFiles,
        summary: { ...summary, snapshots: undefined },
        files: log.files,
      },
      options,
    ),
    ...segments,
  ];
}

/** Moves what one day kept out of a summary, and into one of its own. */
function takeCounts(summary: Summary, kept: number, { jams, snapshots }: Tables): Summary {
  const take = (from: RecordCounts, count: number) => {
    Object.assign(from, { read: from.read - count, kept: from.kept - count });
    return { ...noRecords(), read: count, kept: count };
  };
  const sources = { wrapper: 0, column: 0, name: 0 };
  let left = snapshots!.millis.length;
  for (const name of ['wrapper', 'column', 'name'] as const) {
    left -= sources[name] = Math.min(summary.snapshots!.sources[name], left);
    summary.snapshots!.sources[name] -= sources[name];
  }
  return {
    ...emptySummary(summary.settings),
    records: { ...take(summary.records, kept), typeCompleted: 0 },
    ...(jams && {
      jams: { ...take(summary.jams!, jams.length), closures: 0, rejectedByReason: [], filled: {} },
    }),
    snapshots: { ...summary.snapshots!, sources },
  };
}

function appearancesIn(table: AlertTable, snapshots: Snapshots | null): Appearance[] {
  const times = snapshots?.millis ?? new Float64Array();
  const held = snapshots && flagHeld(table, snapshots);
  const [firsts, repeats] = [new Map<number, number[]>(), new Map<number, number[]>()];
  const note = (lists: Map<number, number[]>, time: number, row: number) =>
    lists.get(time)?.push(row) ?? lists.set(time, [row]);
  for (let row = 0; row < table.length; row++) {
    if (!held?.[row]) {
      note(firsts, NaN, row);
      continue;
    }
    const last = table.lastSeen?.millis[row] ?? NaN;
    let time = times[firstAtOrAfter(times, table.firstSeen?.millis[row] || last)]!;
    note(firsts, time, row);
    // An alert with no id could not be merged again.
    while (
      table.id?.codes[row] &&
      (time = times[firstAtOrAfter(times, (Math.floor(time / DAY) + 1) * DAY)]!) <= last
    )
      note(repeats, time, row);
  }
  return [repeats, firsts].flatMap((lists) =>
    Array.from(lists, ([millis, rows]) => ({
      rows: Uint32Array.from(rows),
      millis,
      isCopy: lists === repeats,
    })),
  );
}

/** The summary that version 1.1 would have made. Only the joined alerts show how many have each field. */
export async function describeWhole(
  source: Source,
  summary: Summary,
  joinsAlerts: boolean,
): Promise<ImportSummary> {
  const files = await readAllEntries(source);
  if (!joinsAlerts || source.segments.length === 1)
    return wholeSummary({ summary, files }, (await openSegments(source)).snapshots);
  const alerts = await openAlerts(source);
  return wholeSummary({ summary: await withExactCounts(summary, alerts), files }, alerts.snapshots);
}

/** Whether version 1.1 could have held a dataset. */
export const fitsOneTable = ({
  alertCount,
  jamCount = 0,
}: {
  alertCount: number;
  jamCount?: number;
}) => alertCount <= LIMITS.alerts && jamCount <= LIMITS.jams;

export async function joinTables(source: Source): Promise<Tables> {
  const { table, snapshots, times, loadDetails } = await openAlerts(source);
  await loadDetails();
  const joiner = new JamJoiner();
  const spans: JamSpan[][] = [];
  for (const [at, segment] of source.segments.entries()) {
    const own = snapshots && { ...snapshots, millis: times[at]! };
    const tables =
      segment.jams > 0 ? await readJamTables(await openSegmentJams(source, segment)) : [];
    for (const jams of tables) spans.push(joiner.appendSorted(jams, own));
  }
  return { alerts: table, jams: joiner.finish(spans.flat(), snapshots), snapshots };
}

/** One part of the table that version 1.1 would have stored. The source must have its names. */
export async function joinWhole(
  source: Source & { reporters: Blob },
  part: keyof StoredTable,
): Promise<Blob> {
  const names = await openReporters(source.reporters);
  const none = { alerts: createTable(ALERT_FIELDS, 0, () => null), jams: null, snapshots: null };
  const tables = part === 'columns' ? await joinTables(source) : none;
  // The parts must agree on the number of names, even where no alert has one any more.
  const reporter =
    tables.alerts.reporter ?? (names && { ...names, codes: new Uint8Array(tables.alerts.length) });
  const rejected = part === 'reporters' ? [] : await openRejected(source);
  return storeTables({ ...tables, alerts: { ...tables.alerts, reporter } }, rejected)[part];
}
