import { useComputedColorScheme } from '@mantine/core';
import { useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import type { Bounds } from '../../analysis/engine/filter.ts';
import type { Label, MapView } from '../../analysis/queries/index.ts';
import { useAnswer, useExploration } from '../exploration.ts';
import type { AlertMap, MapEvents, MapOptions } from './canvas/alert-map.ts';
import { tileAddresses, useStreetMap, type StreetMap } from './street-map.ts';
import type { KeptPosition } from './use-position.ts';

type Choices = Omit<MapEvents, 'onView' | 'onMove' | 'onLost' | 'onTileError'>;

interface Options extends Omit<MapOptions, 'previous'> {
  names?: Label[];
  /** Without it, the map forgets where it was moved to. */
  position?: KeptPosition;
}

/** Gives a graphics card that has just been reset a moment to come back. */
const PAUSE_AFTER_LOSS = 500;

export type BaseMap = ReturnType<typeof useMap>;

/**
 * A map with what every map has: the theme, the street map if it is on, and the dataset's own roads
 * and names, unless it is given others. Callers add their layers in effects that depend on `map`, which is new after a loss.
 */
export function useMap(
  { names, position, ...options }: Options,
  frame: Bounds | undefined,
  choices: Choices,
) {
  const [streetMap, setStreetMap] = useStreetMap();
  const [failed, setFailed] = useState<StreetMap | null>(null);
  const canvas = useCanvas(options, {
    ...choices,
    onMove: position?.keep,
    onTileError: () => setFailed(streetMap),
  });
  const { map, view } = canvas;
  const scheme = useComputedColorScheme('light', { getInitialValueInEffect: false });
  const { jams } = useExploration().profile;

  const { data: network } = useAnswer('network', !!map && jams > 0, async (explorer, isWanted) =>
    isWanted ? explorer.network() : [],
  );
  const { data: labels } = useAnswer('labels', names ? null : view, async (explorer, asked) =>
    asked ? explorer.labels(asked) : [],
  );
  const tiles = useMemo(() => (streetMap.on ? tileAddresses(streetMap.url) : []), [streetMap]);
  const hasTiles = streetMap.on && failed !== streetMap;

  useEffect(() => map?.setScheme(scheme), [map, scheme]);
  useEffect(() => map?.showStreets(tiles), [map, tiles]);
  useEffect(() => map?.showRoads('network', network ?? []), [map, network]);
  // A street map has names of its own.
  const shown = names ?? (hasTiles ? undefined : labels);
  useEffect(() => map?.showLabels(shown ?? []), [map, shown, scheme]);
  const camera = position?.camera;
  useEffect(
    () => (camera ? map?.moveTo(camera) : frame && map?.follow(frame)),
    [map, camera, frame],
  );

  function fit() {
    if (frame) map?.fit(frame);
    position?.keep(undefined);
  }

  return { ...canvas, fit, scheme, streetMap, setStreetMap, tilesFailed: failed === streetMap };
}

/** Loads the map's code on demand, and keeps a map in the container for as long as it is mounted. */
function useCanvas(
  { title, isInline, isForDrawing }: Omit<MapOptions, 'previous'>,
  events: Omit<MapEvents, 'onView' | 'onLost'>,
) {
  const container = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<AlertMap | null>(null);
  const [view, onView] = useState<MapView | null>(null);
  const [error, setError] = useState<Error | null>(null);
  const [previous, setPrevious] = useState<AlertMap>();
  const latest = useEffectEvent(() => events);

  useEffect(() => {
    let isMounted = true;
    let created: AlertMap | undefined;

    const create = async () => {
      const { AlertMap } = await import('./canvas/alert-map.ts');
      if (previous) await new Promise((resolve) => setTimeout(resolve, PAUSE_AFTER_LOSS));
      if (!isMounted || !container.current) return;
      created = new AlertMap(
        container.current,
        { title, isInline, isForDrawing, previous },
        {
          onView,
          onMove: (camera) => latest().onMove?.(camera),
          onLost() {
            setMap(null);
            setPrevious(created);
          },
          onTileError: () => latest().onTileError(),
          onChooseAlert: (row) => latest().onChooseAlert?.(row),
          onChooseSpot: (index) => latest().onChooseSpot?.(index),
          onChooseRoad: (road) => latest().onChooseRoad?.(road),
          onPointAtRoad: (road) => latest().onPointAtRoad?.(road),
          onEnter: (centre) => latest().onEnter?.(centre),
          onChooseRegion: (key) => latest().onChooseRegion?.(key),
          onPointAtRegion: (key) => latest().onPointAtRegion?.(key),
        },
      );
      await created.ready;
      setMap(created);
    };
    create().catch(setError);

    return () => {
      isMounted = false;
      created?.remove();
    };
  }, [title, isInline, isForDrawing, previous]);

  return { container, map, view, error };
}
