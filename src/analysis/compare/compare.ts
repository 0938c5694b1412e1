import { PLACE_DIMENSIONS, type Filter } from '../engine/filter.ts';
import { sum, tally } from '../engine/columns/tally.ts';
import type { Jams } from '../engine/jams/jams.ts';
import { alertMeter, queueMeter, type Meter, type PlaceKind } from '../engine/meters.ts';
import type { Scope } from '../engine/scope.ts';
import { incidentsOf, select, without } from '../engine/selection/select.ts';
import {
  dayRange,
  isoDay,
  overlapOf,
  type DayRange,
  type Period,
} from '../engine/time/calendar.ts';
import { hourOfSlot, localTime } from '../engine/time/local-time.ts';
import { areDaysWhole, observationOf, type RateBasis } from '../engine/selection/observation.ts';
import { thinBelow, type DayGrid } from '../engine/time/typical.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import type { Snapshots } from '../engine/table/tables.ts';
import { wasAmongWorst } from './among-worst.ts';
import {
  calibrated,
  estimateChange,
  perPeriod,
  type Calibrated,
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

export interface BeforeAndAfter extends Calibrated {
  basis: RateBasis;
  areDaysWhole: boolean;
  /** The kind of the other places that the interval was calibrated on. */
  peers: 'roads' | 'cities' | 'areas';
  daily: Periods<(Rates & { day: string })[]>;
  /** 24 hours for each period, or none where the alerts have no clock times. */
  hourly: Periods<Rates[]>;
  /** Whether the place was among the worst of the first period. */
  wasAmongWorst: boolean;
}

interface Dataset {
  table: AlertTable;
  snapshots: Snapshots | null;
  /** Given only for the average queue. */
  jams: Jams | null;
}

const MOST_PEERS = 100;

export async function compareBeforeAndAfter(
  source: Dataset,
  query: CompareQuery,
): Promise<BeforeAndAfter> {
  const { measure, periods } = query;
  const scope = measure === 'incidents' ? incidentsOf(without(query, 'type')) : query;
  const observation = observationOf(source.table, source.snapshots, scope.zone);
  const meter =
    measure === 'queue'
      ? source.jams && queueMeter(source.jams, scope.zone)
      : observation && alertMeter(source.table, observation);
  const kind = kindOfPlace(scope);
  const study = meter && (await measureStudy(meter, scope, query, kind));
  const days = study?.own ?? { before: [], after: [] };
  const estimate = estimateChange(days, measure !== 'queue');
  const peers = estimate.change && study ? await study.peers() : [];

  const hasHours = measure === 'queue' || hasClockTimes(source.table, scope.zone);
  const before = { ...scope, filter: { ...scope.filter, dates: periods.before } };
  return {
    ...calibrated(
      estimate,
      peers.map((each) => estimateChange(each, measure !== 'queue')),
    ),
    basis: meter?.basis ?? 'dates',
    areDaysWhole: areDaysWhole(
      [...days.before, ...days.after].map(({ observed }) => sum(observed)),
    ),
    peers: typeof kind === 'string' ? kind : 'areas',
    daily: perPeriod(days, (all) =>
      withoutThin(
        all.map((each) => ({ day: isoDay(each.day), ...ratesOf((list) => sum(each[list])) })),
      ),
    ),
    hourly: perPeriod(days, (all) =>
      withoutThin(
        Array.from({ length: hasHours ? 24 : 0 }, (_, hour) =>
          ratesOf((list) => sum(all.map((each) => each[list][hour]!))),
        ),
      ),
    ),
    wasAmongWorst: await wasAmongWorst(source.table, source.jams, before),
  };
}

/** A rectangle on the map has no places of its own kind, so roads stand in for them. */
function kindOfPlace({
  filter: { road, street, area, inArea = [] },
  areaSets = [],
}: Scope): PlaceKind {
  if (road ?? street ?? area) return 'roads';
  const holds = ({ id }: { id: string }) => inArea.includes(id);
  return areaSets.find((set) => holds(set) || set.areas.some(holds)) ?? 'cities';
}

/** The days of the comparison, and those of the same comparison for the places most like it. */
async function measureStudy(
  meter: Meter,
  scope: Scope,
  { periods, control }: CompareQuery,
  kind: PlaceKind,
) {
  const ranges = perPeriod(periods, (period) => dayRange(period)!);
  const days = overlapOf({ from: ranges.before.from, to: ranges.after.to }, meter.days);
  if (!days) return null;
  const anywhere = without(scope, ...PLACE_DIMENSIONS);
  const narrowed = (base: Scope, more: Filter | null) => ({
    ...base,
    filter: { ...base.filter, ...more },
  });
  const place = await meter.grid(scope, days);
  // What lies in the place is no part of its control.
  const shared = control ? placeInBoth(scope.filter, control) : {};
  const controls = less(
    (await meter.grid(narrowed(anywhere, control), days)).amounts,
    shared && (await meter.grid(narrowed(scope, shared), days)).amounts,
  );
  const studyOf = (amounts: Float64Array, others: Float64Array) =>
    perPeriod(ranges, (range) => studyDays({ ...place, amounts }, others, range));

  async function peers() {
    const size = place.amounts.reduce((total, amount) => total + amount);
    const taken = await Promise.all(
      [scope, ...(control ? [narrowed(anywhere, control)] : [])].map((each) =>
        meter.totals(each, days!, kind),
      ),
    );
    const distance = (total: number) => Math.abs(Math.log(total / size));
    const places = [...(await meter.totals(anywhere, days!, kind))]
      .filter(([each, total]) => taken.every((own) => (own.get(each) ?? 0) < total / 10))
      .sort(([, a], [, b]) => distance(a) - distance(b))
      .slice(0, MOST_PEERS)
      .map(([each]) => each);
    return (await meter.amounts(anywhere, days!, kind, places)).map((amounts) =>
      studyOf(amounts, control ? controls : less(controls, amounts)),
    );
  }
  return { own: studyOf(place.amounts, controls), peers };
}

/** Taking a part from the whole can leave a hair of rounding, which is no event. */
const less = (whole: Float64Array, part: Float64Array | null) =>
  whole.map((amount, at) => Math.max(Math.round((amount - (part?.[at] ?? 0)) * 1e9) / 1e9, 0));

function studyDays({ days, observed, amounts }: DayGrid, controls: Float64Array, range: DayRange) {
  const found: StudyDay[] = [];
  for (let day = Math.max(range.from, days.from); day <= Math.min(range.to, days.to); day++) {
    const hoursOf = (values: Float64Array) => [
      ...values.subarray((day - days.from) * 24, (day - days.from + 1) * 24),
    ];
    if (hoursOf(observed).some((hours) => hours > 0))
      found.push({
        day,
        observed: hoursOf(observed),
        place: hoursOf(amounts),
        control: hoursOf(controls),
      });
  }
  return found;
}

/** One alert in two observed minutes would otherwise be the highest point of a chart. */
function withoutThin<Point extends Rates>(points: Point[]): Point[] {
  const least = thinBelow(points.map(({ hours }) => hours));
  return points.map((point) =>
    point.hours < least ? { ...point, place: null, control: null } : point,
  );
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
