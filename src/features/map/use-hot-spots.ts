import type { Bounds } from '../../analysis/engine/filter.ts';
import type { HotSpot } from '../../analysis/queries/index.ts';
import { useUrlParams } from '../../ui/use-url-params.ts';
import { useAnswer, useScope } from '../../explore/exploration.ts';
import { filterFromSearch, searchFromFilter } from '../../analysis/engine/filter-url.ts';
import { areSameBounds } from '../../explore/map/canvas/bounds.ts';

export const RADII = [25, 50, 100, 250, 1000];
const USUAL_RADIUS = 50;
const EVERYWHERE = 'all';

const writeArea = (area: Bounds | undefined) => String(searchFromFilter({ area }).area ?? '');

export function useHotSpots() {
  const { filter, zone } = useScope();
  const { get, set } = useUrlParams<'radius' | 'area' | 'spotsIn'>();
  const radius = RADII.find((metres) => String(metres) === get('radius')) ?? USUAL_RADIUS;
  const setRadius = (metres: number) =>
    set({ radius: metres === USUAL_RADIUS ? '' : String(metres) });

  // Choosing a hot spot filters to its area. The list goes on looking where it looked before, so
  // that the chosen one stays among its neighbours.
  const before = filter.area ? get('spotsIn') : '';
  const earlier = filterFromSearch({ area: before }).area;
  const within = before === EVERYWHERE ? undefined : (earlier ?? filter.area);

  const query = useAnswer(
    'hot spots',
    { filter: { ...filter, area: within }, zone, radius },
    (explorer, question) => explorer.hotSpots(question),
  );

  const filterTo = (area: Bounds | undefined) => set({ area: writeArea(area), spotsIn: '' });
  const isChosen = ({ area }: HotSpot) => areSameBounds(area, filter.area);
  const toggle = (spot: HotSpot) => {
    if (isChosen(spot)) filterTo(earlier);
    else set({ area: writeArea(spot.area), spotsIn: writeArea(within) || EVERYWHERE });
  };

  return { query, radius, setRadius, isChosen, toggle, filterTo };
}
