import { appliesTo, type Dimension } from '../analysis/engine/filter.ts';
import type { Measure } from '../analysis/compare/compare.ts';
import type { Profile } from '../analysis/profile/profile.ts';
import { useUrlParams } from '../ui/use-url-params.ts';
import { useExploration } from './exploration.ts';

function measuresOf({ total, bounds, time, jams, snapshotTimes }: Profile): Measure[] {
  return [
    ...(total > 0 ? (['alerts'] as const) : []),
    ...(total > 0 && bounds && time.hours ? (['incidents'] as const) : []),
    ...(jams > 0 && snapshotTimes.length > 1 ? (['queue'] as const) : []),
  ];
}

/** Compare has periods of its own, and its incidents are crashes whatever the filter's types. */
export const comparisonUses = (measure: Measure, dimension: Dimension) =>
  dimension !== 'dates' &&
  !(measure === 'incidents' && dimension === 'type') &&
  appliesTo(measure === 'queue' ? 'jams' : 'alerts', dimension);

/** What Compare measures. The filter bar needs it too, to say which chips it ignores. */
export function useMeasure() {
  const measures = measuresOf(useExploration().profile);
  const chosen = useUrlParams<'measure'>().get('measure');
  return { measures, measure: measures.find((each) => each === chosen) ?? measures[0] ?? 'alerts' };
}
