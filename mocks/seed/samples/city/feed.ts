import { Random } from '../random.ts';
import { Drivers, type Alert } from './alerts.ts';
import { findBottlenecks, type Queue } from './bottlenecks.ts';
import { isDuring, MINUTE, moments, type Moment } from './calendar.ts';
import { planClosures } from './closures.ts';
import { buildRoads } from './roads.ts';

const list = (records: { json: string }[]) => `[${records.map(({ json }) => json).join()}]`;

/**
 * Four weeks of a partner feed for Tel Aviv, with one snapshot on each line. A first visit waits
 * for it, so it is joined from pieces of JSON that are each written once.
 */
export function cityFeed(): string {
  const random = new Random(20_261_101);
  const roads = buildRoads();
  const bottlenecks = findBottlenecks(random, roads);
  const drivers = new Drivers(random, roads);
  const closures = planClosures(roads, drivers);
  let alerts: Alert[] = closures.map(({ alert }) => alert);

  function advance(moment: Moment): string {
    const { time } = moment;
    const closed = closures.filter(({ alert }) => isDuring(time, alert.inFeed));
    const queues: Queue[] = [];
    bottlenecks.forEach((bottleneck) => {
      const queue = bottleneck.advance(moment);
      if (queue && !closed.some(({ road }) => road === queue.road)) queues.push(queue);
    });
    alerts = alerts.filter(({ inFeed }) => time < inFeed[1]);
    alerts.push(...drivers.alertsAt(moment, queues));
    if (!moment.isObserved) return '';

    const shown = alerts.filter(({ inFeed }) => isDuring(time, inFeed));
    const records = `"alerts":${list(shown)},"jams":${list([...queues, ...closed])}`;
    const times = `"startTimeMillis":${time - MINUTE},"endTimeMillis":${time}`;
    return `{"note":"Synthetic sample",${records},${times}}\n`;
  }

  return Array.from(moments(), advance).join('');
}
