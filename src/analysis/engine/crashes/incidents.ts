import { sequence } from '../../../arrays/typed-arrays.ts';
import { TIME_KIND } from '../../../feeds/values/alert-time.ts';
import { metresBetween } from '../../../feeds/values/line.ts';
import { DEFAULT_INCIDENT_RULE, type IncidentRule } from '../filter.ts';
import type { Rows } from '../columns/coded.ts';
import { groupByRank } from '../columns/order.ts';
import { RecentCache, remember } from '../remember.ts';
import { CellNumbers } from '../places/cell-numbers.ts';
import type { AlertTable } from '../table/alert-table.ts';
import { gatherNumbers } from '../table/column.ts';
import { RecentPoints } from './recent-points.ts';
import { accidentRows, flagRepeatedNotices } from './repeated-notices.ts';

export interface Incidents {
  /** For each row, the first report of its incident. Any other alert is its own first. */
  firstRows: Uint32Array;
  /** A 1 for each row that is its own first. */
  isFirst: Uint8Array;
  /** For each first report, how many its incident has. It is 0 for every other row. */
  reports: Uint32Array;
}

const RULES_KEPT = 2;
const rulesOf = remember<AlertTable, RecentCache<Incidents>>(() => new RecentCache(RULES_KEPT));

/** Groups the accident reports of a whole dataset, so that no filter splits an incident. */
export function incidentsIn(table: AlertTable, rule: IncidentRule): Incidents {
  return rulesOf(table).get([rule.metres, rule.minutes].join(), () => groupReports(table, rule));
}

/** A 1 for each alert that counts, when crashes count once by a rule, or notices not at all, or both. */
export function flagCounted(
  table: AlertTable,
  rule: IncidentRule | undefined,
  withoutNotices: boolean,
) {
  if (!withoutNotices) return incidentsIn(table, rule ?? DEFAULT_INCIDENT_RULE).isFirst;
  const notices = flagRepeatedNotices(table);
  if (!rule) return notices.map((flag) => 1 - flag);

  // A crash that began with a notice still counts, by the first driver who reported it.
  const { firstRows, isFirst } = incidentsIn(table, rule);
  const standIns = new Map<number, number>();
  const flags = isFirst.slice();
  for (const row of accidentRows(table)) {
    const first = firstRows[row]!;
    if (notices[row]) flags[row] = 0;
    else if (
      notices[first] &&
      !(table.time!.millis[standIns.get(first) ?? -1]! <= table.time!.millis[row]!)
    )
      standIns.set(first, row);
  }
  for (const row of standIns.values()) flags[row] = 1;
  return flags;
}

function groupReports(table: AlertTable, rule: IncidentRule): Incidents {
  const { time, position } = table;
  const firstRows = sequence(table.length);
  const accidents = accidentRows(table);

  // A time with no zone cannot be set against an instant.
  for (const kind of time && position ? [TIME_KIND.instant, TIME_KIND.wallClock] : []) {
    const { kinds, millis } = time!;
    const { longitude, latitude } = position!;
    const linkable = accidents.filter((row) => kinds[row] === kind && !Number.isNaN(latitude[row]));
    const rows = inOrderOfTime(linkable, millis);
    const gather = (values: Float64Array) => gatherNumbers(values, rows);
    const firsts = link(gather(longitude), gather(latitude), gather(millis), rule);
    for (let at = 0; at < rows.length; at++) firstRows[rows[at]!] = rows[firsts[at]!]!;
  }

  const reports = new Uint32Array(table.length);
  for (let at = 0; at < accidents.length; at++) reports[firstRows[accidents[at]!]!]!++;
  const isFirst = new Uint8Array(table.length);
  for (let row = 0; row < isFirst.length; row++) isFirst[row] = +(firstRows[row] === row);
  return { firstRows, isFirst, reports };
}

const DIGIT = 2 ** 14;

/** A radix sort, since comparing a million times with each other takes several times longer. */
function inOrderOfTime(rows: Rows, millis: Float64Array): Rows {
  let [first, last] = [Infinity, -Infinity];
  for (let at = 0; at < rows.length; at++) {
    first = Math.min(first, millis[rows[at]!]!);
    last = Math.max(last, millis[rows[at]!]!);
  }
  const codes = new Uint16Array(rows.length > 0 ? millis.length : 0);
  let sorted = rows;
  for (let unit = 1; unit <= last - first; unit *= DIGIT) {
    for (let at = 0; at < rows.length; at++)
      codes[rows[at]!] = Math.floor((millis[rows[at]!]! - first) / unit) % DIGIT;
    sorted = groupByRank(sorted, { codes, size: DIGIT }, sequence(DIGIT + 1)).rows;
  }
  return sorted;
}

/** A degree of a great circle. */
const METRES_PER_DEGREE = metresBetween(0, 0, 0, 1);
/** A cell's diagonal is a little shorter than the rule's distance. */
const CELLS_PER_REACH = 1.45;

const MOST_TRIED = 32;

const cosine = (degrees: number) => Math.cos((Math.min(degrees, 90) * Math.PI) / 180);

/**
 * For reports in order of time, the first report of the group that each is in. The recent reports
 * of one cell are all linked with each other, so one link to a cell is enough.
 */
function link(xs: Float64Array, ys: Float64Array, times: Float64Array, rule: IncidentRule) {
  const reach = rule.metres / METRES_PER_DEGREE;
  const height = reach / CELLS_PER_REACH;
  const cells = new CellNumbers();
  /** For each cell its newest report, and for each report the one before it there, or -1. */
  const newest = new Int32Array(times.length + 1).fill(-1);
  const before = new Int32Array(times.length);
  const parents = sequence(times.length);

  function firstOf(report: number): number {
    while (parents[report] !== report) {
      parents[report] = parents[parents[report]!]!;
      report = parents[report]!;
    }
    return report;
  }

  function linkToCell(report: number, cell: number, since: number): void {
    const other = newest[cell]!;
    if (other < 0 || times[other]! < since) return;
    const [own, theirs] = [firstOf(report), firstOf(other)];
    if (own !== theirs && reaches(report, cell, since))
      parents[Math.max(own, theirs)] = Math.min(own, theirs);
  }

  /** The cells that were too full to go through one by one. */
  const crowded = new Map<number, RecentPoints>();

  function reaches(report: number, cell: number, since: number): boolean {
    const [x, y] = [xs[report]!, ys[report]!];
    let tried = 0;
    for (
      let at = newest[cell]!;
      at >= 0 && times[at]! >= since && !crowded.has(cell);
      at = before[at]!
    ) {
      if (metresBetween(x, y, xs[at]!, ys[at]!) <= rule.metres) return true;
      if (++tried < MOST_TRIED) continue;
      const points = new RecentPoints();
      for (let each = newest[cell]!; each >= 0; each = before[each]!)
        points.add(xs[each]!, ys[each]!, times[each]!);
      crowded.set(cell, points);
    }
    return crowded.get(cell)?.hasWithin(x, y, rule.metres, since) ?? false;
  }

  /** How many cells go round the Earth on a line of the grid, going by its longer edge. */
  const columnCounts = new Map<number, number>();
  function columnsOn(line: number): number {
    let count = columnCounts.get(line);
    if (count === undefined) {
      const nearest = Math.min(Math.abs(line), Math.abs(line + 1)) * height;
      columnCounts.set(line, (count = Math.max(Math.ceil((360 * cosine(nearest)) / height), 1)));
    }
    return count;
  }

  for (let report = 0; report < times.length; report++) {
    const [turn, y] = [(xs[report]! + 180) / 360, ys[report]!];
    const since = times[report]! - rule.minutes * 60_000;
    const turnsInReach = Math.min(reach / cosine(Math.abs(y) + reach) / 360, 0.5);
    for (let line = Math.floor((y - reach) / height); line <= (y + reach) / height; line++) {
      const count = columnsOn(line);
      const last = (turn + turnsInReach) * count;
      for (let column = Math.floor((turn - turnsInReach) * count); column <= last; column++)
        linkToCell(report, cells.find((column + count) % count, line), since);
    }
    const line = Math.floor(y / height);
    const cell = cells.add(Math.floor(turn * columnsOn(line)) % columnsOn(line), line);
    before[report] = newest[cell]!;
    newest[cell] = report;
    crowded.get(cell)?.add(xs[report]!, y, times[report]!);
  }
  return parents.map((_, report) => firstOf(report));
}

/** The rows of the incident that a row is in, the earliest first. */
export function reportsOf(table: AlertTable, rule: IncidentRule, row: number): Rows {
  const { firstRows } = incidentsIn(table, rule);
  const rows = sequence(table.length).filter((each) => firstRows[each] === firstRows[row]);
  return table.time && rows.length > 1 ? inOrderOfTime(rows, table.time.millis) : rows;
}
