import { sequence, withRoom } from '../../arrays/typed-arrays.ts';
import { NUMBERS_IN_PIECE } from '../../feeds/values/line.ts';
import { allRows } from '../engine/columns/coded.ts';
import { Jams, type JamDay } from '../engine/jams/jams.ts';
import { chooseMoments } from '../engine/jams/moments.ts';
import { scanJams, type ScannedDay } from '../engine/jams/scan.ts';
import { endsOfPieces, extentOf } from '../engine/places/extent.ts';
import { cutsJams, flagPieces } from '../engine/places/membership.ts';
import { PieceCatalogue } from '../engine/places/piece-catalogue.ts';
import type { Scope } from '../engine/scope.ts';
import { JAM_KINDS, type JamKind } from '../engine/table/jam-rows.ts';
import { runsOf, type LineColumn } from '../engine/table/line-column.ts';
import { describePlace } from './congestion.ts';
import type { Roads } from './results.ts';

/** A snapshot stands for a whole number of these, so sums and differences of them are exact. */
const HALF_MILLIS_PER_HOUR = 7_200_000;

/** The pieces that are jammed in one snapshot, a bit for each. Jams may overlap, and count once. */
class JammedPieces {
  readonly #words: Int32Array;
  readonly #touched: Uint32Array;
  #count = 0;

  constructor(pieces: number) {
    this.#words = new Int32Array(Math.ceil(pieces / 32));
    this.#touched = new Uint32Array(this.#words.length);
  }

  mark(from: number, end: number): void {
    for (; from < end; from = (from | 31) + 1) {
      const word = from >>> 5;
      if (this.#words[word] === 0) this.#touched[this.#count++] = word;
      this.#words[word]! |= (-1 >>> Math.max(32 - (end - from), 0)) << from;
    }
  }

  /** Steps up by the weight where a stretch starts and down where it ends, and forgets them all. */
  flush(steps: Float64Array, weight: number): void {
    while (this.#count > 0) {
      const word = this.#touched[--this.#count]!;
      const bits = this.#words[word]!;
      for (let left = bits & ~(bits << 1); left !== 0; left &= left - 1)
        steps[word * 32 + 31 - Math.clz32(left & -left)]! += weight;
      for (let left = bits & ~(bits >>> 1); left !== 0; left &= left - 1)
        steps[word * 32 + 32 - Math.clz32(left & -left)]! -= weight;
      this.#words[word] = 0;
    }
  }
}

/** For each piece of a day, the hours in which it had any jam on it, and the way of one of those plus one. */
function hoursOfPieces({ jams: { way }, slices, metres }: ScannedDay, line: LineColumn) {
  const [{ codes }, { ends, starts, lengths }] = [line, runsOf(line)];
  const ways = new Uint32Array(line.points.length / NUMBERS_IN_PIECE);
  const [jammed, isSeen] = [new JammedPieces(ways.length), new Uint8Array(ends.length)];
  const steps = new Float64Array(ways.length + 1);
  for (const { start, end, weight } of slices.filter(({ weight }) => weight > 0)) {
    for (let row = start; row < end; row++) {
      const code = codes[row]!;
      if (metres[row]! < 0 || code === 0) continue;
      for (let run = ends[code - 1]!; run < ends[code]!; run++) {
        const from = starts[run]!;
        const to = from + lengths[run]!;
        jammed.mark(from, to);
        for (let piece = from; isSeen[code] === 0 && piece < to; piece++)
          ways[piece] ||= way[row]! + 1;
      }
      isSeen[code] = 1;
    }
    jammed.flush(steps, Math.round(weight * HALF_MILLIS_PER_HOUR));
  }
  let level = 0;
  return { hours: steps.map((step) => (level += step) / HALF_MILLIS_PER_HOUR), ways };
}

/** A map's backdrop shows the roads of this many days, which is nearly all that ever jam. */
const DAYS_IN_BACKDROP = 7;

/** The latest days' roads. Their shares of time mean nothing. */
export const backdrop = (jams: Jams) =>
  Promise.all(
    JAM_KINDS.map((kind) =>
      jammedRoads(jams, { filter: {}, zone: 'UTC' }, kind, jams.days.slice(-DAYS_IN_BACKDROP)),
    ),
  );

/** @param onlyDays Without it, all days are counted. */
export async function jammedRoads(
  jams: Jams,
  scope: Scope,
  kind: JamKind,
  onlyDays?: JamDay[],
): Promise<Roads> {
  const catalogue = new PieceCatalogue();
  let [hours, places] = [new Float64Array(), new Uint32Array()];
  await scanJams(jams, scope, { kind, columns: ['line'], days: onlyDays }, (day) => {
    const { line } = day.jams;
    if (!line) return;
    const own = hoursOfPieces(day, line);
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
