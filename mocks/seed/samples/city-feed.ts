import { Random, type Weighted } from './random.ts';
import { reporter } from './reporters.ts';
import { WEEKEND_HOURS, WORKDAY_HOURS } from './rush-hours.ts';
import { pointAlong, STREETS, type Point, type Street } from './streets.ts';

const HOUR = 3_600_000;
const MONTH_START = Date.parse('2026-11-01T00:00:00+02:00');
const DAYS = 30;
/** From Sunday, on which both the month and Israel's working week begin. */
const ALERTS_BY_WEEKDAY = [250, 230, 225, 235, 270, 140, 90];
const RAINY_DAYS = new Set([16, 17, 24]);

const POTHOLE = 'HAZARD_ON_ROAD_POT_HOLE';

type Kind = readonly [type: string, subtype: string];

const kinds = (rainy: boolean, afterRain: boolean): Weighted<Kind> => [
  [['JAM', 'JAM_HEAVY_TRAFFIC'], 22],
  [['JAM', 'JAM_STAND_STILL_TRAFFIC'], 13],
  [['JAM', 'JAM_MODERATE_TRAFFIC'], 8],
  [['HAZARD', POTHOLE], afterRain ? 15 : 7],
  [['HAZARD', 'HAZARD_ON_SHOULDER_CAR_STOPPED'], 8],
  [['HAZARD', 'HAZARD_ON_ROAD_CONSTRUCTION'], 5],
  [['HAZARD', 'HAZARD_ON_ROAD_OBJECT'], 2],
  [['HAZARD', 'HAZARD_WEATHER_FLOOD'], rainy ? 12 : 0],
  [['POLICE', 'POLICE_VISIBLE'], 8],
  [['POLICE', 'POLICE_HIDING'], 4],
  [['ACCIDENT', 'ACCIDENT_MINOR'], rainy ? 14 : 7],
  [['ACCIDENT', 'ACCIDENT_MAJOR'], rainy ? 4 : 2],
  [['ROAD_CLOSED', 'ROAD_CLOSED_CONSTRUCTION'], 3],
  [['ROAD_CLOSED', 'ROAD_CLOSED_EVENT'], 2],
  [['', ''], 1],
];

/** Potholes and crashes come back to a few places on each street; the rest can be anywhere. */
function place(random: Random, street: Street, [type, subtype]: Kind): Point {
  const spots = subtype === POTHOLE ? [0.22, 0.81, 0.47] : [0.58, 0.12, 0.9];
  const recurs = (subtype === POTHOLE || type === 'ACCIDENT') && random.chance(0.75);
  const share = recurs ? spots[random.skewed(spots.length)] : undefined;
  const [x, y] = pointAlong(street, share ?? random.fraction());
  const blur = (degrees: number) => Number((degrees + (random.fraction() - 0.5) / 3000).toFixed(6));
  return [blur(x), blur(y)];
}

function alert(random: Random, day: number) {
  const kind = random.weighted(kinds(RAINY_DAYS.has(day), day > Math.min(...RAINY_DAYS)));
  const street = random.weighted(STREETS);
  const [x, y] = place(random, street, kind);
  const hour = random.weighted(day % 7 >= 5 ? WEEKEND_HOURS : WORKDAY_HOURS);
  const hex = (digits: number) =>
    Array.from({ length: digits }, () => random.between(0, 15).toString(16)).join('');
  const thumbsUp = random.skewed(6);
  return {
    uuid: [8, 4, 4, 4, 12].map(hex).join('-'),
    // Waze writes FIPS codes, in which Israel is IS.
    country: 'IS',
    city: street.city,
    street: street.name,
    type: kind[0],
    subtype: kind[1],
    reliability: random.chance(0.01) ? undefined : Math.min(10, random.between(5, 7) + thumbsUp),
    confidence: Math.min(5, thumbsUp),
    nThumbsUp: thumbsUp,
    reportBy: random.chance(0.75) ? reporter(random, 1200) : undefined,
    location: { x, y },
    pubMillis: MONTH_START + (day * 24 + hour) * HOUR + random.between(0, 3599) * 1000,
  };
}

function alertsOfDay(random: Random, day: number) {
  const usual = (ALERTS_BY_WEEKDAY[day % 7] ?? 0) * (RAINY_DAYS.has(day) ? 1.45 : 1);
  const length = Math.round(usual * (0.92 + random.fraction() * 0.16));
  return Array.from({ length }, () => alert(random, day))
    .sort((a, b) => a.pubMillis - b.pubMillis)
    .flatMap((each) => (random.chance(0.2) ? [each, each] : [each]));
}

/** A month of Waze's live map over Tel Aviv, in which some alerts are seen twice. */
export function cityFeed(): string {
  const random = new Random(20_261_101);
  const alerts = Array.from({ length: DAYS }, (_, day) => alertsOfDay(random, day)).flat();
  const note = 'Synthetic sample: every alert and reporter is made up.';
  const lines = alerts.map((each) => JSON.stringify(each));
  return `{"note":"${note}","alerts":[\n${lines.join(',\n')}\n]}\n`;
}
