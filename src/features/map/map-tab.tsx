import { Paper } from '@mantine/core';
import { IconMapPinOff } from '@tabler/icons-react';
import { EmptyState } from '../../ui/states.tsx';
import { useExploration } from '../../explore/exploration.ts';
import { CountryMap } from './country-map.tsx';
import { HotSpotList } from './hot-spot-list.tsx';
import { MapPanel } from './map-panel.tsx';
import { useHotSpots } from './use-hot-spots.ts';
import classes from '../../explore/map/map.module.css';

export function MapTab() {
  const { bounds, fields } = useExploration().profile;
  if (bounds) return <MapAndHotSpots />;
  if (fields.includes('country')) return <CountryMap />;
  return (
    <Paper withBorder>
      <EmptyState title="These alerts have no positions" icon={IconMapPinOff}>
        The map and the hot spots need a latitude and a longitude, as Waze’s own feeds give.
      </EmptyState>
    </Paper>
  );
}

function MapAndHotSpots() {
  const hotSpots = useHotSpots();
  return (
    <div className={classes.layout} data-fills>
      <MapPanel
        spots={hotSpots.query.data?.spots}
        onChooseSpot={hotSpots.toggle}
        onChooseArea={hotSpots.filterTo}
      />
      <HotSpotList {...hotSpots} />
    </div>
  );
}
