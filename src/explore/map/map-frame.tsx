import { ActionIcon, Anchor, Text } from '@mantine/core';
import {
  IconFocusCentered,
  IconMap2,
  IconMapOff,
  IconMinus,
  IconPhotoDown,
  IconPlus,
} from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { download } from '../../ui/download.ts';
import { notifyFailed } from '../../ui/notify.tsx';
import { EmptyState, ErrorState, LoadingState } from '../../ui/states.tsx';
import { useExploration, useScope } from '../exploration.ts';
import { describeFilter } from '../filter/chips.ts';
import type { AlertMap } from './canvas/alert-map.ts';
import { MapLegend, type LegendGroup } from './map-legend.tsx';
import classes from './map.module.css';
import { StreetMapDialog } from './street-map-dialog.tsx';
import { OPEN_STREET_MAP_LICENCE } from './street-map.ts';
import type { BaseMap } from './use-map.ts';

const OUTLINES = 'Outlines: Natural Earth';

interface MapFrameProps {
  base: BaseMap;
  legend: LegendGroup[];
  /** What the map shows, for the caption of a saved picture. */
  shows: string;
  /** What the Enter key does, where that is not to open the nearest thing. */
  enterDoes?: string;
  /** Stands over the map's top left corner. */
  children?: ReactNode;
}

/** A map with its buttons, its legend and its credit. */
export function MapFrame({ base, legend, shows, enterDoes, children }: MapFrameProps) {
  const { container, map, error, streetMap, tilesFailed } = base;
  if (error) return <NoMap error={error} />;
  return (
    <div className={classes.mapAndLegend}>
      <div className={classes.frame}>
        <div ref={container} className={classes.map} />
        {map ? (
          <MapControls {...{ base, map, legend, shows }} />
        ) : (
          <LoadingState label="Loading the map…" />
        )}
        {map && <div className={classes.overlay}>{children}</div>}
        <Text size="xs" px={8} py={4} className={classes.keys}>
          Arrows move the map, + and − zoom, and Enter{' '}
          {enterDoes ?? 'opens what is nearest the centre'}.
        </Text>
        <span className={classes.attribution}>
          {streetMap.on ? <Credit text={streetMap.attribution} /> : OUTLINES}
        </span>
      </div>
      <MapLegend legend={legend} />
      {tilesFailed && (
        <Text size="xs" c="red" role="alert">
          The street map could not be loaded. Check its address and your connection. This site’s
          security policy may also forbid its server.
        </Text>
      )}
    </div>
  );
}

/** OpenStreetMap asks that its name leads to its licence. */
function Credit({ text }: { text: string }) {
  return text.split(/(OpenStreetMap)/).map((part, at) =>
    part === 'OpenStreetMap' ? (
      <Anchor
        key={at}
        inherit
        underline="always"
        href={OPEN_STREET_MAP_LICENCE}
        target="_blank"
        rel="noreferrer"
      >
        {part}
      </Anchor>
    ) : (
      part
    ),
  );
}

function NoMap({ error }: { error: Error }) {
  return error.name === 'GPUInitializationError' ? (
    <EmptyState title="This browser cannot draw the map" icon={IconMapOff}>
      The map needs WebGL, which is missing or turned off. The lists beside it work without it.
    </EmptyState>
  ) : (
    <ErrorState title="Could not load the map" error={error} />
  );
}

function MapControls({ base, map, legend, shows }: MapFrameProps & { map: AlertMap }) {
  const { fit, streetMap, setStreetMap } = base;
  const { name, areaSets, mayExport } = useExploration();
  const { filter } = useScope();
  const [isChoosingStreets, setChoosingStreets] = useState(false);

  function savePicture() {
    const licence = streetMap.attribution.includes('OpenStreetMap')
      ? `, ${OPEN_STREET_MAP_LICENCE}`
      : '';
    const caption = {
      title: name,
      subtitle: [shows, ...describeFilter(filter, areaSets)].join(' · '),
      legend,
      credit: streetMap.on ? streetMap.attribution + licence : OUTLINES,
    };
    map.toPicture(caption).then(
      (picture) => download(picture, `${name} - map`, 'png'),
      (error: unknown) => notifyFailed('Could not save the picture', error),
    );
  }

  const groups = [
    [
      { label: 'Zoom in', Glyph: IconPlus, act: () => map.zoomBy(1) },
      { label: 'Zoom out', Glyph: IconMinus, act: () => map.zoomBy(-1) },
      { label: 'Fit to the data', Glyph: IconFocusCentered, act: fit },
    ],
    [
      { label: 'Street map', Glyph: IconMap2, act: () => setChoosingStreets(true) },
      ...(mayExport.state === 'allowed'
        ? [{ label: 'Save as a picture', Glyph: IconPhotoDown, act: savePicture }]
        : []),
    ],
  ];
  return (
    <div className={`${classes.controls} screen-only`}>
      {groups.map((controls, at) => (
        <ActionIcon.Group key={at} orientation="vertical">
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
      ))}
      {isChoosingStreets && (
        <StreetMapDialog
          streetMap={streetMap}
          onChange={setStreetMap}
          onClose={() => setChoosingStreets(false)}
        />
      )}
    </div>
  );
}

/** A short line over the map that says what is in view, or what the pointer is on. */
export function MapStatus({ children }: { children: ReactNode }) {
  return (
    <span role="status" className={classes.status}>
      {children}
    </span>
  );
}
