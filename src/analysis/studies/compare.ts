import { PLACE_DIMENSIONS, type Filter } from '../filter.ts';
import { pairsOf } from '../query/columns/coded.ts';
import { entriesOf, sum, tally } from '../query/columns/tally.ts';
import { measureQueues } from '../query/congestion/congestion.ts';
import { selectJams, type JamData } from '../query/congestion/jam-selection.ts';
import type { Scope } from '../query/queries.ts';
import { select, without } from '../query/selection/select.ts';
import type { Period, RateBasis } from '../query/summaries.ts';
import { isoDay } from '../query/time/calendar.ts';
import { hourOfSlot, localTime } from '../query/time/local-time.ts';
import {
  forEachObservedHour,
  observationOf,
  selectObserved,
  snapshotTable,
} from '../query/time/observation.ts';
import type { AlertTable } from '../table/alert-table.ts';
import type { Snapshots } from '../table/tables.ts';
import { wasAmongWorst } from './among-worst.ts';
import { incidentsOf } from './area-figures.ts';
import {
  estimateChange,
  perPeriod,
  type Estimate,
  type Periods,
  type Side,
  type StudyDay,
} from './estimate.ts';

export const MEASURES = ['alerts', 'incidents', 'queue'] as const;
export type Measure = (typeof MEASURES)[number];

/** The place is that of the filter. The filter's dates have no effect. */
export interface CompareQuery extends Scope {
  measure: Measure;
  periods: Periods<Period>;
  /** Another place, or `null` for the rest of the dataset. */
  control: Filter | null;
}

/** Rates for each observed hour, and `null` where nothing was observed. */
export type Rates = Record<Side, number | null> & { hours: number };

export interface BeforeAndAfter extends Estimate {
  basis: RateBasis;
  daily: Periods<(Rates & { day: string })[]>;
  /** 24 hours for each period, or none where the alerts have no clock times. */
  hourly: Periods<Rates[]>;
  /** Whether the place was among the worst of the first period. */
  wasAmongWorst: boolean;
}

interface Source {
  table: AlertTable;
  snapshots: Snapshots | null;
  /** Given only for the average queue. */
  jams: JamData | null;
}

/** Hears of an amount in one hour of one day. */
type Add = (amount: number, day: number, hour: number) => void;

/** How one measure is counted. */
interface Meter {
  basis: RateBasis;
  observe: (scope: Scope, add: Add) => void;
  count: (scope: Scope, add: Add) => void;
}

const zeros = () => new Array<number>(24).fill(0);

export function compareBeforeAndAfter(source: Source, query: CompareQuery): BeforeAndAfter {
  const { measure, periods, control } = query;
  const scope = measure === 'incidents' ? incidentsOf(without(query, 'type')) : query;
  const meter = measure === 'queue' ? queueMeter(source.jams) : alertMeter(source, scope.zone);
  const anywhere = without(scope, ...PLACE_DIMENSIONS);
  const during = (dates: Period, { filter }: Scope, more?: Filter | null): Scope => ({
    ...scope,
    filter: { ...filter, ...more, dates },
  });

  const days = perPeriod(periods, (dates) => {
    const byDay = new Map<number, StudyDay>();
    meter.observe(during(dates, anywhere), (hours, day, hour) => {
      if (hours === 0) return;
      if (!byDay.has(day))
        byDay.set(day, { day, observed: zeros(), place: zeros(), control: zeros() });
      byDay.get(day)!.observed[hour]! += hours;
    });
    const into =
      (side: Side, sign = 1): Add =>
      (amount, day, hour) => {
        const amounts = byDay.get(day)?.[side];
        // Taking the place from the whole can leave a hair of rounding, which is no event.
        if (amounts) amounts[hour] = Math.round((amounts[hour]! + sign * amount) * 1e9) / 1e9;
      };
    meter.count(during(dates, scope), into('place'));
    meter.count(during(dates, anywhere, control), into('control'));
    // What lies in the place is no part of its control.
    const shared = control ? placeInBoth(scope.filter, control) : {};
    if (shared) meter.count(during(dates, scope, shared), into('control', -1));
    return [...byDay.values()].sort((a, b) => a.day - b.day);
  });

  const hasHours = measure === 'queue' || hasClockTimes(source.table, scope.zone);
  return {
    ...estimateChange(days, measure !== 'queue'),
    basis: meter.basis,
    daily: perPeriod(days, (all) =>
      all.map((each) => ({ day: isoDay(each.day), ...ratesOf((list) => sum(each[list])) })),
    ),
    hourly: perPeriod(days, (all) =>
      (hasHours ? zeros() : []).map((_, hour) =>
        ratesOf((list) => sum(all.map((each) => each[list][hour]!))),
      ),
    ),
    wasAmongWorst: wasAmongWorst(source.table, source.jams, during(periods.before, scope)),
  };
}

function ratesOf(totalOf: (list: Side | 'observed') => number): Rates {
  const hours = totalOf('observed');
  const rate = (side: Side) => (hours > 0 ? totalOf(side) / hours : null);
  return { hours, place: rate('place'), control: rate('control') };
}

/** What to lay over the place's filter to keep what the control also has, or `null` for nothing. */
function placeInBoth(place: Filter, control: Filter): Filter | null {
  const both: Filter = {};
  for (const name of ['street', 'city', 'inArea'] as const) {
    if (!control[name]) continue;
    both[name] = control[name].filter((value) => place[name]?.includes(value) ?? true);
    if (both[name].length === 0) return null;
  }
  return both;
}

function hasClockTimes(table: AlertTable, zone: string): boolean {
  const all = select(table, { filter: {}, zone });
  return tally(all, localTime(table, zone).slots).codes.some((slot) => hourOfSlot(slot) !== null);
}

function alertMeter({ table, snapshots }: Source, zone: string): Meter {
  const observation = observationOf(table, snapshots, zone);
  const { days, slots } = localTime(table, zone);
  return {
    basis: observation?.basis ?? 'dates',
    observe(scope, add) {
      if (observation) forEachObservedHour(observation, scope.filter, add);
    },
    count(scope, add) {
      if (!observation) return;
      const pairs = pairsOf(days, slots);
      for (const { code, count } of entriesOf(
        tally(selectObserved(table, observation, scope), pairs),
      )) {
        // Every hour of such a date counts as observed, so it does not matter which takes the alert.
        add(count, days.origin + pairs.first(code), hourOfSlot(pairs.second(code)) ?? 0);
      }
    },
  };
}

function queueMeter(data: JamData | null): Meter {
  function forEachSnapshot(scope: Scope, add: Add, amountOf: (km: number) => number): void {
    const selection = data?.snapshots && selectJams(data, scope);
    if (!data?.snapshots || !selection?.hours) return;
    const { days } = localTime(snapshotTable(data.snapshots), scope.zone);
    for (const { snapshot, km, weight, hour } of measureQueues(selection))
      add(amountOf(km) * weight, days.origin + days.codes[snapshot]!, hour);
  }
  return {
    basis: 'snapshots',
    observe: (scope, add) => forEachSnapshot(scope, add, () => 1),
    count: (scope, add) => forEachSnapshot(scope, add, (km) => km),
  };
}
