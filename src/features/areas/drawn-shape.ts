import type { Polygons } from '../../analysis/engine/areas.ts';
import { isOnEarth } from '../../feeds/values/position.ts';

export const MOST_CORRIDOR_METRES = 5000;

/** Points as lines of text, the latitude first as on web maps. */
export const writePoints = (points: number[][]) =>
  points.map(([x = 0, y = 0]) => `${y.toFixed(5)}, ${x.toFixed(5)}`).join('\n');

/**
 * The polygon that typed points enclose, or with a width the corridor along them.
 *
 * @throws an error that says what is wrong with them.
 */
export async function shapeOf(text: string, metresWide: number | null): Promise<Polygons> {
  const points = text.split('\n').flatMap((line, index) => {
    if (line.trim() === '') return [];
    const [y = NaN, x = NaN, ...others] = line
      .trim()
      .split(/[\s,;]+/)
      .map(Number);
    if (isOnEarth(x, y) && others.length === 0) return [[x, y]];
    throw new Error(`Line ${index + 1} is not a latitude and a longitude, as in 32.08, 34.78.`);
  });
  const distinct = new Set(points.map(String)).size;
  if (metresWide === null) {
    if (distinct < 3) throw new Error('An area needs at least three points.');
    return [[[...points, ...points.slice(0, 1)]]];
  }
  if (distinct < 2) throw new Error('A corridor needs at least two points.');
  if (!(metresWide >= 1)) throw new Error('Give the corridor a width.');
  const { buffer } = await import('@turf/buffer');
  const line = { type: 'LineString' as const, coordinates: points };
  const geometry = buffer(line, metresWide / 2, { units: 'meters' })?.geometry;
  if (!geometry) throw new Error('No corridor could be made along these points.');
  return geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates;
}
