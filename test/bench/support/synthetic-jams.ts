import { randomFor } from './synthetic-alerts.ts';

export const JAMS_PER_SNAPSHOT = 700;
const ROADS = 3000;
const CITIES = ['Northfield', 'Easton', 'Lakeside'];
const POINTS_PER_ROAD = 30;
const METRES_PER_PIECE = 80;
/** In real snapshots, a jam lasts a quarter of an hour or so, and its line moves now and then. */
const [TURNS_PER_JAM, TURNS_PER_LINE] = [10, 5];

/** Roads that bend a little, scattered over a city. */
const NETWORK = Array.from({ length: ROADS }, (_, road) => {
  const random = randomFor(road);
  let [x, y, angle] = [-88 + random() / 2, 41 + random() / 2, random() * 2 * Math.PI];
  return Array.from({ length: POINTS_PER_ROAD }, () => {
    angle += (random() - 0.5) / 3;
    [x, y] = [x + Math.cos(angle) / 1300, y + Math.sin(angle) / 1300];
    return { x: Number(x.toFixed(6)), y: Number(y.toFixed(6)) };
  });
});

/** A place on one of the roads, for an alert. */
export function placeOnRoad(index: number) {
  const random = randomFor(index + 3e8);
  const road = Math.floor(random() ** 2 * ROADS);
  const { x, y } = NETWORK[road][Math.floor(random() * POINTS_PER_ROAD)];
  const near = (degrees: number) => Number((degrees + random() / 2000).toFixed(6));
  return {
    street: `Road ${road}`,
    city: CITIES[Math.floor(random() * 1.1 + road) % 3],
    location: { x: near(x), y: near(y) },
  };
}

/** The jam in one place of a snapshot's list. One in ten is a closure, which never moves. */
export function partnerJam(slot: number, turn: number, now: number, turnsPerLine = TURNS_PER_LINE) {
  const isClosure = slot % 10 === 0;
  const age = isClosure ? 0 : turn + slot;
  const uuid = Math.floor(age / TURNS_PER_JAM) * JAMS_PER_SNAPSHOT + slot;
  const lasting = randomFor(uuid);
  const road = Math.floor(lasting() ** 2 * ROADS);
  const head = POINTS_PER_ROAD - 4 * Math.floor(lasting() * 4);
  const drift = randomFor(Math.floor(age / turnsPerLine) * JAMS_PER_SNAPSHOT + slot + 1e8);
  const line = NETWORK[road].slice(head - 2 - Math.floor(drift() * 11), head);
  const passing = randomFor(turn * JAMS_PER_SNAPSHOT + slot + 2e8);
  const speedKMH = isClosure ? 0 : Math.round(200 + passing() * 2000) / 100;
  return {
    country: 'US',
    city: CITIES[road % 3],
    level: isClosure ? 5 : 1 + Math.floor(passing() * 4),
    line,
    speedKMH,
    length: (line.length - 1) * METRES_PER_PIECE,
    turnType: 'NONE',
    type: 'NONE',
    uuid: 1e9 + uuid,
    endNode: `Road ${(road + 1) % ROADS}`,
    speed: speedKMH / 3.6,
    segments: line.slice(2).map(() => ({})),
    roadType: 1 + (road % 7),
    delay: isClosure ? -1 : 60 + Math.floor(passing() * 600),
    street: `Road ${road}`,
    pubMillis: now - Math.floor(lasting() * 600_000),
  };
}
