import type { AlertTable } from '../../table/alert-table.ts';
import type { PositionColumn } from '../../table/float-column.ts';
import { isKnownZone } from '../../time-zone.ts';
import { textColumn, type Rows } from '../columns/coded.ts';
import { isPresent, leaders, tally } from '../columns/tally.ts';
import { locatedRows } from '../map/extent.ts';
import { allRows } from '../selection/select.ts';

export type Places = Pick<AlertTable, 'length' | 'position' | 'country'>;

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

async function zoneOfPositions(position: PositionColumn, rows: Rows): Promise<string | undefined> {
  const { default: zoneAt } = await import('@photostructure/tz-lookup');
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
