import { firstAtOrAfter, sequence } from '../../arrays/typed-arrays.ts';
import { ALERT_FIELDS } from '../../feeds/fields/alert-fields.ts';
import { JAM_FIELDS } from '../../feeds/fields/jam-fields.ts';
import { TIME_KIND } from '../../feeds/values/alert-time.ts';
import { groupBy } from '../engine/columns/group-by.ts';
import { takeAlerts } from '../engine/table/alert-merger.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import { allocateCodes } from '../engine/table/column.ts';
import type { NumberColumn } from '../engine/table/number-column.ts';
import { createTable } from '../engine/table/table.ts';
import type { JamTable, Snapshots, Tables } from '../engine/table/tables.ts';
import { timeColumns, type TimeColumn } from '../engine/table/time-column.ts';
import { DAY, isoDay } from '../engine/time/calendar.ts';

/** Some rows of a table of alerts, which one file held at one time. */
export interface Appearance {
  rows: Uint32Array;
  /** The time of the snapshot, or `NaN` where the file is none. */
  millis: number;
  /** They were there again, but that counts as no sighting. */
  isCopy?: boolean;
}

export const dayOfTime = (millis: number): string | null =>
  Number.isNaN(millis) ? null : isoDay(Math.floor(millis / DAY));

export interface DayOfAlerts {
  alerts: AlertTable;
  /** For each of them, its row in the table that was split. */
  rows: Uint32Array;
}

/**
 * Gives the alerts of one day after another, in the order in which they were first seen that day.
 * Merging all the days gives the table back.
 */
export function alertSplitter(
  table: AlertTable,
  all: readonly Appearance[],
  isLocal: boolean,
): (day: string | null) => DayOfAlerts {
  const byDay = groupBy(all, ({ millis }) => dayOfTime(millis));
  const isWhole = byDay.size <= 1 && !all.some(({ isCopy }) => isCopy);
  const unassigned = isWhole ? null : ownSightings(table, all);
  /** For each row, its place in the day at hand, plus one. */
  const placeOf = new Uint32Array(table.length);

  return (day) => {
    const appearances = (byDay.get(day) ?? []).toSorted((a, b) => a.millis - b.millis || 0);
    if (isWhole && day === null && countInOrder(appearances) === table.length)
      return { alerts: table, rows: sequence(table.length) };
    const most = Math.min(
      table.length,
      appearances.reduce((sum, { rows }) => sum + rows.length, 0),
    );
    const [order, counts] = [new Uint32Array(most), new Float64Array(most)];
    const [first, last] = [new Float64Array(most), new Float64Array(most)];
    let length = 0;
    for (const { rows, millis, isCopy } of appearances) {
      for (let index = 0; index < rows.length; index++) {
        const row = rows[index]!;
        if (placeOf[row] === 0) {
          order[length] = row;
          first[length] = millis;
          placeOf[row] = ++length;
        }
        last[placeOf[row]! - 1] = millis;
        if (!isCopy) counts[placeOf[row]! - 1]!++;
      }
    }
    const rows = order.subarray(0, length);
    let isInOrder = length === table.length;
    for (let index = 0; index < length; index++) {
      isInOrder &&= rows[index] === index;
      placeOf[rows[index]!] = 0;
    }
    const alerts = isInOrder ? table : takeAlerts(table, rows);
    const kind = isLocal ? TIME_KIND.wallClock : TIME_KIND.instant;
    const seen = (name: 'firstSeen' | 'lastSeen', millis: Float64Array) =>
      day === null || length === 0
        ? alerts[name]
        : withTimes(alerts, name, {
            kinds: new Uint8Array(length).fill(kind),
            millis: millis.subarray(0, length),
          });
    return {
      alerts: {
        ...alerts,
        firstSeen: seen('firstSeen', first),
        lastSeen: seen('lastSeen', last),
        ...(unassigned &&
          alerts.sightings && { sightings: shareSightings(alerts, rows, counts, unassigned) }),
      },
      rows,
    };
  };
}

/** How many rows, from the first on, appear in their own order. */
function countInOrder(appearances: readonly Appearance[]): number {
  let next = 0;
  for (const { rows } of appearances) {
    for (let index = 0; index < rows.length; index++) next += +(rows[index] === next);
  }
  return next;
}

/** An export brings sightings of its own, beyond those of the times that it appeared. */
function ownSightings({ length, sightings }: AlertTable, all: readonly Appearance[]): Float64Array {
  const left = new Float64Array(length).map(
    (_, row) => sightings?.values[sightings.codes[row]!] ?? NaN,
  );
  for (const { rows, isCopy } of all) {
    for (let index = 0; !isCopy && index < rows.length; index++) left[rows[index]!]!--;
  }
  return left;
}

/** The first day that has an alert takes the sightings that belong to no day. */
function shareSightings(
  { length }: AlertTable,
  rows: Uint32Array,
  counts: Float64Array,
  unassigned: Float64Array,
): NumberColumn {
  const codeOfValue = new Map([[NaN, 0]]);
  const wide = rows.map((row, at) => {
    const value = counts[at]! + unassigned[row]!;
    unassigned[row]! *= 0;
    return codeOfValue.get(value) ?? codeOfValue.set(value, codeOfValue.size).size - 1;
  });
  const codes = allocateCodes(length, codeOfValue.size - 1);
  codes.set(wide);
  return { codes, values: Float64Array.from(codeOfValue.keys()) };
}

function withTimes(
  alerts: AlertTable,
  name: 'firstSeen' | 'lastSeen',
  seen: TimeColumn,
): TimeColumn | null {
  const own = alerts[name];
  if (!own) return seen;
  const joiner = timeColumns.createJoiner(ALERT_FIELDS[name]);
  for (const column of [own, seen])
    joiner.append(column, { rows: sequence(alerts.length), length: alerts.length, packer: '' });
  return joiner.finish(alerts.length);
}

/** The snapshots and the jams of one day, or for `null` the jams that are in no snapshot. */
export function takeDay(
  { jams, snapshots }: Omit<Tables, 'alerts'>,
  day: string | null,
): Omit<Tables, 'alerts'> {
  const times = snapshots?.millis ?? new Float64Array();
  const [from, to] =
    day === null ? [0, 0] : [0, DAY].map((later) => firstAtOrAfter(times, Date.parse(day) + later));
  const start = day === null ? 0 : (jams?.starts[from!] ?? 0);
  const starts = jams?.starts.slice(from, to! + 1).map((row) => row - start);
  return {
    snapshots:
      snapshots && day !== null
        ? { millis: times.slice(from, to), isLocal: snapshots.isLocal, areAllFiles: true }
        : null,
    jams:
      jams && starts?.at(-1) ? { ...sliceJams(jams, start, start + starts.at(-1)!), starts } : null,
  };
}

/** The dictionaries are shared, since storing the jams drops what they do not use. */
const sliceJams = (jams: JamTable, start: number, end: number) =>
  createTable(JAM_FIELDS, end - start, (name) => {
    const column = jams[name];
    if (!column) return null;
    return 'numbers' in column
      ? { numbers: column.numbers.subarray(start, end) }
      : { ...column, codes: column.codes.subarray(start, end) };
  });

/** The days of some snapshots, in order. */
export const daysOf = (snapshots: Snapshots | null): string[] =>
  Array.from(new Set(snapshots?.millis.map((time) => Math.floor(time / DAY))), isoDay);
