import { Button, Paper } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import { useOpenAlert } from '../../explore/alert/alert-details.tsx';
import { useScope } from '../../explore/exploration.ts';
import { MapFrame, MapStatus } from '../../explore/map/map-frame.tsx';
import { useAlertLayer, useFrameOfAlerts } from '../../explore/map/use-layers.ts';
import { useMap } from '../../explore/map/use-map.ts';
import classes from './overview.module.css';

export function SmallMap() {
  const { open, details } = useOpenAlert();
  const options = { title: 'Small map of the alerts', isInline: true };
  const base = useMap(options, useFrameOfAlerts(), { onChooseAlert: open });
  const { legend, query } = useAlertLayer(base, useScope(), 'count');
  return (
    <Paper component="section" aria-label="Where" withBorder p={8} className={classes.map}>
      <MapFrame base={base} legend={legend} shows="Alerts">
        <Button
          size="xs"
          variant="default"
          className="screen-only"
          renderRoot={(props) => (
            <Link {...props} from="/datasets/$datasetId" to="/datasets/$datasetId/map" search />
          )}
        >
          Open the large map
        </Button>
        <MapStatus>{query.error?.message}</MapStatus>
      </MapFrame>
      {details}
    </Paper>
  );
}
