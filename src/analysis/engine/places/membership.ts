import { sequence } from '../../../arrays/typed-arrays.ts';
import { metresBetween, NUMBERS_IN_PIECE } from '../../../feeds/values/line.ts';
import { WORLD, type Filter } from '../filter.ts';
import { blankColumn, flagCodes } from '../columns/coded.ts';
import { remember } from '../columns/remember.ts';
import { withinBounds } from '../columns/narrow.ts';
import type { Scope } from '../scope.ts';
import type { AlertTable } from '../table/alert-table.ts';
import type { LineColumn } from '../table/line-column.ts';
import type { AreaSet } from '../areas.ts';
import { locate, type Membership } from './locate.ts';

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

/** A piece of no length still places a jam that has no other. */
const lengthOfPiece = (points: Float64Array, piece: number) =>
  metresBetween(
    points[4 * piece]!,
    points[4 * piece + 1]!,
    points[4 * piece + 2]!,
    points[4 * piece + 3]!,
  ) || 1e-9;

/** For each piece, its length once that has been needed, and until then 0. */
const lengthsOf = remember(
  ({ points }: LineColumn) => new Float64Array(points.length / NUMBERS_IN_PIECE),
);

/** Hears of each piece of a line, with its share of the line's length. */
export function forEachPiece(
  line: LineColumn,
  code: number,
  visit: (piece: number, share: number) => void,
) {
  const { pieces, ends, points } = line;
  const lengths = lengthsOf(line);
  let whole = 0;
  for (let at = ends[code - 1]!; at < ends[code]!; at++)
    whole += lengths[pieces[at]!] ||= lengthOfPiece(points, pieces[at]!);
  for (let at = ends[code - 1]!; at < ends[code]!; at++)
    visit(pieces[at]!, lengths[pieces[at]!]! / whole);
}

/** For each line's code, the share of its length that lies in the filter's areas and rectangle. */
export function sharesWithin(line: LineColumn | null, scope: Scope): Float64Array {
  const { filter, areaSets = [] } = scope;
  const shares = new Float64Array(line?.ends.length ?? 1);
  // A jam with no line is in no area.
  shares[0] = Number(!filter.area && areaSets.some(({ id }) => filter.inArea?.includes(id)));
  if (!line) return shares;
  const { pieces, ends } = line;
  const flags = flagPieces(line, scope);
  for (let code = 1; code < shares.length; code++) {
    let inside = 0;
    for (let at = ends[code - 1]!; at < ends[code]!; at++) inside += flags[pieces[at]!]!;
    if (inside === ends[code]! - ends[code - 1]!) shares[code] = 1;
    else if (inside > 0)
      forEachPiece(line, code, (piece, share) => (shares[code]! += flags[piece]! * share));
  }
  return shares;
}

let setsSeen = 0;
const numberOf = remember<AreaSet, { number: number }>(() => ({ number: ++setsSeen }));

/** Tells one choice of areas from another, also when a set has been edited meanwhile. */
export const keyOfAreas = (ids: readonly string[], sets: readonly AreaSet[]) =>
  JSON.stringify([ids, sets.map((set) => numberOf(set).number)]);
