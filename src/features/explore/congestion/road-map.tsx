import { Group, Text, useComputedColorScheme } from '@mantine/core';
import { useEffect, useMemo, useState } from 'react';
import { Panel } from '../../../ui/panel.tsx';
import { useAnswer, useScope } from '../exploration.ts';
import { useFilterActions } from '../filter/use-filter.ts';
import type { RoadMark } from '../map/canvas/alert-map.ts';
import { MapFrame, NoMap, TileWarning } from '../map/map-frame.tsx';
import { CLOSURE_COLOURS, roadClasses } from '../map/road-classes.ts';
import { useStreetMap } from '../map/street-map.ts';
import { useAlertMap } from '../map/use-alert-map.ts';
import classes from './congestion.module.css';
import { choiceOfPlace } from './rankings.tsx';

/** The roads on which jams lay, each direction coloured by its share of time jammed. */
export function RoadMap({ hasShares }: { hasShares: boolean }) {
  const scope = useScope();
  const { change } = useFilterActions();
  const scheme = useComputedColorScheme('light', { getInitialValueInEffect: false });
  const [streetMap] = useStreetMap();
  const [pointed, setPointed] = useState('');
  const [tilesFailed, setTilesFailed] = useState(false);
  const { data: roads, error: failure } = useAnswer('roads', scope, (explorer, each) =>
    explorer.roads(each),
  );

  const legend = useMemo(
    () =>
      roads && {
        queues: roadClasses(roads.queues.shares, hasShares, scheme),
        closures: [{ from: 0, words: 'Closed', colour: CLOSURE_COLOURS[scheme] }],
      },
    [roads, hasShares, scheme],
  );

  function describe({ layer, place, rank }: RoadMark): string {
    const { street, city } = roads?.[layer].places[place] ?? {};
    const words = legend?.[layer][rank]?.words.toLowerCase() ?? '';
    const name = [street ?? 'Unnamed road', city ?? []].flat().join(', ');
    return `${name}: ${hasShares && layer === 'queues' ? `jammed ${words} of the time` : words}`;
  }

  const { container, map, error } = useAlertMap('Map of the jammed roads', {
    onPointAtRoad: (road) => setPointed(road ? describe(road) : ''),
    onChooseRoad({ layer, place }) {
      const chosen = roads?.[layer].places[place];
      if (chosen) change(choiceOfPlace(scope.filter, chosen).patch);
    },
    onTileError: () => setTilesFailed(true),
  });

  useEffect(() => map?.setScheme(scheme), [map, scheme]);
  useEffect(() => map?.showStreets(streetMap.on ? streetMap.url : null), [map, streetMap]);
  useEffect(() => {
    if (!map || !roads || !legend) return;
    map.showRoads('queues', roads.queues, legend.queues);
    map.showRoads('closures', roads.closures, legend.closures);
  }, [map, roads, legend]);
  const frame = roads?.queues.extent ?? roads?.closures.extent ?? undefined;
  useEffect(() => frame && map?.fit(frame), [map, frame]);

  if (error) return <NoMap error={error} />;
  const usual = hasShares
    ? 'Each direction is coloured by its share of time jammed'
    : 'Where the jams lay';
  const hint = roads && !frame ? 'No jam that passes the filter has a line' : usual;
  const keys = [
    ...(legend?.queues ?? []),
    ...(legend && roads?.closures.extent ? legend.closures : []),
  ];
  return (
    <Panel
      title="Roads"
      description={<bdi>{failure?.message ?? (pointed || hint)}</bdi>}
      className={classes.mapPanel}
    >
      <MapFrame {...{ container, map, frame, streetMap }} />
      <Group role="group" aria-label="Legend" gap="2px 12px" mt="xs" mih={19}>
        {keys.map(({ words, colour }) => (
          <Text key={words} size="xs" c="dimmed">
            <span
              className={classes.stroke}
              style={{
                borderColor: colour,
                borderTopStyle: words === 'Closed' ? 'dashed' : 'solid',
              }}
            />
            {words}
          </Text>
        ))}
      </Group>
      {tilesFailed && <TileWarning />}
    </Panel>
  );
}
