import { NUMBERS_IN_PIECE } from '../../feeds/values/line.ts';
import type { Position } from '../engine/filter.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import { textColumn } from '../engine/columns/coded.ts';
import type { Roads } from '../congestion/results.ts';
import type { Label } from './results.ts';
import { locatedRows } from '../engine/places/extent.ts';
import { screenOf, southing, type MapView } from '../engine/places/mercator.ts';

const MOST_ALERTS_SAMPLED = 60_000;
const MOST_LABELS = { city: 18, street: 60 };
const APART_PIXELS = { city: 75, street: 24 };
/** Further out, a street's name would stand for a whole region. */
const LEAST_ZOOM_FOR_STREETS = 9.5;
const MOST_ZOOM_FOR_CITIES = 14.5;
/** A street's direction is taken from its points within this many pixels of its name. */
const REACH_PIXELS = 70;

/** A position for which the dataset gives a name. */
export interface NamedPoint extends Position {
  southing: number;
  city: string;
  street: string;
}

interface OnScreen {
  x: number;
  y: number;
  point: NamedPoint;
}

/** An even sample of the alerts, and the middle of each piece of road. */
export function namedPoints(table: AlertTable, roads: readonly Roads[]): NamedPoint[] {
  const points: NamedPoint[] = [];
  const add = (longitude: number, latitude: number, city: string, street: string) =>
    points.push({ longitude, latitude, southing: southing(latitude), city, street });

  const [cities, streets] = [textColumn(table, 'city'), textColumn(table, 'street')];
  const rows = locatedRows(table);
  for (let at = 0; at < rows.length; at += Math.ceil(rows.length / MOST_ALERTS_SAMPLED)) {
    const row = rows[at]!;
    const { longitude, latitude } = table.position!;
    add(
      longitude[row]!,
      latitude[row]!,
      cities.text(cities.codes[row]!),
      streets.text(streets.codes[row]!),
    );
  }
  for (const { points: ends, placeOfPiece, places } of roads) {
    const step = Math.ceil(placeOfPiece.length / MOST_ALERTS_SAMPLED);
    for (let piece = 0; piece < placeOfPiece.length; piece += step) {
      const [x1 = 0, y1 = 0, x2 = 0, y2 = 0] = ends.subarray(piece * NUMBERS_IN_PIECE);
      const { city, street } = places[placeOfPiece[piece]!]!;
      add((x1 + x2) / 2, (y1 + y2) / 2, city ?? '', street ?? '');
    }
  }
  return points;
}

/** The cities and streets with the most points in a view, each named at one of its own points. */
export function labelsInView(points: readonly NamedPoint[], view: MapView): Label[] {
  const { bounds, width, height, top, pixelsPerDegree } = screenOf(view);
  const groups = { city: new Map<string, OnScreen[]>(), street: new Map<string, OnScreen[]>() };
  const kinds = (['city', 'street'] as const).filter((kind) =>
    kind === 'city' ? view.zoom <= MOST_ZOOM_FOR_CITIES : view.zoom >= LEAST_ZOOM_FOR_STREETS,
  );
  for (const point of points) {
    const x = ((point.longitude - bounds.west + 360) % 360) * pixelsPerDegree;
    const y = (point.southing - top) * pixelsPerDegree;
    if (x > width || y < 0 || y > height) continue;
    for (const kind of kinds) {
      const members = groups[kind].get(point[kind]);
      if (members) members.push({ x, y, point });
      else if (point[kind] !== '') groups[kind].set(point[kind], [{ x, y, point }]);
    }
  }
  return kinds.flatMap((kind) => {
    const labels: Label[] = [];
    const taken: OnScreen[] = [];
    for (const [text, members] of [...groups[kind]].sort(([, a], [, b]) => b.length - a.length)) {
      if (labels.length === MOST_LABELS[kind]) break;
      const middle = middleOf(members);
      // The suburbs of one large city would otherwise take every place on the list.
      if (taken.some(({ x, y }) => Math.hypot(x - middle.x, y - middle.y) < APART_PIXELS[kind]))
        continue;
      taken.push(middle);
      const { longitude, latitude } = middle.point;
      const angle = kind === 'street' ? angleAt(middle, members) : 0;
      labels.push({ kind, text, longitude, latitude, angle });
    }
    return labels;
  });
}

/** The member that is nearest to the median of all. */
function middleOf(members: OnScreen[]): OnScreen {
  const [x, y] = (['x', 'y'] as const).map(
    (axis) => Float32Array.from(members, (member) => member[axis]).sort()[members.length >> 1]!,
  );
  const distance = (member: OnScreen) => (member.x - x!) ** 2 + (member.y - y!) ** 2;
  return members.reduce((best, member) => (distance(member) < distance(best) ? member : best));
}

/** The direction in which the nearby members spread the most, or level where they form no line. */
function angleAt(middle: OnScreen, members: OnScreen[]): number {
  let [xx, yy, xy] = [0, 0, 0];
  for (const { x, y } of members) {
    const [across, down] = [x - middle.x, y - middle.y];
    if (across ** 2 + down ** 2 > REACH_PIXELS ** 2) continue;
    xx += across ** 2;
    yy += down ** 2;
    xy += across * down;
  }
  const isLine = xx + yy > 25 && Math.hypot(xx - yy, 2 * xy) > 0.6 * (xx + yy);
  return isLine ? (Math.atan2(2 * xy, xx - yy) * 90) / Math.PI : 0;
}
