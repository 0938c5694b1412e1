import { LngLat, type MapLibreMap, type Point } from 'maplibre-gl';
import type { Mark } from './features.ts';

/** A road is given as its layer, its place in that layer's `places`, and the rank of its class. */
export interface RoadMark {
  layer: 'queues' | 'closures';
  place: number;
  rank: number;
}

function featuresNear(map: MapLibreMap, { x, y }: Point, reach: number, layers: string[]) {
  // prettier-ignore
  return map.queryRenderedFeatures([[x - reach, y - reach], [x + reach, y + reach]], { layers });
}

export function roadNear(map: MapLibreMap, point: Point, reach: number): RoadMark | undefined {
  const [found] = featuresNear(map, point, reach, ['queues', 'closures']);
  return found && ({ ...found.properties, layer: found.layer.id } as RoadMark);
}

export function regionAt(map: MapLibreMap, point: Point): string | undefined {
  const [found] = map.queryRenderedFeatures(point, { layers: ['regions'] });
  return found && String(found.properties.key);
}

/** The hot spot's badge under a point of the screen, or else the nearest dot within reach. */
export function markNear(
  map: MapLibreMap,
  point: Point,
  reach: number,
): (Mark & { centre: LngLat }) | undefined {
  const target = map.unproject(point);
  const badges = map.queryRenderedFeatures(point, { layers: ['spots'] });
  const dots = featuresNear(map, point, reach, ['alerts']);

  return (badges.length > 0 ? badges : dots)
    .flatMap(({ geometry, properties }) => {
      if (geometry.type !== 'Point') return [];
      const [longitude = 0, latitude = 0] = geometry.coordinates;
      return { ...(properties as Mark), centre: new LngLat(longitude, latitude) };
    })
    .sort((a, b) => a.centre.distanceTo(target) - b.centre.distanceTo(target))[0];
}
