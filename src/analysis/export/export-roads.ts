import { NUMBERS_IN_PIECE } from '../../feeds/values/line.ts';
import type { Roads } from '../congestion/results.ts';
import { FORMATS } from './formats.ts';

/** GeoJSON with a line for each piece of road, in the direction of its traffic. */
export function exportRoads(queues: Roads, closures: Roads, hasShares: boolean): Blob {
  const features = [queues, closures].flatMap(
    ({ points, shares, places, placeOfPiece }, isClosure) =>
      Array.from(shares, (share, piece) => {
        const [x1, y1, x2, y2] = points.subarray(piece * NUMBERS_IN_PIECE);
        const { street, city } = places[placeOfPiece[piece]!]!;
        const properties = {
          street,
          city,
          kind: isClosure ? 'closure' : 'jam',
          share_of_time: hasShares ? Number(share.toPrecision(4)) : null,
        };
        const geometry = {
          type: 'LineString',
          coordinates: [
            [x1, y1],
            [x2, y2],
          ],
        };
        return JSON.stringify({ type: 'Feature', geometry, properties });
      }),
  );
  const { opening, separator, closing, type } = FORMATS.geojson;
  return new Blob([opening([]), features.join(separator), closing], { type });
}
