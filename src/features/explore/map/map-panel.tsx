import { Button } from '@mantine/core';
import { IconFilter, IconMap2 } from '@tabler/icons-react';
import { useState } from 'react';
import type { AlertRow, HotSpot } from '../../../analysis/query/index.ts';
import { formatCount } from '../../../ui/format.ts';
import { notifyFailed } from '../../../ui/notify.tsx';
import { Panel } from '../../../ui/panel.tsx';
import { AlertDetails } from '../alerts/alert-details.tsx';
import { useExploration } from '../exploration.ts';
import { useFilterActions } from '../filter/use-filter.ts';
import { MapFrame, NoMap, TileWarning } from './map-frame.tsx';
import { MapLegend } from './map-legend.tsx';
import classes from './map.module.css';
import { StreetMapDialog } from './street-map-dialog.tsx';
import { useStreetMap } from './street-map.ts';
import { useAlertMap } from './use-alert-map.ts';
import { useMapContent } from './use-map-content.ts';

interface MapPanelProps {
  spots: HotSpot[] | undefined;
  onChooseSpot: (spot: HotSpot) => void;
}

export function MapPanel({ spots, onChooseSpot }: MapPanelProps) {
  const { explorer } = useExploration().table;
  const { change } = useFilterActions();
  const [streetMap, setStreetMap] = useStreetMap();
  const [isChoosingStreets, setChoosingStreets] = useState(false);
  const [opened, setOpened] = useState<AlertRow | null>(null);
  const [failedTiles, setFailedTiles] = useState<typeof streetMap | null>(null);

  const { container, map, view, error } = useAlertMap('Map of the alerts', {
    onChooseAlert: (row) =>
      void explorer
        .alert(row)
        .then(setOpened, (reason: unknown) => notifyFailed('Could not open the alert', reason)),
    onChooseSpot: (index) => spots?.[index] && onChooseSpot(spots[index]),
    onTileError: () => setFailedTiles(streetMap),
  });
  const { alerts, frame, scheme } = useMapContent(map, view, spots, streetMap);

  if (error) return <NoMap error={error} />;

  const actions = view && (
    <>
      <Button
        size="xs"
        variant={streetMap.on ? 'light' : 'default'}
        leftSection={<IconMap2 size={14} aria-hidden />}
        onClick={() => setChoosingStreets(true)}
      >
        Street map
      </Button>
      <Button
        size="xs"
        variant="default"
        leftSection={<IconFilter size={14} aria-hidden />}
        onClick={() => change({ area: view.bounds })}
      >
        Filter to this area
      </Button>
    </>
  );
  const description = (
    <span role="status">
      {alerts.error?.message ??
        (alerts.data && `${formatCount(alerts.data.inView, 'alert')} in view`)}
      {alerts.data?.kind === 'density' && '. Zoom in to see each one.'}
      &nbsp;
    </span>
  );

  return (
    <Panel title="Map" description={description} actions={actions} className={classes.panel}>
      <MapFrame {...{ container, map, frame, streetMap }} />
      <div className={classes.caption}>
        {alerts.data && <MapLegend alerts={alerts.data} scheme={scheme} />}
        {failedTiles === streetMap && <TileWarning />}
      </div>
      {opened && <AlertDetails alert={opened} onClose={() => setOpened(null)} />}
      {isChoosingStreets && (
        <StreetMapDialog
          streetMap={streetMap}
          onChange={setStreetMap}
          onClose={() => setChoosingStreets(false)}
        />
      )}
    </Panel>
  );
}
