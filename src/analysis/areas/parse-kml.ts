import { kml } from '@tmcw/togeojson';
import { DOMParser } from '@xmldom/xmldom';
import { BoundaryError } from './geojson-shapes.ts';

const NUMBER = String.raw`[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?`;
/** A longitude, a latitude and perhaps a height. Some writers put a comma after each point. */
const POINT = new RegExp(`^${NUMBER},${NUMBER}(,${NUMBER})?,?$`, 'i');

/** The places in a KML document, as GeoJSON features. */
export function parseKml(text: string): unknown[] {
  // The library knows KML's elements only with no prefix.
  const prefix = /<(\w+):kml[\s>]/.exec(text)?.[1];
  const plain = prefix ? text.replace(new RegExp(`(</?)${prefix}:`, 'g'), '$1') : text;
  // Faults that end the parsing are thrown. The library would print the lesser ones.
  const document = new DOMParser({ onError: () => undefined }).parseFromString(plain, 'text/xml');
  for (const polygon of document.getElementsByTagName('Polygon')) {
    for (const ring of polygon.getElementsByTagName('coordinates'))
      ring.textContent = pointsIn(ring.textContent ?? '').join(' ');
  }
  // The library gives the frame of a picture or of a link as a polygon.
  return kml(document).features.map((feature) =>
    feature.properties?.['@geometry-type'] ? { ...feature, geometry: null } : feature,
  );
}

/** The library would drop a point that it cannot read, and so change the shape. */
function pointsIn(text: string): string[] {
  const words: string[] = text.match(/\S+/g) ?? [];
  if (words.every((word) => POINT.test(word))) return words;
  const points = words.join(' ').replace(/ ?, ?/g, ',').split(' ');
  const wrong = points.find((point) => !POINT.test(point));
  if (wrong === undefined) return points;
  throw new BoundaryError(
    `A polygon has the point "${wrong.slice(0, 60)}". KML needs a longitude, a comma and a latitude, with a full stop before the decimals and a space between points.`,
  );
}
