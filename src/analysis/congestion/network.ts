import { sequence } from '../../arrays/typed-arrays.ts';
import { NUMBERS_IN_PIECE } from '../../feeds/values/line.ts';
import { cutsJams, flagPieces } from '../engine/places/membership.ts';
import type { Scope } from '../engine/scope.ts';
import type { LineColumn } from '../engine/table/line-column.ts';
import type { JamTable } from '../engine/table/tables.ts';
import { allRows, type Rows } from '../engine/columns/coded.ts';
import { remember } from '../engine/columns/remember.ts';
import { endsOfPieces, extentOf } from '../engine/places/extent.ts';
import { roadsOfJams } from '../engine/places/roads.ts';
import { describePlace } from './congestion.ts';
import {
  selectJams,
  type JamData,
  type JamKind,
  type Slice,
} from '../engine/selection/jam-selection.ts';
import type { Roads } from './results.ts';

/** What one walk along every line of every jam finds. It is slow, and so is done once. */
interface Network {
  /** A 1 for each jam that shares a piece with another in its snapshot, or with itself. */
  overlapping: Uint8Array;
  /** For each piece, the first jam that lay on it. */
  firstRows: Uint32Array;
}

const networkOf = remember(({ line, starts, length }: JamTable): Network => {
  const pieceCount = line!.points.length / NUMBERS_IN_PIECE;
  const network = { overlapping: new Uint8Array(length), firstRows: new Uint32Array(pieceCount) };
  const lastRows = new Int32Array(pieceCount).fill(-1);
  starts.forEach((end, next) => walkSnapshot(line!, starts[next - 1] ?? 0, end, lastRows, network));
  return network;
});

function walkSnapshot(
  line: LineColumn,
  start: number,
  end: number,
  lastRows: Int32Array,
  network: Network,
) {
  const { codes, ends, pieces } = line;
  const { overlapping, firstRows } = network;
  for (let row = start; row < end; row++) {
    const code = codes[row]!;
    if (code === 0) continue;
    for (let at = ends[code - 1]!; at < ends[code]!; at++) {
      const piece = pieces[at]!;
      const before = lastRows[piece]!;
      if (before >= start) overlapping[before] = overlapping[row] = 1;
      else if (before < 0) firstRows[piece] = row;
      lastRows[piece] = row;
    }
  }
}

/** Adds up the time in which each piece of road had any jam on it. */
class PieceHours {
  readonly #byPiece: Float64Array;
  readonly #line: LineColumn;
  readonly #overlapping: Uint8Array;
  readonly #byLine: Float64Array;
  /** For each piece, the end of the last slice that counted it. */
  readonly #countedIn: Uint32Array;

  constructor(line: LineColumn, { overlapping, firstRows }: Network) {
    this.#line = line;
    this.#overlapping = overlapping;
    this.#byLine = new Float64Array(line.ends.length);
    this.#byPiece = new Float64Array(firstRows.length);
    this.#countedIn = new Uint32Array(firstRows.length);
  }

  /** A jam that overlaps no other can be added by its line, which spares a walk along it. */
  add(rows: Rows, { start, end, weight }: Slice): void {
    const { codes, ends, pieces } = this.#line;
    for (let index = start; index < end; index++) {
      const row = rows[index]!;
      const code = codes[row]!;
      if (this.#overlapping[row] === 0) {
        this.#byLine[code]! += weight;
        continue;
      }
      for (let at = ends[code - 1]!; at < ends[code]!; at++) {
        const piece = pieces[at]!;
        if (this.#countedIn[piece] !== end) this.#byPiece[piece]! += weight;
        this.#countedIn[piece] = end;
      }
    }
  }

  finish(): Float64Array {
    const { ends, pieces } = this.#line;
    for (let code = 1; code < ends.length; code++) {
      const hours = this.#byLine[code]!;
      if (hours === 0) continue;
      for (let at = ends[code - 1]!; at < ends[code]!; at++) this.#byPiece[pieces[at]!]! += hours;
    }
    return this.#byPiece;
  }
}

export function roads(data: JamData, scope: Scope, kind: JamKind): Roads {
  const { line } = data.jams;
  if (!line)
    return {
      points: new Float64Array(),
      shares: new Float64Array(),
      placeOfPiece: new Uint32Array(),
      places: [],
      extent: null,
    };
  const network = networkOf(data.jams);
  const { rows, slices, hours } = selectJams(data, scope, kind);
  const sums = new PieceHours(line, network);
  for (const slice of slices) sums.add(rows, slice);
  const byPiece = sums.finish();
  const inside = cutsJams(scope.filter) ? flagPieces(line, scope) : undefined;
  const jammed = sequence(byPiece.length).filter(
    (piece) => byPiece[piece]! > 0 && inside?.[piece] !== 0,
  );

  const { places: pairs } = roadsOfJams(data.jams);
  const placeOfCode = new Map<number, number>();
  const placeOfPiece = jammed.map((piece) => {
    const code = pairs.codes[network.firstRows[piece]!]!;
    if (!placeOfCode.has(code)) placeOfCode.set(code, placeOfCode.size);
    return placeOfCode.get(code)!;
  });
  const points = new Float64Array(jammed.length * NUMBERS_IN_PIECE).map(
    (_, at) =>
      line.points[
        jammed[Math.floor(at / NUMBERS_IN_PIECE)]! * NUMBERS_IN_PIECE + (at % NUMBERS_IN_PIECE)
      ]!,
  );
  const shares = Float64Array.from(jammed, (piece) =>
    hours ? Math.min(byPiece[piece]! / hours, 1) : 1,
  );
  const ends = endsOfPieces(points);
  return {
    extent: extentOf(ends, allRows(ends)),
    points,
    shares,
    placeOfPiece,
    places: Array.from(placeOfCode.keys(), (place) => describePlace(data.jams, place, scope)),
  };
}
