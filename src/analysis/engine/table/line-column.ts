import type { Coded } from '../../../feeds/records/value-reader.ts';
import { sequence } from '../../../arrays/typed-arrays.ts';
import { NUMBERS_IN_PIECE, type Line } from '../../../feeds/values/line.ts';
import { remember } from '../remember.ts';
import {
  countPresent,
  gatherRuns,
  GrowingCodes,
  renumber,
  type Codes,
  type ColumnKind,
  type Placement,
} from './column.ts';
import { DictionaryPacker, fillBlanks, Translations, type CodedColumn } from './dictionary.ts';
import { TextInterner } from './text-interner.ts';

/** Lines repeat, and different lines share pieces. Once joined, each line and piece is held once. */
export interface LineColumn extends CodedColumn {
  /** The line of a code is made of `pieces` from `ends[code - 1]` to `ends[code]`. */
  readonly ends: Uint32Array;
  readonly pieces: Uint32Array;
  /** Four numbers for each piece, as in `Line`. */
  readonly points: Float64Array;
  /** Given where it was read in this form, which most questions need no more than. */
  readonly runs?: LineRuns;
}

/** Most lines run over pieces that are numbered in a row. */
export interface LineRuns {
  /** The runs of a code are those from `ends[code - 1]` to `ends[code]`. */
  readonly ends: Uint32Array;
  /** For each run, its first piece and how many it has. */
  readonly starts: Codes;
  readonly lengths: Uint8Array;
}

const LONGEST_RUN = 255;

export const runsOf = remember((line: LineColumn): LineRuns => {
  if (line.runs) return line.runs;
  const { ends, pieces } = line;
  const [runEnds, starts, lengths] = [
    new Uint32Array(ends.length),
    new Uint32Array(pieces.length),
    new Uint8Array(pieces.length),
  ];
  let count = 0;
  for (let code = 1; code < ends.length; code++) {
    for (let at = ends[code - 1]!; at < ends[code]!; at++) {
      const follows = at > ends[code - 1]! && pieces[at] === pieces[at - 1]! + 1;
      if (!follows || lengths[count - 1] === LONGEST_RUN) starts[count++] = pieces[at]!;
      lengths[count - 1]!++;
    }
    runEnds[code] = count;
  }
  return { ends: runEnds, starts: starts.slice(0, count), lengths: lengths.slice(0, count) };
});

/** How many different lines there are. */
export const countLines = (line: LineColumn) => runsOf(line).ends.length - 1;

const PIECE_BYTES = NUMBERS_IN_PIECE * Float64Array.BYTES_PER_ELEMENT;
const CODE_BYTES = Uint32Array.BYTES_PER_ELEMENT;

const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView) =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** It tells pieces and lines apart by their bytes, as it would texts. The first line of a row stays. */
class LineJoiner {
  readonly #pieces = new TextInterner();
  readonly #lines = new TextInterner();
  readonly #codes = new GrowingCodes();
  readonly #translations = new Translations();

  append(column: LineColumn, { rows, length, packer }: Placement): void {
    const { points, pieces, ends } = column;
    const pieceCodes = new Uint32Array(points.length / NUMBERS_IN_PIECE);
    const pieceEnds = sequence(pieceCodes.length + 1).map((piece) => piece * PIECE_BYTES);
    this.#pieces.add({ bytes: bytesOf(points), ends: pieceEnds }, pieceCodes);
    const lines = {
      bytes: bytesOf(pieces.map((piece) => pieceCodes[piece]! - 1)),
      ends: ends.map((end) => end * CODE_BYTES),
    };
    const joined = this.#translations.extend(packer, column, ends.length - 1, (codes) =>
      this.#lines.add(lines, codes),
    );
    fillBlanks(this.#codes.reserve(length, this.#lines.size), rows, column.codes, joined);
  }

  finish(length: number): LineColumn | null {
    const codes = this.#codes.finish(length, this.#lines.size);
    const [lines, pieces] = [this.#lines.pack(), this.#pieces.pack()];
    return (
      codes && {
        codes,
        ends: lines.ends.map((end) => end / CODE_BYTES),
        pieces: new Uint32Array(lines.bytes.buffer, 0, lines.bytes.length / CODE_BYTES),
        points: new Float64Array(pieces.bytes.buffer, 0, this.#pieces.size * NUMBERS_IN_PIECE),
      }
    );
  }
}

function layOut(lines: readonly Line[]): Omit<LineColumn, 'codes'> {
  const ends = new Uint32Array(lines.length + 1);
  lines.forEach((line, index) => (ends[index + 1] = ends[index]! + line.length / NUMBERS_IN_PIECE));
  const points = new Float64Array(ends.at(-1)! * NUMBERS_IN_PIECE);
  lines.forEach((line, index) => points.set(line, ends[index]! * NUMBERS_IN_PIECE));
  return { ends, pieces: sequence(ends.at(-1)!), points };
}

export const lineColumns: ColumnKind<Coded<Line>, LineColumn> = {
  createPacker() {
    const dictionary = new DictionaryPacker<Line>();
    return (lines, rows) => {
      const packed = dictionary.pack(lines, rows);
      return packed && { ...packed[0], ...layOut(packed[1]) };
    };
  },
  createJoiner: () => new LineJoiner(),
  countFilled: ({ codes }) => countPresent(codes),
  take(column, rows) {
    const taken = renumber(column.codes, rows, column.ends.length - 1);
    if (!taken) return null;
    const { items, ends } = gatherRuns(column.pieces, column.ends, taken.used);
    // Pieces count from 0, and codes from 1.
    const pieces = renumber(
      items.map((piece) => piece + 1),
      sequence(items.length),
      column.points.length / NUMBERS_IN_PIECE,
    )!;
    const points = new Float64Array(pieces.used.length * NUMBERS_IN_PIECE);
    for (let at = 0; at < points.length; at++)
      points[at] = column.points[(pieces.used[at >> 2]! - 1) * NUMBERS_IN_PIECE + (at & 3)]!;
    return {
      codes: taken.codes,
      ends,
      pieces: new Uint32Array(pieces.codes).map((code) => code - 1),
      points,
    };
  },
};
