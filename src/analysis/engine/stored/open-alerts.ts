import { once } from '../columns/remember.ts';
import { AlertMerger, withLastSnapshot } from '../table/alert-merger.ts';
import type { AlertTable, ColumnName } from '../table/alert-table.ts';
import type { Snapshots } from '../table/tables.ts';
import {
  ALERT_COLUMNS,
  COUNTED_COLUMNS,
  countTexts,
  DETAIL_COLUMNS,
  numberedReporters,
  openColumns,
  openReporters,
  readAlerts,
  readSnapshots,
  type ColumnsPart,
} from './columns-part.ts';
import { RowPlaces } from './id-keys.ts';
import { columnOf } from './sections.ts';
import { inTurn, readKeys, type SegmentInfo, type Source } from './segment.ts';
import { StoredTableError } from './stored-table.ts';

/** With more rows than this, the columns that no figure needs are read only when they are asked for. */
const MOST_ROWS_READ_WHOLE = 1_500_000;

export interface OpenAlerts {
  /** Its details may be missing until `loadDetails` has been called. */
  table: AlertTable;
  /** The columns that it has, with its details. */
  columns: ColumnName[];
  loadDetails: () => Promise<void>;
  snapshots: Snapshots | null;
  /** For each segment, the times of its snapshots. */
  times: Float64Array[];
}

/** The snapshots of a dataset's segments, which never share a day. */
function joinSnapshots(
  each: readonly (Snapshots | null)[],
  hasOtherFiles: boolean,
): Snapshots | null {
  const some = each.filter((snapshots) => snapshots !== null);
  if (some.length === 0) return null;
  const millis = new Float64Array(
    some.reduce((sum, snapshots) => sum + snapshots.millis.length, 0),
  );
  some.reduce(
    (at, snapshots) => (millis.set(snapshots.millis, at), at + snapshots.millis.length),
    0,
  );
  return {
    millis,
    isLocal: some.every(({ isLocal }) => isLocal),
    areAllFiles: !hasOtherFiles && some.every(({ areAllFiles }) => areAllFiles),
  };
}

/** Reads the headers and the snapshots' times of all segments. */
export async function openSegments({ segments, read }: Source) {
  const [parts, each]: [ColumnsPart[], (Snapshots | null)[]] = [[], []];
  const open = async ({ id }: SegmentInfo) => {
    const part = await openColumns(await read(id, 'columns'));
    return { part, snapshots: await readSnapshots(part) };
  };
  for await (const { part, snapshots } of inTurn(segments, open)) {
    parts.push(part);
    each.push(snapshots);
  }
  const hasOtherFiles = parts.some(({ meta }) => meta.hasOtherFiles);
  const times = each.map((snapshots) => snapshots?.millis ?? new Float64Array());
  return { parts, times, snapshots: joinSnapshots(each, hasOtherFiles) };
}

/**
 * Joins the alerts of all segments. Where the reporters' names are withheld, they are "Reporter 1",
 * "Reporter 2" and so on.
 *
 * @throws {StoredTableError} when a part is damaged, or was written by a newer version.
 */
export async function openAlerts(source: Source): Promise<OpenAlerts> {
  const { parts: all, times, snapshots } = await openSegments(source);
  const parts = all.filter(({ meta }) => meta.rows > 0);
  const mostReporters = all.reduce((most, { meta }) => Math.max(most, meta.reporters), 0);
  const names = source.reporters
    ? await openReporters(source.reporters)
    : numberedReporters(mostReporters);
  if (countTexts(names) < mostReporters)
    throw new StoredTableError('damaged', 'its reporters part belongs to another table');
  const stored = new Set(parts.flatMap(({ sectionNames }) => sectionNames.map(columnOf)));
  if (snapshots && stored.has('lastSeen')) stored.add('inLastSnapshot');
  const opened = { columns: ALERT_COLUMNS.filter((name) => stored.has(name)), snapshots, times };

  if (parts.length === 1) {
    const table = withLastSnapshot(await readAlerts(parts[0]!, names), snapshots);
    return { ...opened, table, loadDetails: () => Promise.resolve() };
  }
  const mostRows = parts.reduce((sum, { meta }) => sum + meta.rows, 0);
  const { places, length } = await placeRows(parts, mostRows);
  async function join(columns: ColumnName[]): Promise<AlertTable> {
    const merger = new AlertMerger(columns, length, names);
    let index = 0;
    for await (const table of inTurn(parts, (part) => readAlerts(part, names, columns)))
      merger.add(table, places[index++]!);
    return withLastSnapshot(merger.finish(length), snapshots);
  }

  // Rates have to know which alerts a snapshot held, where there are others too.
  if (mostRows <= MOST_ROWS_READ_WHOLE || !snapshots?.areAllFiles)
    return { ...opened, table: await join(ALERT_COLUMNS), loadDetails: () => Promise.resolve() };
  const table = await join(COUNTED_COLUMNS);
  const loadDetails = once(async () => {
    const details = await join(DETAIL_COLUMNS);
    // The table stays the same object, so that all that has been worked out for it stays too.
    Object.assign(table, Object.fromEntries(DETAIL_COLUMNS.map((name) => [name, details[name]])));
  });
  return { ...opened, table, loadDetails };
}

async function placeRows(parts: ColumnsPart[], mostRows: number) {
  const placer = new RowPlaces(mostRows);
  const places: Uint32Array[] = [];
  for await (const keys of inTurn(parts, readKeys))
    places.push(placer.place(parts[places.length]!.meta.rows, keys));
  return { places, length: placer.length };
}

/** How many different alerts a dataset has. */
export async function countAlerts(source: Source): Promise<number> {
  const { parts } = await openSegments(source);
  return (
    await placeRows(
      parts,
      parts.reduce((sum, { meta }) => sum + meta.rows, 0),
    )
  ).length;
}
