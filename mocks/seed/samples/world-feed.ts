import { Random, type Weighted } from './random.ts';
import { reporter } from './reporters.ts';

const RECORDS = 5000;

// prettier-ignore
const COUNTRIES: Weighted<string> = [
  ['US', 22], ['BR', 17], ['FR', 14], ['IL', 12], ['MX', 8], ['ID', 7], ['GB', 6], ['MY', 5],
  ['IT', 4], ['CO', 4], ['ES', 3], ['RO', 3], ['PH', 3], ['CA', 2], ['CL', 2], ['NL', 2],
  ['PT', 1], ['HU', 1], ['AU', 1], ['ZA', 1], ['CR', 1], ['LV', 0.5], ['NZ', 0.5], ['NA', 0.2],
];

const TYPES: Weighted<string> = [
  ['jam', 36],
  ['hazard', 25],
  ['police', 19],
  ['accident', 13],
  ['closed', 7],
];

const HOURS: Weighted<number> = [
  2, 1, 1, 1, 1, 3, 10, 26, 30, 18, 11, 10, 11, 13, 15, 21, 27, 28, 22, 14, 9, 6, 5, 3,
].map((weight, hour) => [hour, weight]);

const twoDigits = (value: number) => String(value).padStart(2, '0');

function record(random: Random) {
  const mostly = <T>(value: T, missing = 0.03) => (random.chance(missing) ? undefined : value);
  const minutesAndSeconds = [random.between(0, 59), random.between(0, 59)].map(twoDigits);
  return {
    country: mostly(random.weighted(COUNTRIES)),
    reliability: mostly(Math.max(random.between(0, 10), random.between(2, 9))),
    user: mostly(reporter(random, 900)),
    type: mostly(random.weighted(TYPES), 0.06),
    time: [random.weighted(HOURS), ...minutesAndSeconds].join(':'),
  };
}

/** A simple feed over many countries, in which some records lack a field. */
export function worldFeed(): string {
  const random = new Random(20_260_101);
  const lines = Array.from({ length: RECORDS }, () => JSON.stringify(record(random)));
  return `[\n${lines.join(',\n')}\n]\n`;
}
