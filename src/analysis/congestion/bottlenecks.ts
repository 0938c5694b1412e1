import { sequence } from '../../arrays/typed-arrays.ts';
import { metresBetween, NUMBERS_IN_PIECE } from '../../feeds/values/line.ts';
import type { Position } from '../engine/filter.ts';
import { Jams } from '../engine/jams/jams.ts';
import { chooseMoments } from '../engine/jams/moments.ts';
import { hasSum, metreHoursBy, noSums, scanJams, type ScannedDay } from '../engine/jams/scan.ts';
import { PieceCatalogue } from '../engine/places/piece-catalogue.ts';
import type { Scope } from '../engine/scope.ts';
import { renumber } from '../engine/table/column.ts';
import { countLines, runsOf, type LineColumn } from '../engine/table/line-column.ts';
import { METRES_PER_DEGREE, shrinkage } from '../engine/places/square.ts';
import { compareSums, describePlace } from './congestion.ts';
import { Leaders } from './leaders.ts';
import type { Bottleneck } from './results.ts';

const REACH_METRES = 50;
const CELL_METRES = 55;
const WIDEST_ANGLE = 45;

interface Head extends Position {
  heading: number;
}

/** For each of a day's lines, the catalogue's number for its last piece, plus one. */
function headsOfLines(line: LineColumn, catalogue: PieceCatalogue): Uint32Array {
  const [{ ends, starts, lengths }, { points }] = [runsOf(line), line];
  const heads = new Uint32Array(ends.length);
  for (let code = 1; code < ends.length; code++)
    heads[code] = starts[ends[code]! - 1]! + lengths[ends[code]! - 1]!;
  const { codes, used } = renumber(heads, sequence(ends.length), points.length / NUMBERS_IN_PIECE)!;
  const numbers = catalogue.add(
    points,
    used.map((piece) => piece - 1),
  );
  for (let code = 1; code < ends.length; code++) heads[code] = numbers[codes[code]! - 1]! + 1;
  return heads;
}

/** Adds up the metre-hours of the queues by the piece of road that they start on. */
export class Heads {
  readonly catalogue = new PieceCatalogue();
  /** By a piece's number plus one. */
  sums = noSums(1);

  add(day: ScannedDay): void {
    const { line } = day.jams;
    if (!line) return;
    const heads = headsOfLines(line, this.catalogue);
    const byLine = metreHoursBy(line.codes, countLines(line), day);
    const sums = noSums(this.catalogue.size + 1);
    sums.set(this.sums);
    for (let code = 1; code < heads.length; code++) sums[heads[code]!]! += byLine[code]!;
    this.sums = sums;
  }
}

/** The places where the most km-hours of queues start. Each is named after the street that has most of them. */
export async function rankBottlenecks(
  jams: Jams,
  scope: Scope,
  limit: number,
  counted?: Heads,
): Promise<Bottleneck[]> {
  const heads = counted ?? new Heads();
  if (!counted) await scanJams(jams, scope, { columns: ['line'] }, (day) => heads.add(day));
  const { catalogue } = heads;
  const sums = new Map(
    Array.from(heads.sums.subarray(1).entries()).filter(([, amount]) => hasSum(amount)),
  );
  const ranked = groupHeads(sums, catalogue.points)
    .sort((a, b) => compareSums(b.amount, a.amount))
    .slice(0, limit);
  if (ranked.length === 0) return [];

  const rankOfHead = new Uint32Array(catalogue.size + 1);
  ranked.forEach(({ pieces }, at) => pieces.forEach((piece) => (rankOfHead[piece + 1] = at + 1)));
  const leaders = new Leaders(ranked.length, chooseMoments(jams.snapshots, scope));
  await scanJams(jams, scope, { columns: ['line', ...Leaders.columns] }, (day) => {
    const { line } = day.jams;
    if (!line) return;
    const ranks = headsOfLines(line, catalogue);
    for (let code = 1; code < ranks.length; code++) ranks[code] = rankOfHead[ranks[code]!]!;
    leaders.add(day, line.codes, ranks);
  });
  const { roads } = await jams.places();
  return leaders.figures().map((figures, at) => ({
    ...describePlace(roads, leaders.mainPlace(at + 1, roads), scope),
    ...ranked[at]!.head,
    ...figures,
  }));
}

/**
 * Groups the heads that lie close together and point the same way. The largest are taken first and
 * never move, so that heads along a road do not chain into one.
 */
function groupHeads(sums: Map<number, number>, points: Float64Array) {
  const groups: { head: Head; pieces: number[]; amount: number }[] = [];
  /** The groups in each cell of a grid. */
  const cells = new Map<string, number[]>();
  for (const [piece, amount] of [...sums].sort(([, a], [, b]) => compareSums(b, a))) {
    const head = headOf(points, piece);
    const [own, ...around] = cellsAround(head);
    const near = [own!, ...around].flatMap((cell) => cells.get(cell) ?? []);
    const group = groups[Math.min(...near.filter((each) => isSamePlace(groups[each]!.head, head)))];
    if (group) {
      group.pieces.push(piece);
      group.amount += amount;
    } else {
      cells.set(own!, [
        ...(cells.get(own!) ?? []),
        groups.push({ head, pieces: [piece], amount }) - 1,
      ]);
    }
  }
  return groups;
}

function headOf(points: Float64Array, piece: number): Head {
  const [x = 0, y = 0, longitude = 0, latitude = 0] = points.subarray(piece * NUMBERS_IN_PIECE);
  const angle = Math.atan2((longitude - x) * shrinkage(latitude), latitude - y);
  return { longitude, latitude, heading: ((angle * 180) / Math.PI + 360) % 360 };
}

/** A position's own cell, and then the eight around it. A cell is at least as wide as the reach. */
function cellsAround({ longitude, latitude }: Position): string[] {
  const line = Math.floor((latitude * METRES_PER_DEGREE) / CELL_METRES);
  return [line, line - 1, line + 1].flatMap((each) => {
    const narrowing = shrinkage((each * CELL_METRES) / METRES_PER_DEGREE);
    const column = Math.floor((longitude * narrowing * METRES_PER_DEGREE) / CELL_METRES);
    return [column, column - 1, column + 1].map((across) => `${across} ${each}`);
  });
}

function isSamePlace(a: Head, b: Head): boolean {
  const turn = Math.abs(a.heading - b.heading);
  const metres = metresBetween(a.longitude, a.latitude, b.longitude, b.latitude);
  return Math.min(turn, 360 - turn) <= WIDEST_ANGLE && metres <= REACH_METRES;
}
