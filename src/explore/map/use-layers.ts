import { useEffect, useMemo } from 'react';
import type { Scope } from '../../analysis/queries/index.ts';
import { typeName } from '../../analysis/engine/words.ts';
import { typeColour } from '../../ui/type-colours.ts';
import { useAnswer, useExploration, useScope } from '../exploration.ts';
import type { ColourBy } from './canvas/density.ts';
import type { RoadMark } from './canvas/picking.ts';
import { densityClasses } from './count-classes.ts';
import type { LegendGroup } from './map-legend.tsx';
import { CLOSURE_COLOURS, roadClasses } from './road-classes.ts';
import type { BaseMap } from './use-map.ts';
import { placeOf } from './use-position.ts';

const MOST_TYPES = 8;

/** The area that a map of alerts follows: a choice of place. Under any other filter it stays put. */
export function useFrameOfAlerts() {
  const { filter, zone } = useScope();
  const { bounds } = useExploration().profile;
  const { area, ...named } = placeOf(filter);
  const place = useAnswer('extent', { filter: named, zone }, (explorer, scope) =>
    explorer.extent(scope),
  );
  return area ?? (place.isPending ? undefined : (place.data ?? bounds ?? undefined));
}

/** Draws the alerts in view. With no scope, it draws none. */
export function useAlertLayer({ map, view, scheme }: BaseMap, scope: Scope | null, by: ColourBy) {
  const query = useAnswer('map', view && scope && { ...scope, ...view }, async (explorer, asked) =>
    asked ? explorer.map(asked) : null,
  );
  const alerts = query.data ?? null;
  const classes = useMemo(
    () => (alerts?.kind === 'density' ? densityClasses(alerts.cells.counts, scheme) : []),
    [alerts, scheme],
  );
  useEffect(() => map?.showAlerts(alerts, classes, by), [map, alerts, classes, by]);
  useEffect(() => map?.showArea(scope?.filter.area), [map, scope?.filter.area]);

  const keysOf = (types: Iterable<string>) =>
    [...new Set(types)]
      .slice(0, MOST_TYPES)
      .map((type) => ({ words: typeName(type), colour: typeColour(type) }))
      .sort((a, b) => a.words.localeCompare(b.words));
  const legend: LegendGroup[] = [];
  if (alerts?.kind === 'points' && alerts.inView > 0) {
    const keys = keysOf(alerts.points.map(({ type }) => type));
    legend.push({ title: 'Each dot is an alert', shape: 'dot', keys });
  } else if (alerts?.kind === 'density' && by === 'type') {
    legend.push({ title: 'Main type in a dot', shape: 'dot', keys: keysOf(alerts.types) });
  } else if (alerts?.kind === 'density') {
    legend.push({ title: 'Alerts in a dot', shape: 'dot', keys: classes });
  }
  return { query, legend };
}

export type RoadLayers = Record<RoadMark['layer'], boolean>;

export function useRoads(scope: Scope, { queues, closures }: RoadLayers) {
  return useAnswer('roads', queues || closures ? scope : null, async (explorer, asked) =>
    asked ? explorer.roads(asked) : null,
  );
}

/** Draws jammed and closed roads, each direction coloured by its share of time. */
export function useRoadLayers(
  { map, scheme }: BaseMap,
  roads: ReturnType<typeof useRoads>['data'],
  { queues, closures }: RoadLayers,
  hasShares: boolean,
) {
  const classes = useMemo(
    () => ({
      queues: roads ? roadClasses(roads.queues.shares, hasShares, scheme) : [],
      closures: [{ from: 0, words: 'Closed', colour: CLOSURE_COLOURS[scheme] }],
    }),
    [roads, hasShares, scheme],
  );
  useEffect(() => {
    map?.showRoads('queues', roads && queues ? [roads.queues] : [], classes.queues);
    map?.showRoads('closures', roads && closures ? [roads.closures] : [], classes.closures);
  }, [map, roads, classes, queues, closures]);

  const legend: LegendGroup[] = [];
  if (queues && roads?.queues.extent)
    legend.push({ title: hasShares ? 'Time jammed' : '', shape: 'line', keys: classes.queues });
  if (closures && roads?.closures.extent)
    legend.push({ title: '', shape: 'dashes', keys: classes.closures });

  function describe({ layer, place, rank }: RoadMark): string {
    const { street, city } = roads?.[layer].places[place] ?? {};
    const words = classes[layer][rank]?.words.toLowerCase() ?? '';
    const name = [street ?? 'Unnamed road', city ?? []].flat().join(', ');
    return `${name}: ${hasShares && layer === 'queues' ? `jammed ${words} of the time` : words}`;
  }
  return { legend, describe };
}
