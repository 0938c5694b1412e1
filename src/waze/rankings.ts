import type { Collection, KeyedCollection } from '../collection/index.ts';

/** Counts in order of first appearance, which is the order that ties keep. */
export type Tally<Key> = KeyedCollection<Key, number>;

export interface RankedUser<User> {
  user: User;
  count: number;
}

export interface CountryTypes {
  /** `null` for the alerts that have no country. */
  country: string | null;
  data: Tally<string>;
}

export const TOP_USERS = 100;
export const HOME_COUNTRY = 'IL';
export const ACCIDENT = 'accident';

/** The hundred users with the most alerts, most first. A user may be a name or a number. */
export function rankUsers<User>(tally: Tally<User>): Collection<RankedUser<User>> {
  return mostFirst(tally)
    .take(TOP_USERS)
    .map(([user, count]) => ({ user, count }));
}

export function topUser<User>(tally: Tally<User>): RankedUser<User> | null {
  return rankUsers(tally).first();
}

/** Israel where it has alerts, and otherwise the commonest country. */
export function defaultCountry(tally: Tally<string>): string | null {
  return tally.has(HOME_COUNTRY) ? HOME_COUNTRY : (mostFirst(tally).first()?.[0] ?? null);
}

export function shapeTypesByCountry(
  tallies: KeyedCollection<string | null, Tally<string>>,
): Collection<CountryTypes> {
  return tallies.entries().map(([country, data]) => ({ country, data }));
}

function mostFirst<Key>(tally: Tally<Key>) {
  return tally.entries().sortByDesc(([, count]) => count);
}
