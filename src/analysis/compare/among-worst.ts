import { areaFigures } from '../areas/area-figures.ts';
import { rankBottlenecks } from '../congestion/bottlenecks.ts';
import { entriesOf, tally } from '../engine/columns/tally.ts';
import { PLACE_DIMENSIONS } from '../engine/filter.ts';
import { Jams } from '../engine/jams/jams.ts';
import { hasSum } from '../engine/jams/scan.ts';
import { totalJams } from '../engine/jams/totals.ts';
import { roadsOfAlerts } from '../engine/places/roads.ts';
import { overlaps, squareAround } from '../engine/places/square.ts';
import type { Scope } from '../engine/scope.ts';
import { select, without } from '../engine/selection/select.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import { hotSpots } from '../map/hot-spots.ts';

const WORST_SHARE = 0.1;
const MOST_WORST = 20;
const SPOT_RADIUS = 50;

interface Contender {
  amount: number;
  isChosen: boolean;
}

const leads = (places: Contender[]) =>
  places
    .toSorted((a, b) => b.amount - a.amount)
    .slice(0, Math.min(Math.ceil(places.length * WORST_SHARE), MOST_WORST))
    .some(({ amount, isChosen }) => isChosen && amount > 0);

/**
 * Whether one of the filter's places is in the worst tenth of its kind, and in the worst twenty.
 *
 * @param jams Given where places are judged by their queues, and not by their alerts.
 */
export async function wasAmongWorst(
  table: AlertTable,
  jams: Jams | null,
  scope: Scope,
): Promise<boolean> {
  const { road, street, city, inArea, area } = scope.filter;
  const anywhere = without(scope, ...PLACE_DIMENSIONS);
  if (area) {
    const spots = jams
      ? (await rankBottlenecks(jams, anywhere, MOST_WORST)).map((head) => squareAround(head, 1))
      : hotSpots(table, { ...anywhere, radius: SPOT_RADIUS }, MOST_WORST).spots.map(
          (spot) => spot.area,
        );
    return spots.some((spot) => overlaps(spot, area));
  }
  if (inArea && !street && !road) {
    for (const set of scope.areaSets ?? []) {
      if (!set.areas.some(({ id }) => inArea.includes(id))) continue;
      const figures = (await areaFigures(table, jams, anywhere, set)).slice(0, -1);
      if (
        leads(
          figures.map(({ id, alerts, kmHours }) => ({
            amount: kmHours ?? alerts,
            isChosen: inArea.includes(id),
          })),
        )
      )
        return true;
    }
    return false;
  }

  const roads = jams ? (await jams.places()).roads : roadsOfAlerts(table);
  const amounts = jams
    ? Array.from((await totalJams(jams, anywhere)).metreHours, (count, code) => ({
        code,
        count,
      })).filter(({ count }) => hasSum(count))
    : entriesOf(tally(select(table, anywhere), roads.places));
  const chosenRoads = road?.flatMap(roads.find);
  const groups = new Map<number | string, Contender>();
  for (const { code, count } of amounts) {
    const name = roads.nameOf(code)[(street ?? road) ? 'street' : 'city'];
    if (name === '') continue;
    const key = chosenRoads ? roads.roadOfPlace[code]! : name;
    const isChosen = (chosenRoads ?? street ?? city)?.some((each) => each === key) ?? false;
    groups.set(key, { isChosen, amount: (groups.get(key)?.amount ?? 0) + count });
  }
  return leads([...groups.values()]);
}
