import type { MultiPolygon, Position } from 'geojson';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import atlasUrl from 'world-atlas/countries-50m.json?url';

type Atlas = Topology<{ countries: GeometryCollection }>;

/** The world's countries, from the atlas that is bundled with the app. */
export async function loadOutlines(): Promise<MultiPolygon> {
  const response = await fetch(atlasUrl);
  if (!response.ok) throw new Error(`The outlines could not be fetched (HTTP ${response.status}).`);
  const atlas = (await response.json()) as Atlas;
  const countries = feature(atlas, atlas.objects.countries);

  const polygons = countries.features.flatMap(({ geometry }) => {
    if (geometry.type === 'Polygon') return [geometry.coordinates];
    return geometry.type === 'MultiPolygon' ? geometry.coordinates : [];
  });
  // Every hole is another country, so each ring can be land by itself.
  return { type: 'MultiPolygon', coordinates: polygons.flat().map((ring) => [flatten(ring)]) };
}

/**
 * The atlas is drawn on a globe, where Russia and Fiji step from 180 to -180. On a flat map that
 * step would be a band across the world, so a ring runs on past the date line instead.
 */
function flatten(ring: Position[]): Position[] {
  let previous = ring[0]?.[0] ?? 0;
  const start = previous;
  const points = ring.map(([x = 0, y = 0]) => {
    previous = x + 360 * Math.round((previous - x) / 360);
    return [previous, y];
  });
  // Antarctica's coast never comes back to where it began, and is closed through the pole.
  const circlesPole = Math.abs(previous - start) > 180;
  return circlesPole ? [...points, [previous, -90], [start, -90], ...points.slice(0, 1)] : points;
}
