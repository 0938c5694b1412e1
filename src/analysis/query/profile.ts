import { TIME_KIND } from '../../feeds/values/alert-time.ts';
import { CELLS, type AlertTable } from '../table/alert-table.ts';
import type { PositionColumn } from '../table/number-column.ts';
import type { JamTable, Snapshots } from '../table/tables.ts';
import { textColumn, type Rows } from './columns/coded.ts';
import { isPresent, leaders, tally } from './columns/tally.ts';
import { endsOfPieces } from './congestion/roads.ts';
import { extentOf, locatedRows } from './map/extent.ts';
import { allRows } from './selection/select.ts';
import type { Profile } from './summaries.ts';
import { countByDay, spanOfDays } from './time/buckets.ts';
import { isKnownZone, periodOf } from './time/calendar.ts';
import { localTime } from './time/local-time.ts';
import { collectedDays, observationOf, snapshotTable } from './time/observation.ts';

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

  const observed = observationOf(table, snapshots, zone)?.days;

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
    observed: observed ? periodOf(observed) : null,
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

type Places = Pick<AlertTable, 'length' | 'position' | 'country'>;

const POSITIONS_SAMPLED = 200;

/** `Intl` lists a country's zones by alphabet. Here is where most people live, when not the first. */
const MAIN_ZONES = new Map([
  ['AU', 'Australia/Sydney'],
  ['BR', 'America/Sao_Paulo'],
  ['CA', 'America/Toronto'],
  ['CL', 'America/Santiago'],
  ['AR', 'America/Argentina/Buenos_Aires'],
  ['CY', 'Asia/Nicosia'],
  ['ES', 'Europe/Madrid'],
  ['MN', 'Asia/Ulaanbaatar'],
  ['MX', 'America/Mexico_City'],
  ['PT', 'Europe/Lisbon'],
  ['RU', 'Europe/Moscow'],
  ['US', 'America/New_York'],
]);

/** Engines offer a locale's zones as a method, as an older property, or not at all. */
interface LocaleWithZones extends Intl.Locale {
  getTimeZones?: () => string[] | undefined;
  timeZones?: string[];
}

/** The zone where the records are: by their positions, else by their country, else UTC. */
export async function defaultZone(table: Places, hasInstants: boolean): Promise<string> {
  const { position } = table;
  // Only instants move with the zone, so only they are worth loading the map of zones for.
  const byPosition =
    position && hasInstants ? await zoneOfPositions(position, locatedRows(table)) : undefined;
  return [byPosition, zoneOfCountry(table)].find(isKnownZone) ?? 'UTC';
}

export const loadZoneMap = () => import('@photostructure/tz-lookup');

async function zoneOfPositions(position: PositionColumn, rows: Rows): Promise<string | undefined> {
  const { default: zoneAt } = await loadZoneMap();
  const votes = new Map<string, number>();
  const step = Math.ceil(rows.length / POSITIONS_SAMPLED);
  for (let index = 0; index < rows.length; index += step) {
    const row = rows[index]!;
    const zone = zoneAt(position.latitude[row]!, position.longitude[row]!);
    votes.set(zone, (votes.get(zone) ?? 0) + 1);
  }
  return [...votes].sort(([, a], [, b]) => b - a)[0]?.[0];
}

function zoneOfCountry(table: Places): string | undefined {
  const countries = textColumn(table, 'country');
  const [commonest] = leaders(tally(allRows(table), countries), 1, isPresent).top;
  const region = countries.text(commonest?.code ?? 0);
  if (!/^[A-Z]{2}$/.test(region)) return undefined;
  const locale: LocaleWithZones = new Intl.Locale('en', { region });
  return MAIN_ZONES.get(region) ?? (locale.getTimeZones?.() ?? locale.timeZones)?.[0];
}
