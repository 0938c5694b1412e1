import { ALERT_FIELDS } from '../../../feeds/fields/alert-fields.ts';
import { once } from '../remember.ts';
import { AlertMerger, withLastSnapshot } from '../table/alert-merger.ts';
import type { AlertTable, ColumnName } from '../table/alert-table.ts';
import { countFilled } from '../table/table.ts';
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
import { dropSingleKeys, RowPlaces } from './id-keys.ts';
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
  /** How many alerts have each column. It needs no details. */
  countFilled: () => Promise<Record<ColumnName, number>>;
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
export async function openAlerts(
  source: Source,
  mostRowsReadWhole = MOST_ROWS_READ_WHOLE,
): Promise<OpenAlerts> {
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

  const whole = (table: AlertTable): OpenAlerts => ({
    ...opened,
    table,
    loadDetails: () => Promise.resolve(),
    countFilled: () => Promise.resolve(countFilled(ALERT_FIELDS, table)),
  });
  if (parts.length === 1) {
    return whole(withLastSnapshot(await readAlerts(parts[0]!, names), snapshots));
  }
  const mostRows = parts.reduce((sum, { meta }) => sum + meta.rows, 0);
  const { places, length } = await placeRows(parts);
  async function join(columns: ColumnName[]): Promise<AlertTable> {
    const merger = new AlertMerger(columns, length, names);
    let index = 0;
    for await (const table of inTurn(parts, (part) => readAlerts(part, names, columns)))
      merger.add(table, places[index++]!);
    return withLastSnapshot(merger.finish(length), snapshots);
  }

  // Rates have to know which alerts a snapshot held, where there are others too.
  if (mostRows <= mostRowsReadWhole || !snapshots?.areAllFiles)
    return whole(await join(ALERT_COLUMNS));
  const table = await join(COUNTED_COLUMNS);
  const loadDetails = once(async () => {
    const details = await join(DETAIL_COLUMNS);
    // The table stays the same object, so that all that has been worked out for it stays too.
    Object.assign(table, Object.fromEntries(DETAIL_COLUMNS.map((name) => [name, details[name]])));
  });
  const countAll = async () => ({
    ...countFilled(ALERT_FIELDS, table),
    ...(await countDetails(parts, places, length)),
  });
  return { ...opened, table, loadDetails, countFilled: once(countAll) };
}

/** Reads only the codes of the details, which say whether a row has them. */
async function countDetails(parts: ColumnsPart[], places: Uint32Array[], length: number) {
  const bits = new Uint16Array(length);
  const sections = DETAIL_COLUMNS.map(
    (name) => `${name}.${ALERT_FIELDS[name].kind === 'time' ? 'kinds' : 'codes'}`,
  );
  let index = 0;
  for await (const read of inTurn(parts, (part) => part.read((name) => sections.includes(name)))) {
    const rows = places[index++]!;
    sections.forEach((name, bit) => {
      const codes = read.get(name) ?? [];
      for (let row = 0; row < codes.length; row++) bits[rows[row]!]! |= +(codes[row] !== 0) << bit;
    });
  }
  const rowsWith = new Uint32Array(2 ** sections.length);
  for (let row = 0; row < length; row++) rowsWith[bits[row]!]!++;
  const countOf = (name: ColumnName) =>
    rowsWith.reduce(
      (sum, count, has) => sum + count * ((has >> DETAIL_COLUMNS.indexOf(name)) & 1),
      0,
    );
  return {
    ...Object.fromEntries(DETAIL_COLUMNS.map((name) => [name, countOf(name)])),
    inLastSnapshot: countOf('lastSeen'),
  };
}

async function placeRows(parts: ColumnsPart[]) {
  const lists: (Uint32Array | null)[] = [];
  for await (const keys of inTurn(parts, readKeys)) lists.push(keys);
  const placer = new RowPlaces(dropSingleKeys(lists.filter((keys) => keys !== null)));
  const places = lists.map((keys, at) => placer.place(parts[at]!.meta.rows, keys));
  return { places, length: placer.length };
}

/** How many different alerts a dataset has. */
export async function countAlerts(source: Source): Promise<number> {
  return (await placeRows((await openSegments(source)).parts)).length;
}
