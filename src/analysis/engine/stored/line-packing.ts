// Lines take more room than all else in a day of jams. They are stored as runs of pieces, and most
// pieces start where the one before them ends.
import { remember } from '../remember.ts';
import { allocateCodes, type Codes } from '../table/column.ts';
import { runsOf, type LineColumn, type LineRuns } from '../table/line-column.ts';

/** Waze gives six decimals. Positions with more than seven are kept as they are. */
const UNITS_PER_DEGREE = 1e7;
const WESTMOST = -180 * UNITS_PER_DEGREE;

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

const narrowed = (numbers: Codes): Codes => {
  const codes = allocateCodes(
    numbers.length,
    (numbers as Uint32Array).reduce((most, each) => Math.max(most, each), 0),
  );
  codes.set(numbers);
  return codes;
};

export function packLines(line: LineColumn): PackedLines {
  const { codes, points } = line;
  const runs = runsOf(line);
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
    runCounts: narrowed(runs.ends.subarray(1).map((end, at) => end - runs.ends[at]!)),
    runStarts: narrowed(runs.starts),
    runLengths: runs.lengths,
    continues,
    points: isExact ? units : degrees,
  };
}

/** The pieces are spelt out only if they are asked for, since that takes longer than all the rest. */
export function unpackLines(packed: PackedLines): LineColumn {
  const { codes, runCounts } = packed;
  const runs = {
    ends: new Uint32Array(runCounts.length + 1),
    starts: packed.runStarts,
    lengths: packed.runLengths,
  };
  for (let line = 0; line < runCounts.length; line++)
    runs.ends[line + 1] = runs.ends[line]! + runCounts[line]!;
  return {
    codes,
    runs,
    points: unpackPoints(packed),
    get ends() {
      return spellOut(runs).ends;
    },
    get pieces() {
      return spellOut(runs).pieces;
    },
  };
}

const spellOut = remember(({ ends: runEnds, starts, lengths }: LineRuns) => {
  const ends = new Uint32Array(runEnds.length);
  let total = 0;
  for (let run = 0; run < lengths.length; run++) total += lengths[run]!;
  const pieces = new Uint32Array(total);
  for (let code = 1, at = 0; code < ends.length; code++) {
    for (let run = runEnds[code - 1]!; run < runEnds[code]!; run++) {
      for (let piece = starts[run]!, end = at + lengths[run]!; at < end;) pieces[at++] = piece++;
    }
    ends[code] = at;
  }
  return { ends, pieces };
});

function unpackPoints({ continues, points: stored }: PackedLines): Float64Array {
  const shift = stored instanceof Uint32Array ? WESTMOST : -0;
  const units = stored instanceof Uint32Array ? UNITS_PER_DEGREE : 1;
  const points = new Float64Array(continues.length * 4);
  for (let at = 0, next = 0; at < points.length; at += 4) {
    const isJoined = continues[at >> 2] === 1;
    points[at] = isJoined ? points[at - 2]! : (stored[next++]! + shift) / units;
    points[at + 1] = isJoined ? points[at - 1]! : (stored[next++]! + shift) / units;
    points[at + 2] = (stored[next++]! + shift) / units;
    points[at + 3] = (stored[next++]! + shift) / units;
  }
  return points;
}
