import { foldName } from '../../feeds/values/text.ts';
import { groupBy } from '../engine/columns/group-by.ts';
import type { Bounds } from '../engine/filter.ts';
import { allRows, textColumn } from '../engine/columns/coded.ts';
import { isPresent, leaders, regroup, sum, tally, type Leaders } from '../engine/columns/tally.ts';
import { localClock } from '../engine/time/snapshot-times.ts';
import { countStrip } from '../overview/timeline.ts';
import { profile } from '../profile/profile.ts';
import { DAY, dayRange, periodOf, type Period } from '../engine/time/calendar.ts';
import { observationOf } from '../engine/selection/observation.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import type { Snapshots, Tables } from '../engine/table/tables.ts';
import { countryName } from '../engine/words.ts';

/** What a list shows of a dataset without opening it. */
export interface Outline {
  /** A city, a region, a country, or a number of countries. */
  place: string | null;
  days: Period | null;
  /** The alerts in equal parts of those days. */
  trend: number[];
}

/** The least share of the records with a name that one name must have to stand for them all. */
const LEAST_SHARE = { city: 0.3, region: 0.8, country: 0.8 };

const METROPOLIS_DEGREES = 1;

/** @param day A day's trend is one number: the alerts that were reported on it. */
export async function outlineOf(
  { alerts, jams, snapshots }: Tables,
  day: string | null,
  knownZone?: string,
): Promise<Outline> {
  const onlyJams = alerts.length === 0 ? jams : null;
  const {
    defaultZone: zone,
    collected,
    bounds,
  } = await profile({ table: alerts, columns: [], snapshots }, 0, onlyJams, knownZone);
  const strip = () =>
    countStrip(alerts, { filter: {}, zone }, observationOf(alerts, snapshots, zone));
  return {
    place: placeOf(onlyJams ?? alerts, bounds, zone),
    // One snapshot is of one day, however old some of its alerts are.
    days: snapshots?.millis.length === 1 ? dayOfSnapshot(snapshots, zone) : collected,
    trend:
      day === null
        ? (strip()?.buckets.map(({ count }) => count) ?? [])
        : [reportedOn(alerts, Date.parse(day))],
  };
}

function reportedOn({ time }: AlertTable, start: number): number {
  let count = 0;
  for (let row = 0; time && row < time.millis.length; row++)
    count += +(time.millis[row]! >= start && time.millis[row]! < start + DAY);
  return count;
}

const MOST_POINTS = 62;

/** The outline of a dataset from those of its segments. Version 1.0 made none. */
export function foldOutlines(
  all: { day: string | null; records: number; outline?: Outline }[],
): Outline | undefined {
  const outlined = all.flatMap(({ outline, ...rest }) =>
    outline && (rest.records > 0 || rest.day) ? { ...rest, ...outline } : [],
  );
  if (outlined.length <= 1)
    return (all.find(({ day, records }) => records > 0 || day) ?? all[0])?.outline;

  const places = Array.from(
    groupBy(outlined, ({ place }) => place),
    ([place, some]) => ({ place, records: place ? sum(some.map(({ records }) => records)) : -1 }),
  );
  const { place } = places.sort((a, b) => b.records - a.records)[0]!;
  const dated = outlined.flatMap(({ day, days, trend }) =>
    days ? { day, trend, ...dayRange(days)! } : [],
  );
  if (dated.length === 0) return { place, days: null, trend: [] };

  const [from, to] = [
    Math.min(...dated.map((each) => each.from)),
    Math.max(...dated.map((each) => each.to)),
  ];
  const step = Math.ceil((to - from + 1) / MOST_POINTS);
  const trend = new Array<number>(Math.floor((to - from) / step) + 1).fill(0);
  for (const each of dated) {
    each.trend.forEach((count, at) => {
      const day = each.day
        ? Date.parse(each.day) / DAY
        : each.from + (at * (each.to - each.from + 1)) / each.trend.length;
      trend[Math.floor((Math.min(Math.max(day, from), to) - from) / step)]! += count;
    });
  }
  return { place, days: periodOf({ from, to }), trend };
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
