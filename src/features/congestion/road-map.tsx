import { useState } from 'react';
import { choiceOfPlace } from '../../explore/filter/selection.ts';
import { Panel } from '../../ui/panel.tsx';
import { useScope } from '../../explore/exploration.ts';
import { useFilterActions } from '../../explore/filter/use-filter.ts';
import type { RoadMark } from '../../explore/map/canvas/picking.ts';
import { MapFrame, MapStatus } from '../../explore/map/map-frame.tsx';
import { useRoadLayers, useRoads } from '../../explore/map/use-layers.ts';
import { useMap } from '../../explore/map/use-map.ts';
import { placeOf, usePosition } from '../../explore/map/use-position.ts';
import classes from './congestion.module.css';

const BOTH = { queues: true, closures: true };

/** The roads on which jams lay, each direction coloured by its share of time jammed. */
export function RoadMap({ hasShares }: { hasShares: boolean }) {
  const scope = useScope();
  const { change } = useFilterActions();
  const [pointed, setPointed] = useState<RoadMark>();
  const { data: roads, error } = useRoads(scope, BOTH);
  const frame = roads?.queues.extent ?? roads?.closures.extent ?? undefined;
  const position = usePosition(placeOf(scope.filter));
  const base = useMap({ title: 'Map of the jammed roads', isInline: true, position }, frame, {
    onPointAtRoad: setPointed,
    onChooseRoad({ layer, place }) {
      const chosen = roads?.[layer].places[place];
      if (chosen) change(choiceOfPlace(scope.filter, chosen).patch);
    },
  });
  const { legend, describe } = useRoadLayers(base, roads, BOTH, hasShares);

  const usual = hasShares
    ? 'Each direction is coloured by its share of time jammed'
    : 'Where the jams lay';
  const hint = roads && !frame ? 'No jam that matches the filter has a line' : usual;
  return (
    <Panel title="Roads" description={error?.message ?? hint} className={classes.mapPanel}>
      <MapFrame base={base} legend={legend} shows={usual}>
        <MapStatus>{pointed && <bdi>{describe(pointed)}</bdi>}</MapStatus>
      </MapFrame>
    </Panel>
  );
}
