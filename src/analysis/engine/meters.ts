import type { AreaSet } from './areas.ts';
import { entriesOf, tally } from './columns/tally.ts';
import { Jams } from './jams/jams.ts';
import { chooseMoments } from './jams/moments.ts';
import { hasSum, metreHoursBy, scanJams, type ScannedDay } from './jams/scan.ts';
import { metresBySnapshot } from './jams/totals.ts';
import type { Membership } from './places/locate.ts';
import { areasOfAlerts, areasOfPieces } from './places/membership.ts';
import { roadsOfAlerts, type RoadIndex } from './places/roads.ts';
import type { Scope } from './scope.ts';
import {
  gridOfAlerts,
  hourCells,
  selectObserved,
  type Observation,
  type RateBasis,
} from './selection/observation.ts';
import type { AlertTable } from './table/alert-table.ts';
import type { Codes } from './table/column.ts';
import type { JamKind, JamRows } from './table/jam-rows.ts';
import { runsOf } from './table/line-column.ts';
import { periodOf, type DayRange } from './time/calendar.ts';
import { emptyGrid, type DayGrid } from './time/typical.ts';

export type PlaceKind = 'roads' | 'cities' | AreaSet;

/** How one measure is counted: alerts, or km-hours. Places are told apart by numbers from 1. */
export interface Meter {
  basis: RateBasis;
  /** The days on which anything was observed. */
  days: DayRange;
  /** The amount in each hour of some days. The filter's own dates have no effect. */
  grid: (scope: Scope, days: DayRange) => Promise<DayGrid>;
  /** The amount of each place that has any. */
  totals: (scope: Scope, days: DayRange, kind: PlaceKind) => Promise<Map<number, number>>;
  /** For each of some places, the amounts of its grid. */
  amounts: (
    scope: Scope,
    days: DayRange,
    kind: PlaceKind,
    places: number[],
  ) => Promise<Float64Array[]>;
  roads: () => Promise<RoadIndex>;
}

const during = (scope: Scope, days: DayRange): Scope => ({
  ...scope,
  filter: { ...scope.filter, dates: periodOf(days) },
});

/** Each row has a code, and each code is in one place, or in 0 for none. */
interface Placed {
  codes: Codes;
  placeOfCode: Uint32Array;
}

/** Where areas overlap, the first takes the row. */
const firstAreas = ({ areas }: Membership) => Uint32Array.from(areas, ([first = -1]) => first + 1);

const placesOfKind = ({ places, roadOfPlace, isNamed }: RoadIndex, kind: 'roads' | 'cities') =>
  roadOfPlace.map((road, place) =>
    kind === 'cities' ? places.second(place) : isNamed(road) ? road : 0,
  );

function addTo(totals: Map<number, number>, place: number, amount: number): void {
  if (place !== 0) totals.set(place, (totals.get(place) ?? 0) + amount);
}

const emptyAmounts = (places: number[], days: DayRange) =>
  new Map(places.map((place) => [place, emptyGrid(days).amounts]));

export function alertMeter(table: AlertTable, observation: Observation): Meter {
  function placed(kind: PlaceKind): Placed {
    if (typeof kind !== 'string') {
      const membership = areasOfAlerts(table)(kind);
      return { codes: membership.codes, placeOfCode: firstAreas(membership) };
    }
    const roads = roadsOfAlerts(table);
    return { codes: roads.places.codes, placeOfCode: placesOfKind(roads, kind) };
  }
  const rowsOf = (scope: Scope, days: DayRange) =>
    selectObserved(table, observation, during(scope, days));
  return {
    basis: observation.basis,
    days: observation.days,
    grid: (scope, days) => Promise.resolve(gridOfAlerts(table, observation, scope, days)),
    roads: () => Promise.resolve(roadsOfAlerts(table)),
    totals(scope, days, kind) {
      const { codes, placeOfCode } = placed(kind);
      const totals = new Map<number, number>();
      for (const { code, count } of entriesOf(
        tally(rowsOf(scope, days), { codes, size: placeOfCode.length - 1 }),
      ))
        addTo(totals, placeOfCode[code]!, count);
      return Promise.resolve(totals);
    },
    amounts(scope, days, kind, places) {
      const { codes, placeOfCode } = placed(kind);
      const grids = emptyAmounts(places, days);
      const gridOfCode = Array.from(placeOfCode, (place) => grids.get(place));
      const cellOf = hourCells(table, scope.zone, days);
      for (const row of rowsOf(scope, days)) {
        const amounts = gridOfCode[codes[row]!];
        if (amounts) amounts[cellOf(row)]!++;
      }
      return Promise.resolve([...grids.values()]);
    },
  };
}

/** A jam is in the area of the head of its queue. */
function areasOfHeads({ line, length }: JamRows, set: AreaSet): Placed {
  if (!line) return { codes: new Uint8Array(length), placeOfCode: new Uint32Array(1) };
  const membership = areasOfPieces(line)(set);
  const [areas, { ends, starts, lengths }] = [firstAreas(membership), runsOf(line)];
  const placeOfCode = ends.map(
    (end, code) => code && areas[membership.codes[starts[end - 1]! + lengths[end - 1]! - 1]!]!,
  );
  return { codes: line.codes, placeOfCode };
}

/** `null` with fewer than two snapshots. */
export function queueMeter(jams: Jams, zone: string, kind: JamKind = 'queues'): Meter | null {
  const all = chooseMoments(jams.snapshots, { filter: {}, zone });
  if (all.hours === null) return null;
  const cellOf = (snapshot: number, { from }: DayRange) =>
    (all.dayOf(snapshot) - from) * 24 + all.hourOf(snapshot);

  async function scan(
    scope: Scope,
    places: PlaceKind,
    visit: (day: ScannedDay, placed: Placed) => void,
  ) {
    if (typeof places !== 'string')
      return scanJams(jams, scope, { kind, columns: ['line'] }, (day) =>
        visit(day, areasOfHeads(day.jams, places)),
      );
    const ofPlace = placesOfKind((await jams.places()).roads, places);
    return scanJams(jams, scope, { kind }, (day) =>
      visit(day, {
        codes: day.jams.way,
        placeOfCode: day.placeOfWay.map((place) => ofPlace[place]!),
      }),
    );
  }
  return {
    basis: 'snapshots',
    days: { from: all.dayOf(0), to: all.dayOf(all.chosen.length - 1) },
    roads: async () => (await jams.places()).roads,
    async grid(scope, days) {
      const grid = emptyGrid(days);
      const metres = await metresBySnapshot(jams, during(scope, days), kind);
      for (const snapshot of chooseMoments(jams.snapshots, during(scope, days)).chosen) {
        grid.observed[cellOf(snapshot, days)]! += all.weights[snapshot]!;
        grid.amounts[cellOf(snapshot, days)]! +=
          (metres[snapshot]! * all.weights[snapshot]!) / 1000;
      }
      return grid;
    },
    async totals(scope, days, places) {
      const totals = new Map<number, number>();
      await scan(during(scope, days), places, (day, { codes, placeOfCode }) => {
        metreHoursBy(codes, placeOfCode.length - 1, day).forEach((sum, code) => {
          if (hasSum(sum)) addTo(totals, placeOfCode[code]!, sum / 1000);
        });
      });
      return totals;
    },
    async amounts(scope, days, places, wanted) {
      const grids = emptyAmounts(wanted, days);
      await scan(during(scope, days), places, ({ slices, metres }, { codes, placeOfCode }) => {
        const gridOfCode = Array.from(placeOfCode, (place) => grids.get(place));
        for (const { start, end, snapshot, weight } of slices) {
          const cell = cellOf(snapshot, days);
          for (let row = start; row < end; row++) {
            const amounts = gridOfCode[codes[row]!];
            if (amounts && metres[row]! > 0) amounts[cell]! += (metres[row]! * weight) / 1000;
          }
        }
      });
      return [...grids.values()];
    },
  };
}
