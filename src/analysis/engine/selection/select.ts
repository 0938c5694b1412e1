import { ACCIDENT } from '../../../waze/rankings.ts';
import {
  DEFAULT_INCIDENT_RULE,
  TEXT_DIMENSIONS,
  type Exclusions,
  type Filter,
  type TextDimension,
} from '../filter.ts';
import { flagCounted } from '../crashes/incidents.ts';
import { areasOfAlerts, flagMembers, keyOfAreas } from '../places/membership.ts';
import type { Scope } from '../scope.ts';
import type { AlertTable } from '../table/alert-table.ts';
import type { TextColumn } from '../table/text-column.ts';
import {
  allRows,
  flagCodes,
  numberColumn,
  textColumn,
  type Coded,
  type Rows,
  type With,
} from '../columns/coded.ts';
import { RecentCache, remember } from '../remember.ts';
import { dayRange } from '../time/calendar.ts';
import { hourOfSlot, localTime, weekdayOfSlot, type Timed } from '../time/local-time.ts';
import { roadsOfAlerts, type RoadIndex } from '../places/roads.ts';
import { withCodes, withFlags, withinBounds } from '../columns/narrow.ts';
import { termsOf, withTerm } from '../columns/search.ts';

/** Recent selections may together hold this many times the table's rows… */
const ROWS_KEPT = 4;
/** …and however small they are, there are at most this many. */
const SELECTIONS_KEPT = 64;

const selectionsOf = remember((all: Rows) => {
  const budget = ROWS_KEPT * (all.length + 1);
  return new RecentCache<Rows>(budget, (rows) => Math.max(rows.length, budget / SELECTIONS_KEPT));
});

/** The alerts that pass a filter, leaving out the dimensions named. */
export function select(table: AlertTable, scope: Scope, ...leftOut: (keyof Filter)[]): Rows {
  return narrowAll(allRows(table), conditionsOf(table, without(scope, ...leftOut)));
}

export function without(
  { filter, zone, snapshot, areaSets, withoutNotices, watch }: Scope,
  ...dimensions: (keyof Filter)[]
): Scope {
  return {
    zone,
    snapshot,
    areaSets,
    withoutNotices,
    watch,
    filter: { ...filter, ...Object.fromEntries(dimensions.map((name) => [name, undefined])) },
  };
}

/**
 * Each condition narrows the rows of those before it. Each step is cached with `all`, so a change
 * of one dimension redoes little.
 */
export function narrowAll(all: Rows, conditions: readonly Condition[]): Rows {
  const last = conditions.at(-1);
  if (!last) return all;
  return selectionsOf(all).get(conditions.map(({ key }) => key).join(), () =>
    last.narrow(narrowAll(all, conditions.slice(0, -1))),
  );
}

/** One dimension of a filter. Conditions with equal keys keep the same rows. */
export interface Condition {
  key: string;
  narrow: (rows: Rows) => Rows;
}

/** Reporters are left out: a search must not tell whether a name is in the dataset. */
const SEARCHED = ['street', 'city', 'description', 'id', 'country', 'type', 'subtype'] as const;

export const condition = (key: unknown[], narrow: Condition['narrow']): Condition => ({
  key: JSON.stringify(key),
  narrow,
});

export const codeCondition = (key: unknown[], column: Coded, test: (code: number) => boolean) =>
  condition(key, (rows) => withCodes(rows, column.codes, flagCodes(column, test)));

/**
 * The conditions that a filter sets for alerts. Those that no panel leaves out come first, so that
 * the panels' selections begin alike and share the work. An empty list or range sets none.
 */
export function conditionsOf(table: AlertTable, scope: Scope): Condition[] {
  const { filter, snapshot, areaSets = [], withoutNotices = false } = scope;
  const { area, inArea, incidents, reporter, reliability } = filter;
  const conditions = wordConditions(table, SEARCHED, filter);
  if (area) conditions.push(condition(['area', area], (rows) => withinBounds(rows, table, area)));
  if (incidents || withoutNotices) {
    conditions.push(
      condition(['incidents', incidents?.metres, incidents?.minutes, withoutNotices], (rows) =>
        withFlags(rows, flagCounted(table, incidents, withoutNotices)),
      ),
    );
  }
  if (inArea?.length) {
    conditions.push(
      condition(['inArea', keyOfAreas(inArea, areaSets)], (rows) =>
        withFlags(rows, flagMembers(inArea, areaSets, table.length, areasOfAlerts(table))),
      ),
    );
  }
  if (reporter?.length) {
    const numbers = new Set(reporter);
    const reporters = textColumn(table, 'reporter');
    conditions.push(codeCondition(['reporter', reporter], reporters, (code) => numbers.has(code)));
  }
  if (filter.except?.reporter?.length) {
    const numbers = new Set(filter.except.reporter);
    const reporters = textColumn(table, 'reporter');
    conditions.push(
      codeCondition(['not reporter', ...numbers], reporters, (code) => !numbers.has(code)),
    );
  }
  conditions.push(...textConditions(table, TEXT_DIMENSIONS, filter));
  if (filter.road?.length) conditions.push(roadCondition(roadsOfAlerts(table), filter.road));
  if (isBounded(reliability)) {
    const { min = -Infinity, max = Infinity } = reliability;
    const scores = numberColumn(table, 'reliability');
    const isInRange = (code: number) => scores.values[code]! >= min && scores.values[code]! <= max;
    conditions.push(codeCondition(['reliability', min, max], scores, isInRange));
  }
  conditions.push(...timeConditions(table, scope));
  return snapshot === undefined ? conditions : [...conditions, inSnapshot(table, snapshot)];
}

/** An alert is taken to be in every snapshot from the first that held it to the last. */
function inSnapshot({ firstSeen, lastSeen }: AlertTable, time: number): Condition {
  return condition(['snapshot', time], (rows) =>
    rows.filter(
      (row) => (firstSeen?.millis[row] ?? NaN) <= time && (lastSeen?.millis[row] ?? NaN) >= time,
    ),
  );
}

export function wordConditions<Name extends string>(
  table: With<NoInfer<Name>, TextColumn>,
  names: readonly Name[],
  { text = '' }: Filter,
): Condition[] {
  return termsOf(text).map((term) =>
    condition(['text', term.pattern.source], (rows) => withTerm(rows, table, names, term)),
  );
}

export function roadCondition(roads: RoadIndex, keys: readonly string[]): Condition {
  const chosen = new Set(keys.flatMap(roads.find));
  return codeCondition(['road', keys], roads, (road) => chosen.has(road));
}

export function textConditions<Name extends TextDimension>(
  table: With<NoInfer<Name>, TextColumn>,
  names: readonly Name[],
  filter: Filter,
): Condition[] {
  const byList = (lists: Exclusions, isKept: boolean) =>
    names.flatMap((name) => {
      const texts = new Set<string>(lists[name]);
      const column = textColumn(table, name);
      const passes = (code: number) => texts.has(column.text(code)) === isKept;
      return texts.size > 0 ? codeCondition([name, isKept, ...texts], column, passes) : [];
    });
  return [...byList(filter.except ?? {}, false), ...byList(filter, true)];
}

export function timeConditions(table: Timed, { filter, zone }: Scope): Condition[] {
  const { weekday, hour } = filter;
  const dates = dayRange(filter.dates);
  if (!dates && !weekday?.length && !hour?.length) return [];
  const { days, slots } = localTime(table, zone);
  const conditions: Condition[] = [];
  if (dates) {
    const isChosen = (code: number) =>
      code !== 0 && days.origin + code >= dates.from && days.origin + code <= dates.to;
    conditions.push(codeCondition(['dates', zone, dates], days, isChosen));
  }
  if (weekday?.length) {
    conditions.push(
      codeCondition(['weekday', zone, weekday], slots, (slot) =>
        isAmong(weekdayOfSlot(slot), weekday),
      ),
    );
  }
  if (hour?.length) {
    conditions.push(
      codeCondition(['hour', zone, hour], slots, (slot) => isAmong(hourOfSlot(slot), hour)),
    );
  }
  return conditions;
}

function isBounded(range: Filter['reliability']): range is NonNullable<Filter['reliability']> {
  return range?.min !== undefined || range?.max !== undefined;
}

/** Whether a value passes a filter's list. Everything passes an empty one. */
export function isAmong(value: number | null, list: readonly number[] = []): boolean {
  return list.length === 0 || (value !== null && list.includes(value));
}

/** The same scope, narrowed to crashes that count once each, without repeated notices. */
export function incidentsOf(scope: Scope): Scope {
  const { type, incidents = DEFAULT_INCIDENT_RULE } = scope.filter;
  // No alert has an empty type, so that keeps none.
  const types = [type?.includes(ACCIDENT) === false ? '' : ACCIDENT];
  return { ...scope, filter: { ...scope.filter, type: types, incidents }, withoutNotices: true };
}
