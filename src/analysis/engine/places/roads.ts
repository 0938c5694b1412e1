import { sequence } from '../../../arrays/typed-arrays.ts';
import { metresBetween } from '../../../feeds/values/line.ts';
import { roadKey, roadNameOf, type RoadName } from '../filter.ts';
import type { AlertTable } from '../table/alert-table.ts';
import { allocateCodes } from '../table/column.ts';
import type { JamTable } from '../table/tables.ts';
import { pairsOf, textColumn, type Coded, type Pairs } from '../columns/coded.ts';
import { remember } from '../columns/remember.ts';
import { CellNumbers } from './cell-numbers.ts';
import { METRES_PER_DEGREE, shrinkage } from './square.ts';

const REACH_METRES = 1000;
/** Positions are rounded to cells of this size, so that a million reports become a few thousand. */
const CELL_METRES = 100;
const CELLS_PER_DEGREE = METRES_PER_DEGREE / CELL_METRES;
/** A key names this many of a road's cities, since alerts and jams may not share the first. */
const CITIES_IN_KEY = 3;

/** A road in a ranking. `key` goes into `Filter.road`, and `cities` come in order of their share. */
export interface Road extends RoadName {
  key: string;
}

/**
 * Each row's road. A *place* is one street in one city, or in none. A road is the places of one
 * street that come within a kilometre of each other, and its code is that of one of them.
 */
export interface RoadIndex extends Coded {
  places: Pairs;
  roadOfPlace: Uint32Array;
  isNamed: (road: number) => boolean;
  /** The roads that a key stands for. */
  find: (key: string) => number[];
  /**
   * @param places The road's places that were counted, the largest first.
   * @param chosen The filter's keys. One that stands for this road is given back as it is.
   */
  describe: (road: number, places?: readonly number[], chosen?: readonly string[]) => Road;
}

type Named = Pick<AlertTable, 'length' | 'street' | 'city'>;
type Visit = (place: number, longitude: number, latitude: number) => void;

export const roadsOfAlerts = remember((table: AlertTable) =>
  indexRoads(table, ({ codes }, isShared, visit) => {
    if (!table.position) return;
    const { longitude, latitude } = table.position;
    for (let row = 0; row < codes.length; row++) {
      if (isShared[codes[row]!] && !Number.isNaN(latitude[row]))
        visit(codes[row]!, longitude[row]!, latitude[row]!);
    }
  }),
);

export const roadsOfJams = remember((jams: JamTable) =>
  indexRoads(jams, ({ codes }, isShared, visit) => {
    if (!jams.line) return;
    const { codes: lines, ends, pieces, points } = jams.line;
    const [lastOfLine, lastOfPiece] = [ends.length, points.length / 4].map(
      (n) => new Uint32Array(n),
    );
    for (let row = 0; row < codes.length; row++) {
      const [place, line] = [codes[row]!, lines[row]!];
      if (!isShared[place] || line === 0 || lastOfLine![line] === place) continue;
      lastOfLine![line] = place;
      for (let at = ends[line - 1]!; at < ends[line]!; at++) {
        const piece = pieces[at]!;
        if (lastOfPiece![piece] === place) continue;
        lastOfPiece![piece] = place;
        visit(place, points[4 * piece]!, points[4 * piece + 1]!);
        visit(place, points[4 * piece + 2]!, points[4 * piece + 3]!);
      }
    }
  }),
);

/** @param locate Visits the positions of the places that share their street's name with another. */
function indexRoads(
  table: Named,
  locate: (places: Pairs, isShared: Uint8Array, visit: Visit) => void,
): RoadIndex {
  const [streets, cities] = [textColumn(table, 'street'), textColumn(table, 'city')];
  const places = pairsOf(streets, cities);
  const placesOfStreet = new Map<number, number[]>();
  const isUsed = new Uint8Array(places.size + 1);
  for (let row = 0; row < table.length; row++) isUsed[places.codes[row]!] = 1;
  const isShared = new Uint8Array(places.size + 1);
  isUsed.forEach((used, place) => {
    if (!used) return;
    const street = places.first(place);
    const others = placesOfStreet.get(street);
    if (!others) placesOfStreet.set(street, [place]);
    else if (others.push(place) && street !== 0) isShared[place] = isShared[others[0]!] = 1;
  });

  const cells = new PlaceCells();
  if (isShared.includes(1)) locate(places, isShared, cells.add);
  const roadOfPlace = sequence(places.size + 1);
  for (const group of placesOfStreet.values()) {
    if (isShared[group[0]!]) joinNearPlaces(group, cells.byPlace, roadOfPlace);
  }

  const cityOf = (place: number) => cities.text(places.second(place));
  const placesOf = (street: number) => placesOfStreet.get(street) ?? [];
  let codeOfStreet: Map<string, number> | undefined;
  const find = (key: string) => {
    const name = roadNameOf(key);
    codeOfStreet ??= new Map(
      Array.from(placesOfStreet.keys(), (code) => [streets.text(code), code]),
    );
    return placesOf(codeOfStreet.get(name.street) ?? -1)
      .filter((place) => name.cities.length === 0 || name.cities.includes(cityOf(place)))
      .map((place) => roadOfPlace[place]!);
  };
  const lengthOf = (place: number) => cells.byPlace.get(place)?.length ?? 0;

  return {
    codes: isShared.includes(1) ? recoded(places, roadOfPlace) : places.codes,
    size: places.size,
    places,
    roadOfPlace,
    isNamed: (road) => places.first(road) !== 0,
    find,
    describe(road, counted, chosen = []) {
      const street = streets.text(places.first(road));
      const all = placesOf(places.first(road))
        .filter((place) => roadOfPlace[place] === road)
        .sort((a, b) => lengthOf(b) - lengthOf(a) || (cityOf(a) < cityOf(b) ? -1 : 1));
      const key =
        chosen.find((each) => find(each).includes(road)) ??
        roadKey({ street, cities: all.slice(0, CITIES_IN_KEY).map(cityOf) });
      return { key, street, cities: (counted ?? all).map(cityOf) };
    },
  };
}

function recoded({ codes, size }: Coded, newCodes: Uint32Array) {
  const result = allocateCodes(codes.length, size);
  for (let row = 0; row < codes.length; row++) result[row] = newCodes[codes[row]!]!;
  return result;
}

type Point = [longitude: number, latitude: number];

/** The middles of the cells that each place touches. They do not depend on the order of the rows. */
class PlaceCells {
  readonly byPlace = new Map<number, Point[]>();
  readonly #seen = new CellNumbers();
  readonly #scales = Float64Array.from(
    { length: 181 },
    (_, degree) => CELLS_PER_DEGREE * shrinkage(degree - 90),
  );

  readonly add: Visit = (place, longitude, latitude) => {
    const line = Math.floor((latitude + 90) * CELLS_PER_DEGREE);
    const scale = this.#scales[Math.round(line / CELLS_PER_DEGREE)]!;
    const column = Math.floor((longitude + 180) * scale);
    // A column and a line need 19 bits each, which leaves room for the place beside them.
    const before = this.#seen.size;
    this.#seen.add(column | (place << 19), line | ((place >>> 13) << 19));
    if (this.#seen.size === before) return;
    const point: Point = [(column + 0.5) / scale - 180, (line + 0.5) / CELLS_PER_DEGREE - 90];
    if (!this.byPlace.get(place)?.push(point)) this.byPlace.set(place, [point]);
  };
}

/** Gives the places of one street that come near each other the lowest of their codes. */
function joinNearPlaces(group: number[], pointsOf: Map<number, Point[]>, roads: Uint32Array) {
  const rootOf = (place: number): number =>
    roads[place] === place ? place : (roads[place] = rootOf(roads[place]!));
  const reach = REACH_METRES / METRES_PER_DEGREE;
  const boxes = group.flatMap((place) => {
    const points = pointsOf.get(place)?.toSorted((a, b) => a[1] - b[1]);
    return points ? { place, points, south: points[0]![1], north: points.at(-1)![1] } : [];
  });
  boxes.sort((a, b) => a.south - b.south);
  boxes.forEach((box, index) => {
    for (
      let next = index + 1;
      next < boxes.length && boxes[next]!.south <= box.north + reach;
      next++
    ) {
      const [own, other] = [rootOf(box.place), rootOf(boxes[next]!.place)];
      if (own !== other && comeNear(box.points, boxes[next]!.points, reach))
        roads[Math.max(own, other)] = Math.min(own, other);
    }
  });
  for (const place of group) rootOf(place);
}

/** Both lists run from south to north, so each point meets only those at about its latitude. */
function comeNear(own: Point[], others: Point[], reach: number): boolean {
  let first = 0;
  return own.some(([x, y]) => {
    while (first < others.length && others[first]![1] < y - reach) first++;
    const width = reach / shrinkage(y);
    for (let at = first; at < others.length && others[at]![1] <= y + reach; at++) {
      const [otherX, otherY] = others[at]!;
      const isClose = Math.abs(otherX - x) <= width || Math.abs(otherX - x) >= 360 - width;
      if (isClose && metresBetween(x, y, otherX, otherY) <= REACH_METRES) return true;
    }
    return false;
  });
}
