import type { Feature, FeatureCollection, Geometry, MultiLineString } from 'geojson';
import type { Bounds } from '../../../analysis/engine/filter.ts';
import type { Label, HotSpot, Points, Position, Roads } from '../../../analysis/queries/index.ts';
import { typeColour } from '../../../ui/type-colours.ts';
import { unwrapped } from './bounds.ts';
import type { RoadClass } from '../road-classes.ts';

/** What a click needs to know: an alert's `row`, or a hot spot's `index`. */
export interface Mark {
  row?: number;
  index?: number;
}

/** A country or an area, with the colour of its class. */
export interface Region {
  key: string;
  geometry: Geometry;
  colour: string;
  isChosen: boolean;
}

const collection = (features: Feature[]): FeatureCollection => ({
  type: 'FeatureCollection',
  features,
});

const feature = (geometry: Geometry, properties: object = {}): Feature => ({
  type: 'Feature',
  geometry,
  properties,
});

const point = ({ longitude, latitude }: Position, properties: object) =>
  feature({ type: 'Point', coordinates: [longitude, latitude] }, properties);

export const pointFeatures = (points: Points['points']) =>
  collection(
    points.map((alert) => point(alert, { row: alert.row, colour: typeColour(alert.type) })),
  );

export const regionFeatures = (regions: Region[]) =>
  collection(regions.map(({ geometry, ...properties }) => feature(geometry, properties)));

export const labelFeatures = (labels: (Label & { image: string })[]) =>
  collection(
    labels.map(({ image, angle, kind, ...position }, index) =>
      point(position, { image, angle, index, kind }),
    ),
  );

/** A badge stands on its hot spot's northern edge, where it hides none of the alerts. */
export function spotFeatures(spots: HotSpot[]): FeatureCollection {
  return collection(
    spots.map(({ area: { west, east, north } }, index) =>
      point({ longitude: (west + east) / 2, latitude: north }, { index }),
    ),
  );
}

export function areaFeatures(areas: Bounds[]): FeatureCollection {
  return collection(
    areas.map(unwrapped).map(({ west, south, east, north }) => {
      // prettier-ignore
      const coordinates = [[west, south], [east, south], [east, north], [west, north], [west, south]];
      return feature({ type: 'LineString', coordinates });
    }),
  );
}

/** A feature for each street in each class, which draws far sooner than one for each piece. */
export function roadFeatures(layers: Roads[], classes: RoadClass[]): FeatureCollection {
  return collection(layers.flatMap((roads) => linesOf(roads, classes)));
}

function linesOf({ points, shares, placeOfPiece }: Roads, classes: RoadClass[]): Feature[] {
  const features = new Map<number, Feature<MultiLineString>>();
  shares.forEach((share, piece) => {
    const place = placeOfPiece[piece] ?? 0;
    const rank = classes.findLastIndex(({ from }) => share >= from);
    const key = place * (classes.length + 1) + rank;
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
  return [...features.values()];
}
