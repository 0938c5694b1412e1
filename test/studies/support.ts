export const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];

export const TWO_AREAS = [
  { name: 'Harbour', polygons: [[box(0, 0, 1, 1)]] },
  { name: 'Hill', polygons: [[box(1, 0, 2, 1)]] },
];

export const asGeoJson = (areas) => ({
  type: 'FeatureCollection',
  features: areas.map(({ name, polygons }, index) => ({
    type: 'Feature',
    properties: { OBJECTID: index, colour: '#ff0000', ward: name },
    geometry: { type: 'MultiPolygon', coordinates: polygons },
  })),
});

export const WARDS = asGeoJson(TWO_AREAS);

/** A set in which each area's id is its name. */
export const setOf = (areas) => ({
  id: 'set',
  name: 'Set',
  areas: areas.map((area) => ({ ...area, id: area.name })),
});
