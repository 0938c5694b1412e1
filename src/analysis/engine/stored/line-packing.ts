// Lines take more room than all else in a day of jams. Most run over pieces that are numbered in a
// row, and most pieces start where the one before them ends.
import { allocateCodes, type Codes } from '../table/column.ts';
import type { LineColumn } from '../table/line-column.ts';

/** Waze gives six decimals. Positions with more than seven are kept as they are. */
const UNITS_PER_DEGREE = 1e7;
const WESTMOST = -180 * UNITS_PER_DEGREE;
const LONGEST_RUN = 255;

export interface PackedLines {
  codes: Codes;
  /** For each line, how many runs it has. For each run, its first piece and how many it has. */
  runCounts: Codes;
  runStarts: Codes;
  runLengths: Uint8Array;
  /** A 1 for each piece that starts where the one before it ends, and so has only its end in `points`. */
  continues: Uint8Array;
  points: Uint32Array | Float64Array;
}

const narrowed = (numbers: number[]): Codes => {
  const codes = allocateCodes(
    numbers.length,
    numbers.reduce((most, each) => Math.max(most, each), 0),
  );
  codes.set(numbers);
  return codes;
};

export function packLines({ codes, ends, pieces, points }: LineColumn): PackedLines {
  const [runCounts, runStarts, runLengths]: [number[], number[], number[]] = [[], [], []];
  for (let line = 1; line < ends.length; line++) {
    const before = runStarts.length;
    for (let at = ends[line - 1]!; at < ends[line]!; at++) {
      const follows = at > ends[line - 1]! && pieces[at] === pieces[at - 1]! + 1;
      if (follows && runLengths.at(-1)! < LONGEST_RUN) runLengths[runLengths.length - 1]!++;
      else runLengths[runStarts.push(pieces[at]!) - 1] = 1;
    }
    runCounts.push(runStarts.length - before);
  }

  const continues = new Uint8Array(points.length / 4);
  const kept = new Float64Array(points.length);
  let length = 0;
  for (let at = 0; at < points.length; at += 4) {
    const isJoined = points[at] === points[at - 2] && points[at + 1] === points[at - 1];
    continues[at / 4] = +isJoined;
    for (let each = isJoined ? 2 : 0; each < 4; each++) kept[length++] = points[at + each]!;
  }
  const degrees = kept.slice(0, length);
  const units = new Uint32Array(
    degrees.map((each) => Math.round(each * UNITS_PER_DEGREE) - WESTMOST),
  );
  const isExact = degrees.every((each, at) =>
    Object.is((units[at]! + WESTMOST) / UNITS_PER_DEGREE, each),
  );
  return {
    codes,
    runCounts: narrowed(runCounts),
    runStarts: narrowed(runStarts),
    runLengths: Uint8Array.from(runLengths),
    continues,
    points: isExact ? units : degrees,
  };
}

export function unpackLines(packed: PackedLines): LineColumn {
  const { codes, runCounts, runStarts, runLengths } = packed;
  const ends = new Uint32Array(runCounts.length + 1);
  let total = 0;
  for (let run = 0; run < runLengths.length; run++) total += runLengths[run]!;
  const pieces = new Uint32Array(total);
  for (let line = 0, run = 0, at = 0; line < runCounts.length; line++) {
    for (const last = run + runCounts[line]!; run < last; run++) {
      for (let piece = runStarts[run]!, end = at + runLengths[run]!; at < end;)
        pieces[at++] = piece++;
    }
    ends[line + 1] = at;
  }
  return { codes, ends, pieces, points: unpackPoints(packed) };
}

function unpackPoints({ continues, points: stored }: PackedLines): Float64Array {
  const [shift, units] = stored instanceof Uint32Array ? [WESTMOST, UNITS_PER_DEGREE] : [-0, 1];
  const points = new Float64Array(continues.length * 4);
  for (let at = 0, next = 0; at < points.length; at++) {
    points[at] =
      (at & 2) === 0 && continues[at >> 2] ? points[at - 2]! : (stored[next++]! + shift) / units;
  }
  return points;
}
