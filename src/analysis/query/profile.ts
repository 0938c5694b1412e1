import { TIME_KIND } from '../../feeds/values/alert-time.ts';
import { CELLS, type AlertTable } from '../table/alert-table.ts';
import type { JamTable, Snapshots } from '../table/tables.ts';
import { textColumn } from './columns/coded.ts';
import { endsOfPieces } from './congestion/roads.ts';
import { extentOf, locatedRows } from './map/extent.ts';
import { allRows } from './selection/select.ts';
import type { Profile } from './summaries.ts';
import { countByDay, spanOfDays } from './time/buckets.ts';
import { periodOf } from './time/calendar.ts';
import { defaultZone, type Places } from './time/default-zone.ts';
import { localTime } from './time/local-time.ts';
import { collectedDays, snapshotTable } from './time/observation.ts';

/** @param jams Stands in for the alerts as to where the dataset is. It is given when there are none. */
export async function profile(
  table: AlertTable,
  snapshots: Snapshots | null,
  jamCount: number,
  jams: JamTable | null,
  knownZone?: string,
): Promise<Profile> {
  const timed = jams && snapshots ? snapshotTable(snapshots) : table;
  const places = jams ? placesOfJams(jams) : table;
  const has = (kind: number) => timed.time?.kinds.includes(kind) ?? false;
  const instants = has(TIME_KIND.instant) || snapshots?.isLocal === false;
  const zone = knownZone ?? (await defaultZone(places, instants));
  const days = spanOfDays(countByDay(allRows(timed), localTime(timed, zone).days));
  const collected = collectedDays(table, snapshots, zone) ?? days;

  return {
    total: table.length,
    jams: jamCount,
    snapshotTimes: snapshots?.millis ?? new Float64Array(),
    areSnapshotsLocal: snapshots?.isLocal ?? false,
    fields: CELLS.filter(({ column }) => table[column]).map(({ name }) => name),
    countries: textColumn(table, 'country').size,
    cities: textColumn(table, 'city').size,
    time: {
      dates: days !== null,
      hours: instants || has(TIME_KIND.wallClock) || has(TIME_KIND.clock),
      instants,
    },
    days: days && periodOf(days),
    collected: collected && periodOf(collected),
    bounds: extentOf(places, locatedRows(places)),
    defaultZone: zone,
  };
}

/** The ends of the pieces of road, or for want of lines each jam's country. */
function placesOfJams({ length, line, country }: JamTable): Places {
  return line
    ? { ...endsOfPieces(line.points), country: null }
    : { length, country, position: null };
}
