import { PLACE_DIMENSIONS } from '../engine/filter.ts';
import { textColumn } from '../engine/columns/coded.ts';
import { entriesOf, isPresent, tally } from '../engine/columns/tally.ts';
import { rankBottlenecks } from '../congestion/congestion.ts';
import type { Scope } from '../engine/scope.ts';
import { selectJams, type JamData } from '../engine/selection/jam-selection.ts';
import { rankJams } from '../congestion/rank-jams.ts';
import { hotSpots } from '../map/hot-spots.ts';
import { overlaps, squareAround } from '../engine/places/square.ts';
import { roadsOfAlerts, roadsOfJams } from '../engine/places/roads.ts';
import { select, without } from '../engine/selection/select.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import { areaFigures } from '../areas/area-figures.ts';

const WORST_SHARE = 0.1;
const MOST_WORST = 20;
const SPOT_RADIUS = 50;

/**
 * Whether one of the filter's places is in the worst tenth of its kind, and in the worst twenty.
 *
 * @param jams Given where places are judged by their queues, and not by their alerts.
 */
export function wasAmongWorst(table: AlertTable, jams: JamData | null, scope: Scope): boolean {
  const { road, street, city, inArea, area } = scope.filter;
  const anywhere = without(scope, ...PLACE_DIMENSIONS);
  const queues = jams && { jams: jams.jams, selection: selectJams(jams, anywhere) };
  const leads = (amounts: { amount: number; isChosen: boolean }[], places = amounts.length) =>
    amounts
      .toSorted((a, b) => b.amount - a.amount)
      .slice(0, Math.min(Math.ceil(places * WORST_SHARE), MOST_WORST))
      .some(({ amount, isChosen }) => isChosen && amount > 0);

  if (area) {
    const spots = queues
      ? rankBottlenecks(queues.jams, queues.selection, MOST_WORST, scope).map((head) =>
          squareAround(head, 1),
        )
      : hotSpots(table, { ...anywhere, radius: SPOT_RADIUS }, MOST_WORST).spots.map(
          (spot) => spot.area,
        );
    return spots.some((spot) => overlaps(spot, area));
  }
  if (inArea && !street && !road) {
    return (scope.areaSets ?? []).some((set) =>
      leads(
        areaFigures(table, jams, anywhere, set)
          .slice(0, -1)
          .map(({ id, alerts, kmHours }) => ({
            amount: kmHours ?? alerts,
            isChosen: inArea.includes(id),
          })),
      ),
    );
  }
  const roads = road && (queues ? roadsOfJams(queues.jams) : roadsOfAlerts(table));
  const texts = textColumn(queues?.jams ?? table, street ? 'street' : 'city');
  const column = roads ?? texts;
  const isEligible = roads?.isNamed ?? isPresent;
  const amounts = queues
    ? rankJams(queues.jams, queues.selection, column, {
        limit: MOST_WORST,
        isEligible,
      }).map(({ group, kmHours }) => ({ code: group, count: kmHours ?? 0 }))
    : entriesOf(tally(select(table, anywhere), column)).filter(({ code }) => isEligible(code));
  const chosenRoads = roads && road.flatMap(roads.find);
  const names = street ?? city ?? [];
  return leads(
    amounts.map(({ code, count }) => ({
      amount: count,
      isChosen: chosenRoads?.includes(code) ?? names.includes(texts.text(code)),
    })),
    roads ? textColumn(queues?.jams ?? table, 'street').size : texts.size,
  );
}
