import { TIME_KIND } from '../../feeds/values/alert-time.ts';
import type { Bounds } from '../engine/filter.ts';
import { Jams } from '../engine/jams/jams.ts';
import { readJamTables } from '../engine/stored/jams-part.ts';
import type { OpenAlerts } from '../engine/stored/open-alerts.ts';
import { CELLS, type AlertField, type AlertTable } from '../engine/table/alert-table.ts';
import type { PositionColumn } from '../engine/table/number-column.ts';
import type { JamTable } from '../engine/table/tables.ts';
import { allRows, textColumn, type Rows } from '../engine/columns/coded.ts';
import { isPresent, leaders, tally } from '../engine/columns/tally.ts';
import { endsOfPieces, extentOf, locatedRows } from '../engine/places/extent.ts';
import { countByDay, spanOfDays } from '../engine/time/buckets.ts';
import { isKnownZone, periodOf, type Period } from '../engine/time/calendar.ts';
import { localTime } from '../engine/time/local-time.ts';
import { collectedDays, observationOf } from '../engine/selection/observation.ts';
import { snapshotTable } from '../engine/time/snapshot-times.ts';

/** @param jams Stands in for the alerts as to where the dataset is. It is given when there are none. */
export async function profile(
  { table, columns, snapshots }: Pick<OpenAlerts, 'table' | 'columns' | 'snapshots'>,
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
    areAllFilesSnapshots: snapshots?.areAllFiles ?? false,
    fields: CELLS.filter(({ column }) => columns.includes(column)).map(({ name }) => name),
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

/** The profile of an open dataset. Where it has only jams, those of its last day say where it is. */
export async function profileOf(alerts: OpenAlerts, jams: Jams | null): Promise<Profile> {
  const last = alerts.table.length === 0 && jams?.days.at(-1);
  const [queues, closures] = jams && last ? await readJamTables(await jams.stored(last)) : [];
  return profile(alerts, jams?.length ?? 0, (queues?.length ? queues : closures) ?? null);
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

/** What a dataset holds, whatever the filter. */
export interface Profile {
  /** It is of the last days alone. The others are still to be read. */
  isPartial?: boolean;
  total: number;
  /** The fields that at least one alert has. `sightings` is among them when any were merged. */
  fields: AlertField[];
  /** How many different ones the alerts name. */
  countries: number;
  cities: number;
  /** Whether any alert has a date, a clock time, or a time that moves with the zone. */
  time: { dates: boolean; hours: boolean; instants: boolean };
  /** In the default zone. */
  days: Period | null;
  /** The same without stray alerts, or the days of the snapshots where the files are those. */
  collected: Period | null;
  /** The days over which rates can be worked out. */
  observed: Period | null;
  bounds: Bounds | null;
  /** The zone where the alerts are. */
  defaultZone: string;
  /** The rows of jams. */
  jams: number;
  /** In rising order. They are wall-clock times, counted as if UTC, where `areSnapshotsLocal`. */
  snapshotTimes: Float64Array;
  areSnapshotsLocal: boolean;
  areAllFilesSnapshots: boolean;
}
