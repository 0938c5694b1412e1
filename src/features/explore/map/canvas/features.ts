import type { Feature, FeatureCollection, Geometry, MultiLineString } from 'geojson';
import type { Area } from '../../../../analysis/filter.ts';
import type {
  Density,
  HotSpot,
  Points,
  Position,
  Roads,
} from '../../../../analysis/query/index.ts';
import { typeColour } from '../../../../ui/type-colours.ts';
import { unwrapped } from '../areas.ts';
import { densityClasses, type Scheme } from '../density-classes.ts';
import type { RoadClass } from '../road-classes.ts';

const POINT_RADIUS = 4.5;

/** What a click needs to know: an alert's `row`, a hot spot's `index`, or neither for density. */
export interface Mark {
  row?: number;
  index?: number;
  colour?: string;
  radius?: number;
}

const collection = (features: Feature[]): FeatureCollection => ({
  type: 'FeatureCollection',
  features,
});

const feature = (geometry: Geometry, properties: Mark = {}): Feature => ({
  type: 'Feature',
  geometry,
  properties,
});

const point = ({ longitude, latitude }: Position, mark: Mark) =>
  feature({ type: 'Point', coordinates: [longitude, latitude] }, mark);

export function alertFeatures(alerts: Density | Points, scheme: Scheme): FeatureCollection {
  if (alerts.kind === 'points') {
    return collection(
      alerts.points.map((alert) =>
        point(alert, { row: alert.row, colour: typeColour(alert.type), radius: POINT_RADIUS }),
      ),
    );
  }
  const classes = densityClasses(alerts, scheme);
  return collection(
    alerts.cells.map((cell) => {
      const { colour, radius } = classes.find(({ max }) => cell.count <= max) ?? {};
      return point(cell, { colour, radius });
    }),
  );
}

/** A badge stands on its hot spot's northern edge, where it hides none of the alerts. */
export function spotFeatures(spots: HotSpot[]): FeatureCollection {
  return collection(
    spots.map(({ area: { west, east, north } }, index) =>
      point({ longitude: (west + east) / 2, latitude: north }, { index }),
    ),
  );
}

export function areaFeatures(areas: Area[]): FeatureCollection {
  return collection(
    areas.map(unwrapped).map(({ west, south, east, north }) => {
      // prettier-ignore
      const coordinates = [[west, south], [east, south], [east, north], [west, north], [west, south]];
      return feature({ type: 'LineString', coordinates });
    }),
  );
}

/** A feature for each street in each class, which draws far sooner than one for each piece. */
export function roadFeatures(
  { points, shares, placeOfPiece }: Roads,
  classes: RoadClass[],
): FeatureCollection {
  const features = new Map<number, Feature<MultiLineString>>();
  shares.forEach((share, piece) => {
    const place = placeOfPiece[piece] ?? 0;
    const rank = classes.findLastIndex(({ from }) => share >= from);
    const key = place * classes.length + rank;
    const feature = features.get(key) ?? {
      type: 'Feature',
      properties: { place, rank, colour: classes[rank]?.colour },
      geometry: { type: 'MultiLineString', coordinates: [] },
    };
    features.set(key, feature);
    const [x1 = 0, y1 = 0, x2 = 0, y2 = 0] = points.subarray(piece * 4);
    const lines = feature.geometry.coordinates;
    const [lastX, lastY] = lines.at(-1)?.at(-1) ?? [];
    if (lastX === x1 && lastY === y1) lines.at(-1)?.push([x2, y2]);
    else
      lines.push([
        [x1, y1],
        [x2, y2],
      ]);
  });
  return { type: 'FeatureCollection', features: [...features.values()] };
}
