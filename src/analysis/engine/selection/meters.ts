import { textColumn, type Coded } from '../columns/coded.ts';
import type { Scope } from '../scope.ts';
import { localClock, snapshotTable } from '../time/snapshot-times.ts';
import { selectJams, type JamData, type JamKind } from './jam-selection.ts';
import { roadsOfAlerts, roadsOfJams, type Road, type RoadIndex } from '../places/roads.ts';
import { DAY, periodOf, type DayRange } from '../time/calendar.ts';
import { localTime } from '../time/local-time.ts';
import {
  gridOfAlerts,
  hourCells,
  selectObserved,
  type Observation,
  type RateBasis,
} from './observation.ts';
import { emptyGrid, type DayGrid } from '../time/typical.ts';
import type { AlertTable } from '../table/alert-table.ts';
import type { JamTable } from '../table/tables.ts';
import type { AreaSet } from '../areas.ts';
import type { Membership } from '../places/locate.ts';
import { areasOfAlerts, areasOfPieces } from '../places/membership.ts';

export type PlaceKind = 'roads' | 'cities' | AreaSet;

/** How one measure is counted: alerts, or km-hours. Places are told apart by numbers from 1. */
export interface Meter {
  basis: RateBasis;
  /** The days on which anything was observed. */
  days: DayRange;
  /** The amount in each hour of some days. The filter's own dates have no effect. */
  grid: (scope: Scope, days: DayRange) => DayGrid;
  /** The amount of each place that has any. */
  totals: (scope: Scope, days: DayRange, kind: PlaceKind) => Map<number, number>;
  /** For each of some places, the amounts of its grid. */
  amounts: (scope: Scope, days: DayRange, kind: PlaceKind, places: number[]) => Float64Array[];
  road: (place: number) => Road;
}

/** Hears of an amount, with its row and its hour counted from the start of the days. */
type Visit = (row: number, cell: number, amount: number) => void;

function byPlace(
  forEach: (scope: Scope, days: DayRange, visit: Visit) => void,
  placesOf: (kind: PlaceKind) => (row: number) => number,
): Pick<Meter, 'totals' | 'amounts'> {
  return {
    totals(scope, days, kind) {
      const placeOf = placesOf(kind);
      const totals = new Map<number, number>();
      forEach(scope, days, (row, _cell, amount) => {
        const place = placeOf(row);
        if (place !== 0) totals.set(place, (totals.get(place) ?? 0) + amount);
      });
      return totals;
    },
    amounts(scope, days, kind, places) {
      const placeOf = placesOf(kind);
      const grids = new Map(places.map((place) => [place, emptyGrid(days).amounts]));
      forEach(scope, days, (row, cell, amount) => {
        const amounts = grids.get(placeOf(row));
        if (amounts) amounts[cell]! += amount;
      });
      return [...grids.values()];
    },
  };
}

const during = (scope: Scope, days: DayRange): Scope => ({
  ...scope,
  filter: { ...scope.filter, dates: periodOf(days) },
});

const byRoad =
  ({ codes, isNamed }: RoadIndex) =>
  (row: number) =>
    isNamed(codes[row]!) ? codes[row]! : 0;
const byCode =
  ({ codes }: Coded) =>
  (row: number) =>
    codes[row]!;
/** Where areas overlap, the first takes the row. */
const byArea =
  ({ codes, areas }: Membership) =>
  (row: number) =>
    (areas[codes[row]!]![0] ?? -1) + 1;

export function alertMeter(table: AlertTable, observation: Observation): Meter {
  const forEach = (scope: Scope, days: DayRange, visit: Visit) => {
    const cellOf = hourCells(table, scope.zone, days);
    for (const row of selectObserved(table, observation, during(scope, days)))
      visit(row, cellOf(row), 1);
  };
  return {
    basis: observation.basis,
    days: observation.days,
    grid: (scope, days) => gridOfAlerts(table, observation, scope, days),
    road: (place) => roadsOfAlerts(table).describe(place),
    ...byPlace(forEach, (kind) => {
      if (kind === 'roads') return byRoad(roadsOfAlerts(table));
      return kind === 'cities'
        ? byCode(textColumn(table, 'city'))
        : byArea(areasOfAlerts(table)(kind));
    }),
  };
}

/** A jam is in the area of the head of its queue. */
function areasOfHeads({ line }: JamTable, set: AreaSet) {
  const areaOf = line && byArea(areasOfPieces(line)(set));
  return (row: number) =>
    areaOf && line.codes[row] ? areaOf(line.pieces[line.ends[line.codes[row]]! - 1]!) : 0;
}

/** `null` with fewer than two snapshots. */
export function queueMeter(data: JamData, zone: string, kind: JamKind = 'queues'): Meter | null {
  const { jams, snapshots } = data;
  if (!snapshots || snapshots.millis.length < 2) return null;
  const dayOf = (time: number) => Math.floor(localClock(snapshots, zone)(time) / DAY);
  const { codes: dayCodes, origin } = localTime(snapshotTable(snapshots), zone).days;

  const forEach = (scope: Scope, days: DayRange, visit: Visit, observed?: Float64Array) => {
    const { rows, slices, metres } = selectJams(data, during(scope, days), kind);
    for (const { start, end, snapshot, weight, hour } of slices) {
      const cell = (origin + dayCodes[snapshot]! - days.from) * 24 + hour;
      if (observed) observed[cell]! += weight;
      for (let index = start; index < end; index++) {
        const row = rows[index]!;
        visit(row, cell, (metres.values[metres.codes[row]!]! * weight) / 1000);
      }
    }
  };
  return {
    basis: 'snapshots',
    days: { from: dayOf(snapshots.millis[0]!), to: dayOf(snapshots.millis.at(-1)!) },
    grid(scope, days) {
      const grid = emptyGrid(days);
      forEach(scope, days, (_row, cell, amount) => (grid.amounts[cell]! += amount), grid.observed);
      return grid;
    },
    road: (place) => roadsOfJams(jams).describe(place),
    ...byPlace(forEach, (places) => {
      if (places === 'roads') return byRoad(roadsOfJams(jams));
      return places === 'cities' ? byCode(textColumn(jams, 'city')) : areasOfHeads(jams, places);
    }),
  };
}
