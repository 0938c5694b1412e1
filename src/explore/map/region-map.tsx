import type { Geometry } from 'geojson';
import { useEffect, useMemo, useState } from 'react';
import type { Bounds } from '../../analysis/engine/filter.ts';
import type { Label } from '../../analysis/queries/index.ts';
import { formatNumber } from '../../ui/format.ts';
import type { Choice } from '../filter/selection.ts';
import { useFilterActions } from '../filter/use-filter.ts';
import { rankOf, regionClasses } from './count-classes.ts';
import { MapFrame, MapStatus } from './map-frame.tsx';
import { useMap } from './use-map.ts';
import { usePosition } from './use-position.ts';

export interface ShadedRegion {
  key: string;
  name: string;
  geometry: Geometry;
  value: number;
  choice: Choice;
}

interface RegionMapProps {
  title: string;
  /** What the values count, as in `Alerts`. */
  measure: string;
  regions: ShadedRegion[];
  frame: Bounds | undefined;
  names?: Label[];
}

/** Countries or areas, shaded by a figure. A click filters by one. */
export function RegionMap({ title, measure, regions, frame, names }: RegionMapProps) {
  const { change } = useFilterActions();
  const [pointedKey, setPointedKey] = useState<string>();
  const regionWith = (wanted?: string) => regions.find(({ key }) => key === wanted);
  const position = usePosition(frame);
  const base = useMap({ title, names, position }, frame, {
    onPointAtRegion: setPointedKey,
    onChooseRegion: (key) => change(regionWith(key)?.choice.patch ?? {}),
  });
  const { map, scheme } = base;
  const classes = useMemo(
    () =>
      regionClasses(
        regions.map(({ value }) => value),
        scheme,
      ),
    [regions, scheme],
  );
  useEffect(() => {
    map?.showRegions(
      regions.map(({ key, geometry, value, choice }) => ({
        key,
        geometry,
        colour: (value > 0 ? classes[rankOf(classes, value)]?.colour : undefined) ?? 'transparent',
        isChosen: choice.state === 'chosen',
      })),
    );
  }, [map, regions, classes]);

  const pointed = regionWith(pointedKey);
  return (
    <MapFrame base={base} legend={[{ title: measure, shape: 'box', keys: classes }]} shows={title}>
      <MapStatus>
        {pointed && (
          <>
            <bdi>{pointed.name}</bdi>: {formatNumber(pointed.value)}
          </>
        )}
      </MapStatus>
    </MapFrame>
  );
}
