import { isOfCrashes, type TextDimension } from '../engine/filter.ts';
import type { Scope } from '../engine/scope.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import { numberColumn, pairsOf, textColumn, type CodedNumbers } from '../engine/columns/coded.ts';
import { remember } from '../engine/remember.ts';
import { countOf, leaders, regroup, sumOf, tally, type Tally } from '../engine/columns/tally.ts';
import { roadsOfAlerts } from '../engine/places/roads.ts';
import { select } from '../engine/selection/select.ts';
import type { Overview, Ranking, ReliabilitySpread } from './results.ts';

const MOST_PLACES = 15;
const MOST_TYPES = 12;
const MOST_SUBTYPES = 12;

interface RankOptions<Entry> {
  limit: number;
  /** How many rows the tally counted. */
  total: number;
  /** Whether a code has the field that is ranked. */
  has: (code: number) => boolean;
  /** Whether the filter holds a code's value. */
  isChosen: (code: number) => boolean;
  describe: (code: number, count: number) => Entry;
}

function rank<Entry>(counts: Tally, options: RankOptions<Entry>): Ranking<Entry> {
  const { limit, total, has, isChosen, describe } = options;
  const { top, rest } = leaders(counts, limit, has);
  const missing = total - sumOf(top) - rest.alerts;

  const shown = new Set(top.map(({ code }) => code));
  const isHiddenChoice = (code: number) => has(code) && !shown.has(code) && isChosen(code);
  const extra = leaders(counts, limit, isHiddenChoice).top;

  return {
    top: [...top, ...extra].map(({ code, count }) => ({ ...describe(code, count), count })),
    rest: { entries: rest.entries - extra.length, alerts: rest.alerts - sumOf(extra) },
    missing,
  };
}

export function rankTexts(
  table: AlertTable,
  scope: Scope,
  name: TextDimension,
): Ranking<{ text: string }> {
  const rows = select(table, scope, name);
  const column = textColumn(table, name);
  return rank(tally(rows, column), {
    limit: MOST_PLACES,
    total: rows.length,
    has: (code) => code !== 0,
    isChosen: (code) => scope.filter[name]?.includes(column.text(code)) ?? false,
    describe: (code) => ({ text: column.text(code) }),
  });
}

export function rankRoads(
  table: AlertTable,
  chosen: Scope,
  limit = MOST_PLACES,
): Overview['roads'] {
  const { filter } = chosen;
  const rows = select(table, { ...chosen, withoutNotices: isOfCrashes(filter) }, 'road');
  const roads = roadsOfAlerts(table);
  const byPlace = tally(rows, roads.places);
  const roadOf = (place: number) => roads.roadOfPlace[place]!;
  const isChosen = new Set(filter.road?.flatMap(roads.find));
  const placesOn = (road: number) =>
    leaders(byPlace, Infinity, (place) => roadOf(place) === road).top.map(({ code }) => code);
  return {
    ...rank(regroup(byPlace, roadOf), {
      limit,
      total: rows.length,
      has: roads.isNamed,
      isChosen: (road) => isChosen.has(road),
      describe: (road) => roads.describe(road, placesOn(road), filter.road),
    }),
    repeatedNotices: select(table, chosen, 'road').length - rows.length,
  };
}

export function rankTypes(table: AlertTable, scope: Scope): Overview['types'] {
  const rows = select(table, scope, 'type', 'subtype');
  const types = textColumn(table, 'type');
  const subtypes = textColumn(table, 'subtype');
  const kinds = pairsOf(types, subtypes);
  const byKind = tally(rows, kinds);
  const subtype = (code: number) => subtypes.text(kinds.second(code));

  const rankSubtypes = (type: number, total: number) =>
    rank(byKind, {
      limit: MOST_SUBTYPES,
      total,
      has: (code) => kinds.first(code) === type && kinds.second(code) !== 0,
      isChosen: (code) => scope.filter.subtype?.includes(subtype(code)) ?? false,
      describe: (code) => ({ subtype: subtype(code) }),
    });

  return rank(regroup(byKind, kinds.first), {
    limit: MOST_TYPES,
    total: rows.length,
    has: (code) => code !== 0,
    isChosen: (code) => scope.filter.type?.includes(types.text(code)) ?? false,
    describe: (code, count) => ({ type: types.text(code), subtypes: rankSubtypes(code, count) }),
  });
}

const HIGHEST_SCORE = 10;
const BELOW = -1;
const ABOVE = HIGHEST_SCORE + 1;

/** A score's bucket is its whole part, so 7.5 counts under 7. */
function bucketOf(score: number): number {
  if (score < 0) return BELOW;
  return score > HIGHEST_SCORE ? ABOVE : Math.floor(score);
}

function labelOfBucket(bucket: number): string {
  if (bucket === BELOW) return 'Below 0';
  return bucket === ABOVE ? `Above ${HIGHEST_SCORE}` : String(bucket);
}

/** The ends come from the dataset's own scores, so that they select a bucket and nothing else. */
const rangesOf = remember(({ values }: CodedNumbers) => {
  const ranges = new Map<number, { min: number; max: number }>();
  for (let score = 0; score <= HIGHEST_SCORE; score++)
    ranges.set(score, { min: score, max: score });
  for (const score of values.subarray(1)) {
    const { min = score, max = score } = ranges.get(bucketOf(score)) ?? {};
    ranges.set(bucketOf(score), { min: Math.min(min, score), max: Math.max(max, score) });
  }
  return [...ranges].sort(([a], [b]) => a - b);
});

export function spreadReliability(table: AlertTable, scope: Scope): ReliabilitySpread {
  const scores = numberColumn(table, 'reliability');
  const byScore = tally(select(table, scope, 'reliability'), scores);

  const counts = new Map<number, number>();
  byScore.codes.forEach((code, index) => {
    const bucket = bucketOf(scores.values[code]!);
    counts.set(bucket, (counts.get(bucket) ?? 0) + byScore.counts[index]!);
  });

  return {
    buckets: rangesOf(scores).map(([bucket, range]) => ({
      label: labelOfBucket(bucket),
      ...range,
      count: counts.get(bucket) ?? 0,
    })),
    missing: countOf(byScore, 0),
  };
}
