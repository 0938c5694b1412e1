import { Button, Checkbox, Paper, Popover, SegmentedControl, Stack } from '@mantine/core';
import { IconFilter, IconStack2 } from '@tabler/icons-react';
import { useEffect, useState } from 'react';
import type { HotSpot } from '../../../analysis/query/index.ts';
import { formatCount } from '../../../ui/format.ts';
import { useOpenAlert } from '../alerts/alert-details.tsx';
import { choiceOfPlace } from '../congestion/rankings.tsx';
import { useExploration, useScope } from '../exploration.ts';
import { useFilterActions } from '../filter/use-filter.ts';
import type { ColourBy } from './canvas/density.ts';
import type { RoadMark } from './canvas/picking.ts';
import { MapFrame, MapStatus } from './map-frame.tsx';
import classes from './map.module.css';
import { TimeControl } from './time-control.tsx';
import { useAlertLayer, useFrameOfAlerts, useRoadLayers, useRoads } from './use-layers.ts';
import { useMap } from './use-map.ts';
import { useTimeSteps } from './use-time-steps.ts';

const LAYERS = [
  { name: 'alerts', label: 'Alerts', needsJams: false },
  { name: 'spots', label: 'Hot spots', needsJams: false },
  { name: 'queues', label: 'Congestion', needsJams: true },
  { name: 'closures', label: 'Closures', needsJams: true },
] as const;

type Layers = Record<(typeof LAYERS)[number]['name'], boolean>;

const COLOURINGS = [
  { value: 'count', label: 'By count' },
  { value: 'type', label: 'By type' },
];

interface MapPanelProps {
  spots: HotSpot[] | undefined;
  onChooseSpot: (spot: HotSpot) => void;
}

export function MapPanel({ spots, onChooseSpot }: MapPanelProps) {
  const { snapshotTimes } = useExploration().profile;
  const { filter } = useScope();
  const { change } = useFilterActions();
  const [layers, setLayers] = useState<Layers>({
    alerts: true,
    spots: true,
    queues: false,
    closures: false,
  });
  const [colourBy, setColourBy] = useState<ColourBy>('count');
  const [pointed, setPointed] = useState<RoadMark>();
  const { open, details } = useOpenAlert();
  const steps = useTimeSteps();
  const roads = useRoads(steps.scope, layers);

  const base = useMap({ title: 'Map of the alerts' }, useFrameOfAlerts(), {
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
        <LayerPicker layers={layers} onChange={setLayers} />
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
          onClick={() => view && change({ area: view.bounds })}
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

function LayerPicker({ layers, onChange }: { layers: Layers; onChange: (layers: Layers) => void }) {
  const hasJams = useExploration().profile.jams > 0;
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
          {LAYERS.filter(({ needsJams }) => hasJams || !needsJams).map(({ name, label }) => (
            <Checkbox
              key={name}
              size="xs"
              radius="sm"
              label={label}
              checked={layers[name]}
              onChange={() => onChange({ ...layers, [name]: !layers[name] })}
            />
          ))}
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}
