import { useMatches } from '@tanstack/react-router';
import { appliesTo, type Dimension } from '../../analysis/engine/filter.ts';
import type { Measure } from '../../analysis/compare/compare.ts';
import { comparisonUses, useMeasure } from '../../explore/use-measure.ts';
import { useExploration } from '../../explore/exploration.ts';

const MEASURED: Record<Measure, string> = {
  alerts: 'alerts',
  incidents: 'incidents',
  queue: 'queues',
};

/** What a chip must say when the tab on show ignores it, or uses it for only some of its figures. */
export function useChipEffects(): (dimension: Dimension) => { isIgnored: boolean; note: string } {
  const { subject, profile } = useExploration();
  const tab = useMatches({ select: (matches) => matches.at(-1)?.routeId.split('/').at(-1) });
  const { measure } = useMeasure();
  const showsBoth = (tab === 'map' || tab === 'areas') && profile.jams > 0 && profile.total > 0;
  const ignored = (what: string) => ({ isIgnored: true, note: ` (no effect on ${what})` });
  const used = (note = '') => ({ isIgnored: false, note });

  return (dimension) => {
    if (tab === 'compare') {
      if (comparisonUses(measure, dimension)) return used();
      return ignored(dimension === 'dates' ? 'a comparison' : MEASURED[measure]);
    }
    if (!showsBoth) return appliesTo(subject, dimension) ? used() : ignored(subject);
    if (!appliesTo('alerts', dimension)) return used(' (jams only)');
    return used(tab === 'areas' && !appliesTo('jams', dimension) ? ' (alerts only)' : '');
  };
}
