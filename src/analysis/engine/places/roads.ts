import { sequence } from '../../../arrays/typed-arrays.ts';
import { metresBetween } from '../../../feeds/values/line.ts';
import { roadKey, roadNameOf, type RoadName } from '../filter.ts';
import type { AlertTable } from '../table/alert-table.ts';
import { allocateCodes } from '../table/column.ts';
import { pairsOf, textColumn, type Coded, type Pairs } from '../columns/coded.ts';
import { remember } from '../remember.ts';
import { middleOf, PlaceCells } from './cells.ts';
import { METRES_PER_DEGREE, shrinkage } from './square.ts';

const REACH_METRES = 1000;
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
  nameOf: (place: number) => { street: string; city: string };
  /** Puts two places in order by their names. */
  compare: (a: number, b: number) => number;
  /** The roads that a key stands for. */
  find: (key: string) => number[];
  /**
   * @param places The road's places that were counted, the largest first.
   * @param chosen The filter's keys. One that stands for this road is given back as it is.
   */
  describe: (road: number, places?: readonly number[], chosen?: readonly string[]) => Road;
}

/** Anything with a street and a city in each row. */
export type Named = Pick<AlertTable, 'length' | 'street' | 'city'>;

export const roadsOfAlerts = remember((table: AlertTable) => {
  const { places, isShared } = placesIn(table);
  const cells = new PlaceCells();
  if (table.position && isShared.includes(1)) {
    const { longitude, latitude } = table.position;
    for (let row = 0; row < table.length; row++) {
      const place = places.codes[row]!;
      if (isShared[place] && !Number.isNaN(latitude[row]))
        cells.addPosition(place, longitude[row]!, latitude[row]!);
    }
  }
  return indexRoads(table, cells);
});

/** Each row's place. Only a place that shares its street's name with another needs locating. */
export const placesIn = remember((table: Named) => {
  const places = pairsOf(textColumn(table, 'street'), textColumn(table, 'city'));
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
  return { places, placesOfStreet, isShared };
});

export function indexRoads(table: Named, cells: PlaceCells): RoadIndex {
  const [streets, cities] = [textColumn(table, 'street'), textColumn(table, 'city')];
  const { places, placesOfStreet, isShared } = placesIn(table);
  const roadOfPlace = sequence(places.size + 1);
  for (const group of placesOfStreet.values()) {
    if (isShared[group[0]!]) joinNearPlaces(group, cells, roadOfPlace);
  }

  const cityOf = (place: number) => cities.text(places.second(place));
  const nameOf = (place: number) => ({
    street: streets.text(places.first(place)),
    city: cityOf(place),
  });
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
    nameOf,
    compare: (a, b) =>
      Object.values(nameOf(a)).join('\n') < Object.values(nameOf(b)).join('\n') ? -1 : 1,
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

/** Gives the places of one street that come near each other the lowest of their codes. */
function joinNearPlaces(group: number[], cells: PlaceCells, roads: Uint32Array) {
  const rootOf = (place: number): number =>
    roads[place] === place ? place : (roads[place] = rootOf(roads[place]!));
  const reach = REACH_METRES / METRES_PER_DEGREE;
  const boxes = group.flatMap((place) => {
    const points = cells.byPlace
      .get(place)
      ?.map(middleOf)
      .sort((a, b) => a[1] - b[1]);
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
