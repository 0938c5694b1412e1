import type { MultiPolygon, Position } from 'geojson';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import atlasUrl from 'world-atlas/countries-50m.json?url';

type Atlas = Topology<{ countries: GeometryCollection }>;

export interface Country {
  /** As in ISO 3166-1. It is empty for a few disputed places. */
  code: string;
  geometry: MultiPolygon;
}

let loading: Promise<Country[]> | undefined;

/** The world's countries, from the atlas that is bundled with the app. */
export function loadCountries(): Promise<Country[]> {
  loading ??= fetchCountries();
  loading.catch(() => (loading = undefined));
  return loading;
}

async function fetchCountries(): Promise<Country[]> {
  const response = await fetch(atlasUrl);
  if (!response.ok) throw new Error(`The outlines could not be fetched (HTTP ${response.status}).`);
  const atlas = (await response.json()) as Atlas;
  return feature(atlas, atlas.objects.countries).features.map(({ id, geometry }) => {
    const parts = geometry.type === 'MultiPolygon' ? geometry.coordinates : [];
    const polygons = geometry.type === 'Polygon' ? [geometry.coordinates] : parts;
    return {
      // The atlas has ISO's numbers, which `Intl` turns into its letters.
      code: id === undefined ? '' : (new Intl.Locale(`und-${id}`).region ?? ''),
      geometry: { type: 'MultiPolygon', coordinates: polygons.map((rings) => rings.map(flatten)) },
    };
  });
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
