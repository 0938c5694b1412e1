import { sequence, withRoom } from '../../arrays/typed-arrays.ts';
import { NUMBERS_IN_PIECE } from '../../feeds/values/line.ts';
import { allRows } from '../engine/columns/coded.ts';
import { remember } from '../engine/columns/remember.ts';
import { Jams, type JamDay } from '../engine/jams/jams.ts';
import { chooseMoments } from '../engine/jams/moments.ts';
import { scanJams, type ScannedDay } from '../engine/jams/scan.ts';
import { endsOfPieces, extentOf } from '../engine/places/extent.ts';
import { cutsJams, flagPieces } from '../engine/places/membership.ts';
import { PieceCatalogue } from '../engine/places/piece-catalogue.ts';
import type { Scope } from '../engine/scope.ts';
import { JAM_KINDS, type JamKind } from '../engine/table/jam-rows.ts';
import type { LineColumn } from '../engine/table/line-column.ts';
import { describePlace } from './congestion.ts';
import type { Roads } from './results.ts';

/** A 1 for each jam that shares a piece with another in its snapshot, or with itself. */
const overlapsOf = remember((line: LineColumn) =>
  remember((starts: Uint32Array) => {
    const { codes, ends, pieces } = line;
    const overlapping = new Uint8Array(codes.length);
    const lastRows = new Int32Array(line.points.length / NUMBERS_IN_PIECE).fill(-1);
    starts.forEach((end, group) => {
      const start = starts[group - 1] ?? 0;
      for (let row = start; row < end; row++) {
        const code = codes[row]!;
        if (code === 0) continue;
        for (let at = ends[code - 1]!; at < ends[code]!; at++) {
          const before = lastRows[pieces[at]!]!;
          if (before >= start) overlapping[before] = overlapping[row] = 1;
          lastRows[pieces[at]!] = row;
        }
      }
    });
    return overlapping;
  }),
);

/** For each piece of a day, the hours in which it had any jam on it, and the way of one of those plus one. */
function hoursOfPieces(
  { jams, slices, metres }: ScannedDay,
  line: LineColumn,
  overlapping?: Uint8Array,
) {
  const { codes, ends, pieces } = line;
  const hours = new Float64Array(line.points.length / NUMBERS_IN_PIECE);
  const [byLine, wayOfLine] = [new Float64Array(ends.length), new Uint32Array(ends.length)];
  /** For each piece, the end of the last slice that counted it. */
  const countedIn = new Uint32Array(hours.length);
  for (const { start, end, weight } of slices) {
    for (let row = start; row < end; row++) {
      if (metres[row]! < 0 || weight === 0) continue;
      const code = codes[row]!;
      wayOfLine[code] ||= jams.way[row]! + 1;
      // A jam that overlaps no other can be added by its line, which spares a walk along it.
      if (!overlapping?.[row]) {
        byLine[code]! += weight;
        continue;
      }
      for (let at = ends[code - 1]!; at < ends[code]!; at++) {
        if (countedIn[pieces[at]!] !== end) hours[pieces[at]!]! += weight;
        countedIn[pieces[at]!] = end;
      }
    }
  }
  const ways = new Uint32Array(hours.length);
  for (let code = 1; code < ends.length; code++) {
    for (let at = ends[code - 1]!; wayOfLine[code] && at < ends[code]!; at++) {
      hours[pieces[at]!]! += byLine[code]!;
      ways[pieces[at]!] ||= wayOfLine[code]!;
    }
  }
  return { hours, ways };
}

/** A map's backdrop shows the roads of this many days, which is nearly all that ever jam. */
const DAYS_IN_BACKDROP = 7;

/** The latest days' roads, without their shares of time. */
export const backdrop = (jams: Jams) =>
  Promise.all(
    JAM_KINDS.map((kind) =>
      jammedRoads(jams, { filter: {}, zone: 'UTC' }, kind, jams.days.slice(-DAYS_IN_BACKDROP)),
    ),
  );

/** @param onlyDays Without it, all days are counted, and shares are exact. */
export async function jammedRoads(
  jams: Jams,
  scope: Scope,
  kind: JamKind,
  onlyDays?: JamDay[],
): Promise<Roads> {
  const catalogue = new PieceCatalogue();
  let [hours, places] = [new Float64Array(), new Uint32Array()];
  await scanJams(jams, scope, { kind, columns: ['line'], days: onlyDays }, (day) => {
    const { line, starts } = day.jams;
    if (!line) return;
    const own = hoursOfPieces(day, line, onlyDays ? undefined : overlapsOf(line)(starts));
    const inside = cutsJams(scope.filter) ? flagPieces(line, scope) : undefined;
    const jammed = sequence(own.ways.length).filter(
      (piece) => own.ways[piece] !== 0 && inside?.[piece] !== 0,
    );
    const numbers = catalogue.add(line.points, jammed);
    [hours, places] = [withRoom(hours, catalogue.size), withRoom(places, catalogue.size)];
    for (let at = 0; at < jammed.length; at++) {
      if (hours[numbers[at]!] === 0)
        places[numbers[at]!] = day.placeOfWay[own.ways[jammed[at]!]! - 1]!;
      hours[numbers[at]!]! += own.hours[jammed[at]!]!;
    }
  });

  const observed = chooseMoments(jams.snapshots, scope).hours;
  const { roads } = await jams.places();
  const listed = new Map<number, number>();
  const placeOfPiece = places
    .slice(0, catalogue.size)
    .map((place) => listed.get(place) ?? listed.set(place, listed.size).size - 1);
  const points = catalogue.points.slice();
  const ends = endsOfPieces(points);
  return {
    extent: extentOf(ends, allRows(ends)),
    points,
    shares: hours
      .slice(0, catalogue.size)
      .map((each) => (observed ? Math.min(each / observed, 1) : 1)),
    placeOfPiece,
    places: Array.from(listed.keys(), (place) => describePlace(roads, place, scope)),
  };
}
