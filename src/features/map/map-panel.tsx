import { Button, Checkbox, Paper, Popover, SegmentedControl, Stack } from '@mantine/core';
import { IconFilter, IconStack2 } from '@tabler/icons-react';
import { useEffect, useState } from 'react';
import type { Bounds } from '../../analysis/engine/filter.ts';
import type { HotSpot } from '../../analysis/queries/index.ts';
import { choiceOfPlace } from '../../explore/filter/selection.ts';
import { formatCount } from '../../ui/format.ts';
import { useOpenAlert } from '../../explore/alert/alert-details.tsx';
import { useExploration, useScope } from '../../explore/exploration.ts';
import { useFilterActions } from '../../explore/filter/use-filter.ts';
import type { ColourBy } from '../../explore/map/canvas/density.ts';
import type { RoadMark } from '../../explore/map/canvas/picking.ts';
import { MapFrame, MapStatus } from '../../explore/map/map-frame.tsx';
import classes from '../../explore/map/map.module.css';
import { TimeControl } from './time-control.tsx';
import { useLayerChoices, type LayerChoices } from './use-layer-choices.ts';
import {
  useAlertLayer,
  useFrameOfAlerts,
  useRoadLayers,
  useRoads,
} from '../../explore/map/use-layers.ts';
import { useMap } from '../../explore/map/use-map.ts';
import { placeOf, usePosition } from '../../explore/map/use-position.ts';
import { useTimeSteps } from './use-time-steps.ts';

const COLOURINGS = [
  { value: 'count', label: 'By count' },
  { value: 'type', label: 'By type' },
];

interface MapPanelProps {
  spots: HotSpot[] | undefined;
  onChooseSpot: (spot: HotSpot) => void;
  onChooseArea: (area: Bounds) => void;
}

export function MapPanel({ spots, onChooseSpot, onChooseArea }: MapPanelProps) {
  const { snapshotTimes } = useExploration().profile;
  const { filter } = useScope();
  const { change } = useFilterActions();
  const choices = useLayerChoices();
  const { layers, colourBy, setColourBy } = choices;
  const [pointed, setPointed] = useState<RoadMark>();
  const { open, details } = useOpenAlert();
  const steps = useTimeSteps();
  const roads = useRoads(steps.scope, layers);

  const position = usePosition(placeOf(filter));
  const base = useMap({ title: 'Map of the alerts', position }, useFrameOfAlerts(), {
    onChooseAlert: open,
    onChooseSpot: (index) => spots?.[index] && onChooseSpot(spots[index]),
    onPointAtRoad: setPointed,
    onChooseRoad({ layer, place }) {
      const chosen = roads.data?.[layer].places[place];
      if (chosen) change(choiceOfPlace(filter, chosen).patch);
    },
  });
  const { map, view } = base;
  const alerts = useAlertLayer(base, layers.alerts ? steps.scope : null, colourBy);
  const hasShares = snapshotTimes.length > 1 && steps.unit !== 'snapshots';
  const roadLayers = useRoadLayers(base, roads.data, layers, hasShares);
  // Hot spots are those of the whole filter, and would mislead beside one step of it.
  const showsSpots = layers.spots && steps.unit === '';
  useEffect(() => map?.showSpots((showsSpots && spots) || []), [map, spots, showsSpots]);

  const { data, error } = alerts.query;
  const inView = data ? `${formatCount(data.inView, 'alert')} in view` : '';
  return (
    <Paper component="section" aria-label="Map" withBorder p={8} className={classes.panel}>
      <MapFrame
        base={base}
        legend={[...alerts.legend, ...roadLayers.legend]}
        shows={[inView, steps.name].filter(Boolean).join(' · ')}
      >
        <LayerPicker {...choices} />
        {data?.kind === 'density' && (
          <SegmentedControl
            size="xs"
            aria-label="Colour"
            className={`${classes.colouring} screen-only`}
            data={COLOURINGS}
            value={colourBy}
            onChange={(value) => setColourBy(value as ColourBy)}
          />
        )}
        <Button
          size="xs"
          variant="default"
          className="screen-only"
          leftSection={<IconFilter size={14} aria-hidden />}
          onClick={() => view && onChooseArea(view.bounds)}
        >
          Filter to this area
        </Button>
        <MapStatus>
          {(error ?? roads.error)?.message ?? (pointed ? roadLayers.describe(pointed) : inView)}
        </MapStatus>
      </MapFrame>
      <TimeControl steps={steps} isBusy={alerts.query.isFetching || roads.isFetching} />
      {details}
    </Paper>
  );
}

function LayerPicker({ offered, layers, setLayers }: LayerChoices) {
  return (
    <Popover position="bottom-start" trapFocus returnFocus>
      <Popover.Target>
        <Button
          size="xs"
          variant="default"
          className="screen-only"
          leftSection={<IconStack2 size={14} aria-hidden />}
        >
          Layers
        </Button>
      </Popover.Target>
      <Popover.Dropdown p="sm">
        <Stack gap={8}>
          {offered.map(({ name, label }) => (
            <Checkbox
              key={name}
              size="xs"
              radius="sm"
              label={label}
              checked={layers[name]}
              onChange={() => setLayers({ ...layers, [name]: !layers[name] })}
            />
          ))}
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}
