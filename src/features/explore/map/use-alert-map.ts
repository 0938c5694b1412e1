import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { AlertMap, MapEvents, View } from './canvas/alert-map.ts';

/** Loads the map's code on demand, and keeps a map in the container for as long as it is mounted. */
export function useAlertMap(events: Omit<MapEvents, 'onView'>) {
  const container = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<AlertMap | null>(null);
  const [view, onView] = useState<View | null>(null);
  const [error, setError] = useState<Error | null>(null);

  const onChooseAlert = useEffectEvent(events.onChooseAlert);
  const onChooseSpot = useEffectEvent(events.onChooseSpot);
  const onTileError = useEffectEvent(events.onTileError);

  useEffect(() => {
    let isMounted = true;
    let created: AlertMap | undefined;

    const create = async () => {
      const { AlertMap } = await import('./canvas/alert-map.ts');
      if (!isMounted || !container.current) return;
      created = new AlertMap(container.current, {
        onView,
        onChooseAlert,
        onChooseSpot,
        onTileError,
      });
      await created.ready;
      setMap(created);
    };
    create().catch(setError);

    return () => {
      isMounted = false;
      created?.remove();
    };
  }, []);

  return { container, map, view, error };
}
