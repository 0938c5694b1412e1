import { sequence } from '../../feeds/typed-arrays.ts';
import { TIME_KIND } from '../../feeds/values/alert-time.ts';
import { metresBetween } from '../../feeds/values/line.ts';
import { ACCIDENT } from '../../waze/rankings.ts';
import type { IncidentRule } from '../filter.ts';
import { flagCodes, textColumn, type Rows } from '../query/columns/coded.ts';
import { groupByRank } from '../query/columns/order.ts';
import { RecentCache, remember } from '../query/columns/remember.ts';
import { CellNumbers } from '../query/map/cell-numbers.ts';
import { withCodes } from '../query/selection/narrow.ts';
import type { AlertTable } from '../table/alert-table.ts';
import { gatherNumbers } from '../table/column.ts';

export interface Incidents {
  /** For each row, the first report of its incident. Any other alert is its own first. */
  firstRows: Uint32Array;
  /** A 1 for each row that is its own first. */
  isFirst: Uint8Array;
  /** For each first report, how many its incident has. It is 0 for every other row. */
  reports: Uint32Array;
  accidentReports: number;
  count: number;
}

const RULES_KEPT = 2;
const rulesOf = remember<AlertTable, RecentCache<Incidents>>(() => new RecentCache(RULES_KEPT));

/** Groups the accident reports of a whole dataset, so that no filter splits an incident. */
export function incidentsIn(table: AlertTable, rule: IncidentRule): Incidents {
  return rulesOf(table).get([rule.metres, rule.minutes].join(), () => groupReports(table, rule));
}

function groupReports(table: AlertTable, rule: IncidentRule): Incidents {
  const { time, position } = table;
  const types = textColumn(table, 'type');
  const firstRows = sequence(table.length);
  const isAccident = flagCodes(types, (code) => types.text(code) === ACCIDENT);
  const accidents = withCodes(firstRows, types.codes, isAccident).slice();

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
  let count = 0;
  for (let at = 0; at < accidents.length; at++)
    if (reports[firstRows[accidents[at]!]!]!++ === 0) count++;
  const isFirst = new Uint8Array(table.length);
  for (let row = 0; row < isFirst.length; row++) isFirst[row] = +(firstRows[row] === row);
  return { firstRows, isFirst, reports, accidentReports: accidents.length, count };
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
    let other = newest[cell]!;
    if (other < 0 || times[other]! < since || firstOf(other) === firstOf(report)) return;
    for (; other >= 0 && times[other]! >= since; other = before[other]!) {
      if (metresBetween(xs[report]!, ys[report]!, xs[other]!, ys[other]!) > rule.metres) continue;
      const [own, theirs] = [firstOf(report), firstOf(other)];
      parents[Math.max(own, theirs)] = Math.min(own, theirs);
      return;
    }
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
  }
  return parents.map((_, report) => firstOf(report));
}

/** The rows of the incident that a row is in, the earliest first. */
export function reportsOf(table: AlertTable, rule: IncidentRule, row: number): Rows {
  const { firstRows } = incidentsIn(table, rule);
  const rows = sequence(table.length).filter((each) => firstRows[each] === firstRows[row]);
  return table.time && rows.length > 1 ? inOrderOfTime(rows, table.time.millis) : rows;
}
