import { ActionIcon, Text } from '@mantine/core';
import { IconFocusCentered, IconMapOff, IconMinus, IconPlus } from '@tabler/icons-react';
import type { Ref } from 'react';
import type { Area } from '../../../analysis/filter.ts';
import { Panel } from '../../../ui/panel.tsx';
import { EmptyState, ErrorState, LoadingState } from '../../../ui/states.tsx';
import type { AlertMap } from './canvas/alert-map.ts';
import type { StreetMap } from './street-map.ts';
import classes from './map.module.css';

interface MapFrameProps {
  container: Ref<HTMLDivElement>;
  map: AlertMap | null;
  /** The area that holds all that the map shows. */
  frame: Area | undefined;
  streetMap: StreetMap;
}

/** A map with its buttons and its credit. */
export function MapFrame({ container, map, frame, streetMap }: MapFrameProps) {
  return (
    <div className={classes.frame}>
      <div ref={container} className={classes.map} />
      {map ? <MapControls map={map} frame={frame} /> : <LoadingState label="Loading the map…" />}
      <Text size="xs" px={8} py={4} className={classes.keys}>
        Arrows move the map, + and − zoom, and Enter opens what is nearest the centre.
      </Text>
      <span className={classes.attribution}>
        {streetMap.on ? streetMap.attribution : 'Outlines: Natural Earth'}
      </span>
    </div>
  );
}

export function TileWarning() {
  return (
    <Text size="xs" c="red" role="alert">
      Some of the street map could not be loaded. Check its address and your connection; this site’s
      security policy may also forbid its server.
    </Text>
  );
}

export function NoMap({ error }: { error: Error }) {
  return (
    <Panel title="Map">
      {error.name === 'GPUInitializationError' ? (
        <EmptyState title="This browser cannot draw the map" icon={IconMapOff}>
          The map needs WebGL, which is missing or turned off. The lists beside it work without it.
        </EmptyState>
      ) : (
        <ErrorState title="Could not load the map" error={error} />
      )}
    </Panel>
  );
}

function MapControls({ map, frame }: { map: AlertMap; frame: Area | undefined }) {
  const controls = [
    { label: 'Zoom in', Glyph: IconPlus, act: () => map.zoomBy(1) },
    { label: 'Zoom out', Glyph: IconMinus, act: () => map.zoomBy(-1) },
    { label: 'Fit to the data', Glyph: IconFocusCentered, act: () => frame && map.fit(frame) },
  ];
  return (
    <ActionIcon.Group orientation="vertical" className={`${classes.controls} screen-only`}>
      {controls.map(({ label, Glyph, act }) => (
        <ActionIcon
          key={label}
          variant="default"
          size={30}
          aria-label={label}
          title={label}
          onClick={act}
        >
          <Glyph size={16} aria-hidden />
        </ActionIcon>
      ))}
    </ActionIcon.Group>
  );
}
