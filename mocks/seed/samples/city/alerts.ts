import type { Random, Weighted } from '../random.ts';
import { reporter } from '../reporters.ts';
import type { Queue } from './bottlenecks.ts';
import { isImproved, MINUTE, POLL_INTERVAL, type Moment, type Period } from './calendar.ts';
import { placeOn, pointJson, type Road } from './roads.ts';

export interface Alert {
  uuid: string;
  inFeed: Period;
  json: string;
}

export interface Incident {
  type: string;
  subtype: string;
  road: Road;
  /** A fractional index of the road's points. */
  position: number;
  time: number;
  /** How long the alert stays in the feed. Each thumbs-up from a driver adds to that. */
  minutes: number;
  isOfficial?: boolean;
}

interface Kind extends Pick<Incident, 'type' | 'subtype' | 'minutes' | 'isOfficial'> {
  /** How many there would be in the city in a day of rush hours. */
  daily: (moment: Moment) => number;
  /** The places to which it keeps coming back, as shares of a road's length. */
  spots?: number[];
}

const CRASH = { type: 'ACCIDENT', minutes: 30, spots: [0.58, 0.12, 0.9] };
const HAZARD = { type: 'HAZARD', minutes: 30 };
const POLICE = { type: 'POLICE', minutes: 25 };

// prettier-ignore
const KINDS: Kind[] = [
  { ...CRASH, subtype: 'ACCIDENT_MINOR', daily: ({ isRainy }) => (isRainy ? 40 : 24) },
  { ...CRASH, subtype: 'ACCIDENT_MAJOR', daily: ({ isRainy }) => (isRainy ? 10 : 5) },
  { ...HAZARD, subtype: 'HAZARD_ON_ROAD_POT_HOLE', minutes: 240, spots: [0.22, 0.81], daily: ({ isAfterRain }) => (isAfterRain ? 14 : 4) },
  { ...HAZARD, subtype: 'HAZARD_ON_SHOULDER_CAR_STOPPED', daily: () => 20 },
  { ...HAZARD, subtype: 'HAZARD_ON_ROAD_OBJECT', daily: () => 4 },
  { ...HAZARD, subtype: 'HAZARD_ON_ROAD_CONSTRUCTION', minutes: 120, isOfficial: true, daily: () => 2 },
  { ...HAZARD, subtype: 'HAZARD_WEATHER_FLOOD', spots: [0.35], daily: ({ isRainy }) => (isRainy ? 40 : 0) },
  { ...POLICE, subtype: 'POLICE_VISIBLE', daily: () => 15 },
  { ...POLICE, subtype: 'POLICE_HIDING', daily: () => 7 },
];

const JAM_SUBTYPES = new Map([
  [2, 'JAM_MODERATE_TRAFFIC'],
  [3, 'JAM_HEAVY_TRAFFIC'],
  [4, 'JAM_STAND_STILL_TRAFFIC'],
]);

const POLLS_A_DAY = (24 * 60 * MINUTE) / POLL_INTERVAL;
const CRASHES_PREVENTED_BY_CHANGE = 0.65;
const CROWD = 700;

/** The people who report what happens on the roads. */
export class Drivers {
  readonly #random: Random;
  readonly #roads: Weighted<Road>;
  readonly #ratings = new Map<string, number>();

  constructor(random: Random, roads: Road[]) {
    this.#random = random;
    this.#roads = roads.map((road) => [road, road.street.traffic ** 1.5]);
  }

  /** What they have reported since the moment before. */
  alertsAt(moment: Moment, queues: Queue[]): Alert[] {
    const random = this.#random;
    const when = () => moment.time - random.between(0, POLL_INTERVAL / 1000 - 1) * 1000;
    const alerts: Alert[] = [];

    for (const { road, tail, head, level } of queues) {
      const subtype = JAM_SUBTYPES.get(level);
      if (!subtype || !random.chance((head - tail) * 0.04)) continue;
      const position = tail + random.fraction() * (head - tail);
      alerts.push(this.report({ type: 'JAM', subtype, road, position, time: when(), minutes: 15 }));
    }

    const load = (moment.load.inbound + moment.load.outbound) / 2;
    for (const kind of KINDS) {
      if (!random.chance((kind.daily(moment) * load) / POLLS_A_DAY)) continue;
      const { type, subtype, minutes, isOfficial, spots } = kind;
      const road = random.weighted(this.#roads);
      const spot = spots && random.chance(0.75) ? spots[random.skewed(spots.length)] : undefined;
      const position = (spot ?? random.fraction()) * (road.points.length - 1);
      const incident = { type, subtype, road, position, time: when(), minutes, isOfficial };
      alerts.push(...(type === CRASH.type ? this.#reportCrash(incident) : [this.report(incident)]));
    }
    return alerts;
  }

  /** Several drivers may report one crash, each a little later and a little further back. */
  #reportCrash(crash: Incident): Alert[] {
    const random = this.#random;
    const isSafer = isImproved(crash.road.street, crash.time);
    if (isSafer && random.chance(CRASHES_PREVENTED_BY_CHANGE)) return [];
    return Array.from({ length: 1 + random.skewed(3) }, (_, order) =>
      this.report({
        ...crash,
        position: Math.max(0, crash.position - order * random.fraction() * 0.3),
        time: crash.time + order * random.between(40, 240) * 1000,
      }),
    );
  }

  report({ type, subtype, road, position, time, minutes, isOfficial = false }: Incident): Alert {
    const random = this.#random;
    const hex = () => random.between(0x10000, 0x1ffff).toString(16).slice(1);
    const uuid = `${hex()}${hex()}-${hex()}-${hex()}-${hex()}-${hex()}${hex()}${hex()}`;
    const { point, heading } = placeOn(road, position);
    const thumbsUp = isOfficial ? 0 : random.skewed(5);
    const reportBy = !isOfficial && random.chance(0.75) ? reporter(random, CROWD) : undefined;
    const members = JSON.stringify({
      uuid,
      type,
      subtype,
      magvar: heading,
      reliability: Math.min(10, random.between(5, 7) + thumbsUp),
      confidence: thumbsUp,
      nThumbsUp: thumbsUp,
      reportBy,
      reportRating: this.#ratingOf(reportBy),
      reportByMunicipalityUser: String(isOfficial),
      pubMillis: time,
    }).slice(1, -1);
    return {
      uuid,
      inFeed: [time, time + (minutes + 2 * thumbsUp) * MINUTE],
      json: `{${members},${road.json},"location":${pointJson(point)}}`,
    };
  }

  /** A rating is the reporter's rank, so it is the same on all their alerts. */
  #ratingOf(name: string | undefined): number {
    if (name === undefined) return 0;
    const rating = this.#ratings.get(name) ?? this.#random.between(0, 5);
    this.#ratings.set(name, rating);
    return rating;
  }
}
