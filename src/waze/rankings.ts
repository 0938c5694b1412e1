import type { Collection, KeyedCollection } from '../collection/index.ts';

/** Counts in order of first appearance, which is the order that ties keep. */
export type Counts<Key> = KeyedCollection<Key, number>;

export interface RankedReporter<User> {
  user: User;
  count: number;
}

export interface CountryTypes {
  /** `null` for the alerts that have no country. */
  country: string | null;
  data: Counts<string>;
}

export const TOP_REPORTERS = 100;
export const HOME_COUNTRY = 'IL';
export const ACCIDENT = 'accident';

/** The hundred users with the most alerts, most first. A user may be a name or a number. */
export function rankReporters<User>(counts: Counts<User>): Collection<RankedReporter<User>> {
  return mostFirst(counts)
    .take(TOP_REPORTERS)
    .map(([user, count]) => ({ user, count }));
}

export function topReporter<User>(counts: Counts<User>): RankedReporter<User> | null {
  return rankReporters(counts).first();
}

/** Israel where it has alerts, and otherwise the commonest country. */
export function defaultCountry(counts: Counts<string>): string | null {
  return counts.has(HOME_COUNTRY) ? HOME_COUNTRY : (mostFirst(counts).first()?.[0] ?? null);
}

export function shapeTypesByCountry(
  tallies: KeyedCollection<string | null, Counts<string>>,
): Collection<CountryTypes> {
  return tallies.entries().map(([country, data]) => ({ country, data }));
}

function mostFirst<Key>(counts: Counts<Key>) {
  return counts.entries().sortByDesc(([, count]) => count);
}
