import type { Alert, Drivers } from './alerts.ts';
import { november } from './calendar.ts';
import { roadNamed, stretch, type Road } from './roads.ts';

// prettier-ignore
const CLOSURES = [
  { street: 'Rothschild Boulevard', subtype: 'ROAD_CLOSED_EVENT', from: november(6, 8), hours: 8, tail: 3, head: 7 },
  { street: 'Salame Road', subtype: 'ROAD_CLOSED_HAZARD', from: november(10, 13), hours: 6, tail: 7, head: 10 },
  { street: 'Pinkas Street', subtype: 'ROAD_CLOSED_CONSTRUCTION', from: november(15, 22), hours: 31, tail: 4, head: 6 },
  { street: 'HaYarkon Street', subtype: 'ROAD_CLOSED_EVENT', from: november(27, 6), hours: 7, tail: 7, head: 13 },
];

export interface Closure {
  road: Road;
  alert: Alert;
  /** The jam that stands for the closed stretch, as JSON. */
  json: string;
}

/** The city closes one direction of a street. The feed shows that as an alert and as a jam. */
export function planClosures(roads: Road[], drivers: Drivers): Closure[] {
  return CLOSURES.map(({ street, subtype, from, hours, tail, head }, index) => {
    const road = roadNamed(roads, street);
    const alert = drivers.report({
      type: 'ROAD_CLOSED',
      subtype,
      road,
      position: tail,
      time: from,
      minutes: hours * 60,
      isOfficial: true,
    });
    const identity = `"uuid":${index + 1},"pubMillis":${from},"blockingAlertUuid":"${alert.uuid}"`;
    const figures = '"level":5,"speed":0,"speedKMH":0,"delay":-1';
    const json = `{${identity},${road.json},${figures},${stretch(road, tail, head).json}}`;
    return { road, alert, json };
  });
}
