import { foldName } from '../../feeds/values/text.ts';
import type { Bounds } from '../engine/filter.ts';
import { allRows, textColumn } from '../engine/columns/coded.ts';
import { isPresent, leaders, regroup, tally, type Leaders } from '../engine/columns/tally.ts';
import { localClock } from '../engine/time/snapshot-times.ts';
import { countStrip } from '../overview/timeline.ts';
import { profile } from '../profile/profile.ts';
import { DAY, periodOf, type Period } from '../engine/time/calendar.ts';
import { observationOf } from '../engine/selection/observation.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import type { Snapshots, Tables } from '../engine/table/tables.ts';
import { countryName } from '../engine/words.ts';

/** What a list shows of a dataset without opening it. */
export interface Outline {
  /** A city, a region, a country, or a number of countries. */
  place: string | null;
  days: Period | null;
  /** The alerts in each day, week, month or year of those days. */
  trend: number[];
}

/** The least share of the records with a name that one name must have to stand for them all. */
const LEAST_SHARE = { city: 0.3, region: 0.8, country: 0.8 };

const METROPOLIS_DEGREES = 1;

export async function outlineOf(
  { alerts, jams, snapshots }: Tables,
  knownZone?: string,
): Promise<Outline> {
  const onlyJams = alerts.length === 0 ? jams : null;
  const {
    defaultZone: zone,
    collected,
    bounds,
  } = await profile(alerts, snapshots, 0, onlyJams, knownZone);
  const strip = countStrip(alerts, { filter: {}, zone }, observationOf(alerts, snapshots, zone));
  return {
    place: placeOf(onlyJams ?? alerts, bounds, zone),
    // One snapshot is of one day, however old some of its alerts are.
    days:
      snapshots?.areAllFiles && snapshots.millis.length === 1
        ? dayOfSnapshot(snapshots, zone)
        : collected,
    trend: strip?.buckets.map(({ count }) => count) ?? [],
  };
}

function placeOf(
  table: Pick<AlertTable, 'length' | 'city' | 'country'>,
  bounds: Bounds | null,
  zone: string,
): string | null {
  const [cities, countries] = [textColumn(table, 'city'), textColumn(table, 'country')];
  const byCity = tally(allRows(table), cities);
  const byCountry = leaders(tally(allRows(table), countries), 1, isPresent);
  const country = mainCode(byCountry, LEAST_SHARE.country);
  if (!country && byCountry.top.length > 0) return `${byCountry.rest.entries + 1} countries`;

  // A metropolis has many districts. It is named after that of its time zone, or else the busiest.
  const isMetropolis =
    bounds !== null &&
    Math.max(Math.abs(bounds.east - bounds.west), bounds.north - bounds.south) < METROPOLIS_DEGREES;
  const namesZone = (code: number) =>
    foldName(cities.text(code)) === foldName(zone.split('/').at(-1)!);
  const city =
    (isMetropolis && leaders(byCity, 1, namesZone).top[0]?.code) ||
    mainCode(leaders(byCity, 1, isPresent), isMetropolis ? 0 : LEAST_SHARE.city);
  if (city) return cities.text(city);
  // In some countries, Waze writes a city with its state, as in "Erie, PA".
  const regions = [''];
  const byRegion = regroup(byCity, (code) => {
    const region = /, ([A-Z]{2,3})$/.exec(cities.text(code))?.[1] ?? '';
    return regions.includes(region) ? regions.indexOf(region) : regions.push(region) - 1;
  });
  const region = mainCode(leaders(byRegion, 1, isPresent), LEAST_SHARE.region);
  const names = [regions[region]!, country ? countryName(countries.text(country)) : ''];
  return names.filter(Boolean).join(', ') || null;
}

/** The leader's code, or 0 if it has less than this share. */
function mainCode({ top: [leader], rest }: Leaders, share: number): number {
  return leader && leader.count >= share * (leader.count + rest.alerts) ? leader.code : 0;
}

function dayOfSnapshot(snapshots: Snapshots, zone: string): Period {
  const day = Math.floor(localClock(snapshots, zone)(snapshots.millis[0]!) / DAY);
  return periodOf({ from: day, to: day });
}
