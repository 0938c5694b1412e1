import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { AlertMap, MapEvents, View } from './canvas/alert-map.ts';

/** Loads the map's code on demand, and keeps a map in the container for as long as it is mounted. */
export function useAlertMap(title: string, events: Omit<MapEvents, 'onView'>) {
  const container = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<AlertMap | null>(null);
  const [view, onView] = useState<View | null>(null);
  const [error, setError] = useState<Error | null>(null);

  const latest = useEffectEvent(() => events);

  useEffect(() => {
    let isMounted = true;
    let created: AlertMap | undefined;

    const create = async () => {
      const { AlertMap } = await import('./canvas/alert-map.ts');
      if (!isMounted || !container.current) return;
      created = new AlertMap(container.current, title, {
        onView,
        onChooseAlert: (row) => latest().onChooseAlert?.(row),
        onChooseSpot: (index) => latest().onChooseSpot?.(index),
        onChooseRoad: (road) => latest().onChooseRoad?.(road),
        onPointAtRoad: (road) => latest().onPointAtRoad?.(road),
        onTileError: () => latest().onTileError(),
      });
      await created.ready;
      setMap(created);
    };
    create().catch(setError);

    return () => {
      isMounted = false;
      created?.remove();
    };
  }, [title]);

  return { container, map, view, error };
}
