// What the unfiltered figures need of a segment's jams, in a small part of the room that those take.
import { numberColumn } from '../columns/coded.ts';
import { PlaceCells } from '../places/cells.ts';
import { placesIn } from '../places/roads.ts';
import { allocateCodes, type Codes } from '../table/column.ts';
import { JAM_KINDS, type JamRows, type SortedJams } from '../table/jam-rows.ts';
import { takeRows, type Table } from '../table/table.ts';
import { WAY_FIELDS } from '../table/ways.ts';
import { HOUR } from '../time/calendar.ts';
import { observedTime } from '../time/observed-time.ts';

export const PLACE_FIELDS = { street: WAY_FIELDS.street, city: WAY_FIELDS.city };

/** The metres of the queues. Each array but the first has a number for each place, and -0 for none. */
export interface QueueSums {
  /** For each group of rows: those in no snapshot, and then each snapshot's. */
  byGroup: Float64Array;
  /** What a day's first and last snapshots stand for depends on the days beside it. */
  first: Float64Array;
  last: Float64Array;
  /** The metres of the other snapshots, and those times the hours that each stands for. */
  inner: Float64Array;
  innerHours: Float64Array;
}

/** The cells that the lines of place `n` touch run from `ends[n]` to `ends[n + 1]`, in pairs. */
export interface CellLists {
  ends: Uint32Array;
  cells: Uint32Array;
}

export interface JamDigest {
  /** Each street in each city, and which of those each way is in. */
  places: Table<typeof PLACE_FIELDS>;
  placeOfWay: Codes;
  sums: QueueSums;
  cells: CellLists;
}

/** The hours that a segment's snapshots stand for, were there no others. */
export function ownHours(times: Float64Array): Float64Array {
  const observed = observedTime(times);
  return times.map((_, at) => (observed ? (observed.ends[at]! - observed.starts[at]!) / HOUR : 1));
}

export function digestJams(jams: SortedJams, times: Float64Array): JamDigest {
  const { codes } = placesIn(jams.ways).places;
  const firstWays = new Map<number, number>();
  const numbers = new Map<number, number>();
  codes.forEach((code, way) => {
    if (!numbers.has(code)) numbers.set(code, firstWays.set(code, way).size - 1);
  });
  const placeOfWay = allocateCodes(codes.length, numbers.size);
  codes.forEach((code, way) => (placeOfWay[way] = numbers.get(code)!));
  return {
    places: takeRows(PLACE_FIELDS, jams.ways, Uint32Array.from(firstWays.values())),
    placeOfWay,
    sums: sumQueues(jams.queues, placeOfWay, numbers.size, ownHours(times)),
    cells: listCells(jams, placeOfWay, numbers.size),
  };
}

function sumQueues(
  queues: JamRows,
  placeOfWay: Codes,
  places: number,
  hours: Float64Array,
): QueueSums {
  const { starts, way } = queues;
  const { codes, values } = numberColumn(queues, 'metres');
  const [first, last, inner, innerHours] = [0, 1, 2, 3].map(() =>
    new Float64Array(places).fill(-0),
  ) as [Float64Array, Float64Array, Float64Array, Float64Array];
  const byGroup = new Float64Array(starts.length);
  starts.forEach((end, group) => {
    const sums = group === 1 ? first : group === hours.length ? last : inner;
    for (let row = starts[group - 1] ?? 0; row < end; row++) {
      const [place, metres] = [placeOfWay[way[row]!]!, values[codes[row]!]!];
      byGroup[group]! += metres;
      if (group > 0) sums[place]! += metres;
      if (group > 0 && sums === inner) innerHours[place]! += metres * hours[group - 1]!;
    }
  });
  return { byGroup, first, last, inner, innerHours };
}

function listCells(jams: SortedJams, placeOfWay: Codes, places: number): CellLists {
  const found = new PlaceCells();
  for (const kind of JAM_KINDS) {
    const { line, way } = jams[kind];
    if (!line) continue;
    const { codes, ends, pieces, points } = line;
    const placeOfLine = new Int32Array(ends.length).fill(-1);
    const placeOfPiece = new Int32Array(points.length / 4).fill(-1);
    for (let row = 0; row < codes.length; row++) {
      const [place, code] = [placeOfWay[way[row]!]!, codes[row]!];
      if (code === 0 || placeOfLine[code] === place) continue;
      placeOfLine[code] = place;
      for (let at = ends[code - 1]!; at < ends[code]!; at++) {
        const piece = pieces[at]!;
        if (placeOfPiece[piece] === place) continue;
        placeOfPiece[piece] = place;
        found.addPosition(place, points[4 * piece]!, points[4 * piece + 1]!);
        found.addPosition(place, points[4 * piece + 2]!, points[4 * piece + 3]!);
      }
    }
  }
  const lists = Array.from(
    { length: places },
    (_, place) => found.byPlace.get(place)?.flat() ?? [],
  );
  const ends = new Uint32Array(places + 1);
  lists.forEach(({ length }, place) => (ends[place + 1] = ends[place]! + length));
  return { ends, cells: Uint32Array.from(lists.flat()) };
}
