import type { Collection } from '../collection/index.ts';
import { readCountry } from '../feeds/values/country.ts';
import { DEFAULT_TYPE, isMissing, reliabilityOf, type AlertRecord } from './pipeline.ts';
import {
  ACCIDENT,
  HOME_COUNTRY,
  rankReporters,
  shapeTypesByCountry,
  topReporter,
  type CountryTypes,
  type Counts,
} from './rankings.ts';

/**
 * The mean reliability of a country's alerts, or `null` when none of them has one. The country is
 * an ISO code or a name, in any case.
 *
 * @example
 * getAverageReliability(alerts, 'FR'); // 6.5
 */
export function getAverageReliability<T extends AlertRecord>(
  alerts: Collection<T>,
  country: string = HOME_COUNTRY,
): number | null {
  const code = readCountry(country, 'iso')?.code;
  return alerts
    .filter((alert) => alert.country === code || alert.country === country)
    .map(reliabilityOf)
    .avg();
}

/**
 * The names of the hundred users with the most alerts, most first.
 *
 * @example
 * getTop100Users(alerts).take(2).all(); // ['ada', 'grace']
 */
export function getTop100Users<T extends AlertRecord>(alerts: Collection<T>): Collection<string> {
  return rankReporters(countByReporter(alerts)).pluck('user');
}

/**
 * The user who reported the most accidents, or `null` when no accident has a user.
 *
 * @example
 * getTopAccidentNotifier(alerts); // 'ada'
 */
export function getTopAccidentNotifier<T extends AlertRecord>(
  alerts: Collection<T>,
): string | null {
  return (
    topReporter(countByReporter(alerts.filter((alert) => alert.type === ACCIDENT)))?.user ?? null
  );
}

/**
 * For each country, how many alerts it has of each type.
 *
 * @example
 * JSON.stringify(getAlertTypesByCountry(alerts)); // [{"country":"US","data":{"police":2}}]
 */
export function getAlertTypesByCountry<T extends AlertRecord>(
  alerts: Collection<T>,
): Collection<CountryTypes> {
  return shapeTypesByCountry(
    alerts
      .groupBy(({ country }) => (isMissing(country) ? null : country!))
      .map((group) => group.countBy(({ type }) => (isMissing(type) ? DEFAULT_TYPE : type!))),
  );
}

function countByReporter<T extends AlertRecord>(alerts: Collection<T>): Counts<string> {
  return alerts.filter(({ user }) => !isMissing(user)).countBy(({ user }) => user!);
}
