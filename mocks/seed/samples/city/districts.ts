import type { Area } from '../../../../src/analysis/engine/areas.ts';

// prettier-ignore
const NAMES = [
  ['South-west', 'South', 'South-east'],
  ['West', 'Centre', 'East'],
  ['North-west', 'North', 'North-east'],
];
const LONGITUDES = [34.745, 34.781, 34.8, 34.832];
const LATITUDES = [32.032, 32.064, 32.087, 32.134];
const POINTS_ON_A_SIDE = 12;

/** A point of the grid, bent so that the borders do not look ruled. Neighbours share their points. */
function pointAt(column: number, line: number): number[] {
  const along = (stops: number[], place: number) => {
    const [from = 0, to = from] = stops.slice(Math.floor(place));
    return from + (to - from) * (place % 1);
  };
  const x =
    along(LONGITUDES, column) + 0.003 * Math.sin(2.6 * line + column) + 0.004 * (line - 1.5);
  const y = along(LATITUDES, line) + 0.0022 * Math.sin(3.1 * column + 2 * line);
  return [x, y].map((degrees) => Number(degrees.toFixed(5)));
}

/** Made-up districts that cover the sample's streets. They follow no real boundary. */
export const districts = (): Omit<Area, 'id'>[] =>
  NAMES.flatMap((names, line) =>
    names.map((name, column) => {
      const steps = Array.from({ length: POINTS_ON_A_SIDE }, (_, step) => step / POINTS_ON_A_SIDE);
      const ring = [
        ...steps.map((step) => pointAt(column + step, line)),
        ...steps.map((step) => pointAt(column + 1, line + step)),
        ...steps.map((step) => pointAt(column + 1 - step, line + 1)),
        ...steps.map((step) => pointAt(column, line + 1 - step)),
        pointAt(column, line),
      ];
      return { name, polygons: [[ring]] };
    }),
  );
