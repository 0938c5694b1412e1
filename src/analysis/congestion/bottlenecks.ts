import { metresBetween, NUMBERS_IN_PIECE } from '../../feeds/values/line.ts';
import type { Position } from '../engine/filter.ts';
import { allocateCodes } from '../engine/table/column.ts';
import type { LineColumn } from '../engine/table/line-column.ts';
import type { Coded } from '../engine/columns/coded.ts';
import { remember } from '../engine/columns/remember.ts';
import { METRES_PER_DEGREE, shrinkage } from '../engine/places/square.ts';

const REACH_METRES = 50;
const CELL_METRES = 55;
const WIDEST_ANGLE = 45;

export interface Head extends Position {
  heading: number;
}

/** Each row's bottleneck. The one with code `n` lies at `heads[n - 1]`. */
export interface Bottlenecks extends Coded {
  heads: Head[];
}

/**
 * Groups the jams whose heads lie close together and point the same way. The commonest heads are
 * taken first and never move, so that heads along a road do not chain into one.
 */
export const findBottlenecks = remember((line: LineColumn): Bottlenecks => {
  const lastPieces = line.ends.map((end) => line.pieces[end - 1] ?? 0);
  const counts = countHeads(line, lastPieces);
  const commonestFirst = Array.from(counts.keys())
    .filter((piece) => counts[piece]! > 0)
    .sort((a, b) => counts[b]! - counts[a]!);

  const heads: Head[] = [];
  /** The codes of the bottlenecks in each cell of a grid. */
  const cells = new Map<string, number[]>();
  const codeOfPiece = new Uint32Array(counts.length);
  for (const piece of commonestFirst) {
    const head = headOf(line.points, piece);
    const [own, ...around] = cellsAround(head);
    const near = [own!, ...around].flatMap((cell) => cells.get(cell) ?? []);
    let code = Math.min(...near.filter((each) => isSamePlace(heads[each - 1]!, head)));
    if (code === Infinity) cells.set(own!, [...(cells.get(own!) ?? []), (code = heads.push(head))]);
    codeOfPiece[piece] = code;
  }

  const codeOfLine = lastPieces.map((piece, code) => code && codeOfPiece[piece]!);
  const codes = allocateCodes(line.codes.length, heads.length);
  for (let row = 0; row < codes.length; row++) codes[row] = codeOfLine[line.codes[row]!]!;
  return { codes, size: heads.length, heads };
});

/** For each piece, how many jams end with it. */
function countHeads({ codes, points }: LineColumn, lastPieces: Uint32Array) {
  const counts = new Uint32Array(points.length / NUMBERS_IN_PIECE);
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] !== 0) counts[lastPieces[codes[row]!]!]!++;
  }
  return counts;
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
