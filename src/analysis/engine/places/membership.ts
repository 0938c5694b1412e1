import { sequence } from '../../../arrays/typed-arrays.ts';
import { NUMBERS_IN_PIECE } from '../../../feeds/values/line.ts';
import { WORLD, type Filter } from '../filter.ts';
import { blankColumn, flagCodes } from '../columns/coded.ts';
import { remember } from '../remember.ts';
import { withinBounds } from '../columns/narrow.ts';
import type { Scope } from '../scope.ts';
import type { AlertTable } from '../table/alert-table.ts';
import { runsOf, type LineColumn } from '../table/line-column.ts';
import type { AreaSet } from '../areas.ts';
import { locate, type Membership } from './locate.ts';
import { METRES_PER_DEGREE, shrinkage } from './square.ts';

const nowhere = (length: number): Membership => ({ ...blankColumn({ length }), areas: [[]] });

/** The areas of each alert. It is worked out once for each set. */
export const areasOfAlerts = remember((table: AlertTable) =>
  remember((set: AreaSet) =>
    table.position ? locate(table.position, set.areas) : nowhere(table.length),
  ),
);

/** The areas of each piece of road, which lies where its middle does. */
export const areasOfPieces = remember((line: LineColumn) =>
  remember((set: AreaSet) => locate(middlesOf(line).position, set.areas)),
);

const middlesOf = remember(({ points }: LineColumn) => {
  const length = points.length / NUMBERS_IN_PIECE;
  const [longitude, latitude] = [new Float64Array(length), new Float64Array(length)];
  for (let piece = 0; piece < length; piece++) {
    longitude[piece] = (points[4 * piece]! + points[4 * piece + 2]!) / 2;
    latitude[piece] = (points[4 * piece + 1]! + points[4 * piece + 3]!) / 2;
  }
  return { length, position: { longitude, latitude } };
});

/** A 1 for each row that lies in any of these areas, or outside a set whose own id is among them. */
export function flagMembers(
  ids: readonly string[],
  sets: readonly AreaSet[],
  length: number,
  membershipOf: (set: AreaSet) => Membership,
): Uint8Array {
  const flags = new Uint8Array(length);
  for (const set of sets) {
    const isChosen = set.areas.map(({ id }) => ids.includes(id));
    if (!ids.includes(set.id) && !isChosen.includes(true)) continue;
    const membership = membershipOf(set);
    const byCode = flagCodes(membership, (code) =>
      code === 0 ? ids.includes(set.id) : membership.areas[code]!.some((area) => isChosen[area]),
    );
    for (let row = 0; row < length; row++) flags[row]! |= byCode[membership.codes[row]!]!;
  }
  return flags;
}

/** Whether a filter keeps only parts of jams. */
export const cutsJams = ({ area, inArea }: Filter) => Boolean(area ?? inArea?.length);

/** A 1 for each piece of road that lies in the filter's areas and in its rectangle. */
export function flagPieces(line: LineColumn, { filter: { area, inArea }, areaSets = [] }: Scope) {
  const middles = middlesOf(line);
  const inAreas = inArea?.length
    ? flagMembers(inArea, areaSets, middles.length, areasOfPieces(line))
    : undefined;
  const flags = new Uint8Array(middles.length);
  for (const piece of withinBounds(sequence(middles.length), middles, area ?? WORLD))
    flags[piece] = inAreas?.[piece] ?? 1;
  return flags;
}

/**
 * For each piece, the length of all that come before it and are flagged, so that a run takes one
 * subtraction. Lengths are whole micrometres, which add up exactly.
 */
function lengthsBefore(line: LineColumn, flags?: Uint8Array): Float64Array {
  const lengths = lengthsOf(line);
  const sums = new Float64Array(lengths.length + 1);
  for (let piece = 0; piece < lengths.length; piece++)
    sums[piece + 1] = sums[piece]! + lengths[piece]! * (flags ? flags[piece]! : 1);
  return sums;
}

const lengthsOf = remember(({ points }: LineColumn) => {
  const lengths = new Float64Array(points.length / NUMBERS_IN_PIECE);
  // Pieces are short, so the earth is flat enough. One of no length still places a jam that has no other.
  for (
    let piece = 0, at = 0, latitude = NaN, narrowing = 1;
    piece < lengths.length;
    piece++, at += NUMBERS_IN_PIECE
  ) {
    const rounded = Math.round(points[at + 1]! * 50) / 50;
    if (rounded !== latitude) narrowing = shrinkage((latitude = rounded));
    const across = (points[at + 2]! - points[at]!) * narrowing;
    const up = points[at + 3]! - points[at + 1]!;
    lengths[piece] = Math.ceil(Math.sqrt(across * across + up * up) * METRES_PER_DEGREE * 1e6) || 1;
  }
  return lengths;
});

/** For each line's code, its length over the pieces that are flagged, or over all of them. */
function lengthsOfLines(line: LineColumn, flags?: Uint8Array): Float64Array {
  const [{ ends, starts, lengths }, before] = [runsOf(line), lengthsBefore(line, flags)];
  const sums = new Float64Array(ends.length);
  for (let code = 1; code < ends.length; code++) {
    for (let run = ends[code - 1]!; run < ends[code]!; run++)
      sums[code]! += before[starts[run]! + lengths[run]!]! - before[starts[run]!]!;
  }
  return sums;
}

/** Spreads an amount for each line over its pieces, by their lengths. With `flags`, only those take any. */
export function spreadOverPieces(
  line: LineColumn,
  amounts: Float64Array,
  flags?: Uint8Array,
): Float64Array {
  const [{ ends, starts, lengths }, whole, own] = [
    runsOf(line),
    lengthsOfLines(line, flags),
    lengthsOf(line),
  ];
  const sums = new Float64Array(own.length);
  for (let code = 1; code < ends.length; code++) {
    const density = amounts[code]! / whole[code]!;
    for (let run = ends[code - 1]!; density > 0 && run < ends[code]!; run++) {
      for (let piece = starts[run]!, end = piece + lengths[run]!; piece < end; piece++)
        sums[piece]! += density;
    }
  }
  for (let piece = 0; piece < sums.length; piece++)
    sums[piece]! *= own[piece]! * (flags ? flags[piece]! : 1);
  return sums;
}

/** For each line's code, the share of its length that lies in the filter's areas and rectangle. */
export function sharesWithin(line: LineColumn | null, scope: Scope): Float64Array {
  const { filter, areaSets = [] } = scope;
  const shares = line ? lengthsOfLines(line, flagPieces(line, scope)) : new Float64Array(1);
  const whole = line && lengthsOfLines(line);
  for (let code = 1; whole && code < shares.length; code++) shares[code]! /= whole[code]!;
  // A jam with no line is in no area.
  shares[0] = Number(!filter.area && areaSets.some(({ id }) => filter.inArea?.includes(id)));
  return shares;
}

let setsSeen = 0;
const numberOf = remember<AreaSet, { number: number }>(() => ({ number: ++setsSeen }));

/** Tells one choice of areas from another, also when a set has been edited meanwhile. */
export const keyOfAreas = (ids: readonly string[], sets: readonly AreaSet[]) =>
  JSON.stringify([ids, sets.map((set) => numberOf(set).number)]);
