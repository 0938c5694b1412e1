import { LngLat, type MapLibreMap, type Point } from 'maplibre-gl';
import type { Mark } from './features.ts';

/** The hot spot's badge under a point of the screen, or else the nearest dot within reach. */
export function markNear(
  map: MapLibreMap,
  point: Point,
  reach: number,
): (Mark & { centre: LngLat }) | undefined {
  const target = map.unproject(point);
  const { x, y } = point;
  const badges = map.queryRenderedFeatures(point, { layers: ['spots'] });
  const dots = map.queryRenderedFeatures(
    [
      [x - reach, y - reach],
      [x + reach, y + reach],
    ],
    { layers: ['alerts'] },
  );

  return (badges.length > 0 ? badges : dots)
    .flatMap(({ geometry, properties }) => {
      if (geometry.type !== 'Point') return [];
      const [longitude = 0, latitude = 0] = geometry.coordinates;
      return { ...(properties as Mark), centre: new LngLat(longitude, latitude) };
    })
    .sort((a, b) => a.centre.distanceTo(target) - b.centre.distanceTo(target))[0];
}
