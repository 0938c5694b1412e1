const COUNTRIES = 'US IL FR BR GB DE MX IT ES ID MY CO CL PL NL CA AR PT RO HU'.split(' ');
const TYPES = ['jam', 'police', 'hazard', 'accident', 'closed'];
const NAMES = ['rover', 'comet', 'tango', 'pilot', 'otter', 'maple', 'delta', 'zephyr'];
const CITIES = ['Northfield', 'Easton', 'Lakeside', 'Westgate', 'Milton', 'Fairview'];
const KINDS = [
  ['JAM', 'JAM_HEAVY_TRAFFIC'],
  ['HAZARD', 'HAZARD_ON_ROAD_POT_HOLE'],
  ['POLICE', 'POLICE_VISIBLE'],
  ['ROAD_CLOSED', ''],
  ['ACCIDENT', 'ACCIDENT_MINOR'],
] as const;
const MONTH_MS = 30 * 86_400_000;

/** Mulberry32, seeded by an alert's number, so that any alert can be made again on its own. */
export function randomFor(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** Favours the low numbers, as real counts do. */
const skewed = (chance: number, size: number) => Math.floor(chance * chance * size);
const twoDigits = (value: number) => String(value).padStart(2, '0');

/** One in a hundred lacks its country, one its reliability, and two their type. */
export function simpleAlert(index: number, users: number): object {
  const random = randomFor(index);
  const below = (size: number) => Math.floor(random() * size);
  const flaw = below(100);
  const user = skewed(random(), users);
  return {
    country: flaw === 0 ? null : COUNTRIES[skewed(random(), COUNTRIES.length)],
    reliability: flaw === 1 ? null : below(11),
    user: `${NAMES[user % NAMES.length]}${user}`,
    type: flaw >= 98 ? null : TYPES[skewed(random(), TYPES.length)],
    time: `${below(24)}:${twoDigits(below(60))}:${twoDigits(below(60))}`,
  };
}

/** The same alert for the same `index`, but for a reliability that moves from turn to turn. */
export function partnerAlert(index: number, turn: number, now: number): object {
  const random = randomFor(index);
  const below = (size: number) => Math.floor(random() * size);
  const hex = (digits: number) =>
    below(16 ** digits)
      .toString(16)
      .padStart(digits, '0');
  const degrees = (from: number) => Number((from + random()).toFixed(6));
  const [type, subtype] = KINDS[skewed(random(), KINDS.length)]!;
  return {
    country: 'US',
    city: CITIES[skewed(random(), CITIES.length)],
    reportRating: below(6),
    confidence: below(6),
    reliability: 5 + ((below(6) + (turn >> 3)) % 6),
    type,
    uuid: `${index.toString(16).padStart(8, '0')}-${hex(4)}-${hex(4)}-${hex(4)}-${hex(6)}${hex(6)}`,
    roadType: 1 + below(7),
    magvar: below(360),
    subtype,
    street: `Road ${skewed(random(), 5000)}`,
    location: { x: degrees(-88), y: degrees(41) },
    pubMillis: now - below(MONTH_MS),
  };
}
