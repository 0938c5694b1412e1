import { useState } from 'react';
import type { Bounds } from '../../../analysis/filter.ts';
import type { HotSpot } from '../../../analysis/query/index.ts';
import { useAnswer, useScope } from '../exploration.ts';
import { useFilterActions } from '../filter/use-filter.ts';
import { areSameBounds } from './bounds.ts';

const USUAL_RADIUS = 50;

export function useHotSpots() {
  const { filter, zone } = useScope();
  const { change } = useFilterActions();
  const [radius, setRadius] = useState(USUAL_RADIUS);

  // Choosing a hot spot filters to its area. The list goes on looking where it looked before, so
  // that the chosen one stays among its neighbours, also as Back steps through earlier choices.
  const [choices, setChoices] = useState<{ area: Bounds; within: Bounds | undefined }[]>([]);
  const choice = choices.findLast(({ area }) => areSameBounds(area, filter.area));
  const within = choice ? choice.within : filter.area;

  const query = useAnswer(
    'hot spots',
    { filter: { ...filter, area: within }, zone, radius },
    (explorer, question) => explorer.hotSpots(question),
  );

  const isChosen = ({ area }: HotSpot) => areSameBounds(area, filter.area);
  const toggle = (spot: HotSpot) => {
    if (isChosen(spot)) {
      change({ area: choice?.within });
    } else {
      setChoices([...choices, { area: spot.area, within }]);
      change({ area: spot.area });
    }
  };

  return { query, radius, setRadius, isChosen, toggle };
}
