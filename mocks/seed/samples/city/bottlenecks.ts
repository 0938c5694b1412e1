import type { Random } from '../random.ts';
import { isImproved, POLL_INTERVAL, type Moment } from './calendar.ts';
import { junction, metresBetween, pointAt, roadNamed, stretch, type Road } from './roads.ts';
import { CITY_CENTRE, ROAD_TYPE, type RoadType } from './streets.ts';

const FREE_FLOW_KMH: Record<RoadType, number> = {
  [ROAD_TYPE.motorway]: 90,
  [ROAD_TYPE.arterial]: 55,
  [ROAD_TYPE.primaryStreet]: 40,
  [ROAD_TYPE.street]: 30,
};

/** The fewest pieces of road, between neighbouring points, that make a queue. */
const SHORTEST_QUEUE = 2;
/** How many more it has when the load is twice the capacity. */
const PIECES_PER_EXCESS = 12;
const CAPACITY_AFTER_CHANGE = 1.2;

export interface Queue {
  road: Road;
  /** Indexes of the road's points. */
  tail: number;
  head: number;
  level: number;
  json: string;
}

/** A junction behind which one direction of a street queues whenever its load is too great. */
export class Bottleneck {
  readonly #road: Road;
  readonly #random: Random;
  readonly #head: number;
  readonly #json: string;
  readonly #direction: keyof Moment['load'];
  /** The load above which a queue forms. */
  readonly #capacity: number;
  /** Every queue that there is room for, from the shortest. They are made once, for speed. */
  readonly #stretches: ReturnType<typeof stretch>[];
  /** Drifts around 0, so that no two days are alike and a queue does not flicker. */
  #luck = 0;
  /** The id and start of the jam that stands here now, as JSON. */
  #identity?: string;

  constructor(random: Random, road: Road, endNode: string, tail: number, head: number) {
    const fromCentre = (index: number) => metresBetween(pointAt(road.points, index), CITY_CENTRE);
    this.#road = road;
    this.#random = random;
    this.#head = head;
    this.#json = `${road.json},"endNode":"${endNode}"`;
    this.#direction = fromCentre(head) < fromCentre(tail) ? 'inbound' : 'outbound';
    // Fitted so that the motorway jams for hours, and side streets hardly ever.
    this.#capacity = (1.55 + random.fraction() * 0.1) / road.street.traffic ** 0.29;
    this.#stretches = Array.from({ length: head - tail - SHORTEST_QUEUE + 1 }, (_, more) =>
      stretch(road, head - SHORTEST_QUEUE - more, head),
    );
  }

  /** Moves on to the next moment, and gives the queue that stands here then. */
  advance(moment: Moment): Queue | undefined {
    const excess = this.#excessAt(moment);
    const more = Math.min(Math.floor(excess * PIECES_PER_EXCESS), this.#stretches.length - 1);
    const line = excess > 0 ? this.#stretches[more] : undefined;
    if (!line) {
      this.#identity = undefined;
      return undefined;
    }

    const road = this.#road;
    const random = this.#random;
    this.#identity ??= `"uuid":${random.between(1e8, 2e9)},"pubMillis":${moment.time - random.between(0, POLL_INTERVAL)}`;
    const freeFlow = FREE_FLOW_KMH[road.street.roadType] / 3.6;
    const shareOfFreeFlow = (0.4 + random.fraction() * 0.26) / (1 + 3 * excess);
    const tenths = Math.round(freeFlow * shareOfFreeFlow * 10);
    const speed = tenths / 10;
    const delay = Math.round(line.metres / speed - line.metres / freeFlow);
    // Each level is a fifth of the free-flowing speed.
    const level = 4 - Math.floor((5 * speed) / freeFlow);
    const figures = `"level":${level},"speed":${speed},"speedKMH":${(tenths * 36) / 100},"delay":${delay}`;
    const json = `{${this.#identity},${this.#json},${figures},${line.json}}`;
    return { road, tail: this.#head - SHORTEST_QUEUE - more, head: this.#head, level, json };
  }

  /** By what share of its capacity the road is overloaded, if at all. */
  #excessAt({ time, load }: Moment): number {
    // Most roads are far from full most of the time, and skipping them is much quicker.
    if (load[this.#direction] < this.#capacity * 0.7) return 0;
    this.#luck = this.#luck * 0.9 + (this.#random.fraction() - 0.5) * 0.17;
    const gain = isImproved(this.#road.street, time) ? CAPACITY_AFTER_CHANGE : 1;
    return (load[this.#direction] * (1 + this.#luck)) / (this.#capacity * gain) - 1;
  }
}

/** A queue reaches back no further than the bottleneck before it, so that none overlap. */
export function findBottlenecks(random: Random, roads: Road[]): Bottleneck[] {
  return roads.flatMap((road) =>
    road.street.jamsAt
      .map((name) => ({ name, head: junction(road, roadNamed(roads, name)) }))
      .sort((a, b) => a.head - b.head)
      .flatMap(({ name, head }, at, all) => {
        const tail = all[at - 1]?.head ?? 0;
        return head - tail < SHORTEST_QUEUE ? [] : new Bottleneck(random, road, name, tail, head);
      }),
  );
}
