import type { TextDimension } from '../../filter.ts';
import type { AlertTable } from '../../table/alert-table.ts';
import { numberColumn, pairsOf, textColumn, type CodedNumbers } from '../columns/coded.ts';
import { remember } from '../columns/remember.ts';
import { countOf, leaders, regroup, sumOf, tally, type Tally } from '../columns/tally.ts';
import type { Scope } from '../queries.ts';
import { select } from '../selection/select.ts';
import type { Overview, Ranking, ReliabilitySpread } from '../summaries.ts';

const MOST_PLACES = 15;
const MOST_TYPES = 12;
const MOST_SUBTYPES = 12;

interface RankOptions<Entry> {
  limit: number;
  /** How many rows the tally counted. */
  total: number;
  /** Whether a code has the field that is ranked. */
  has: (code: number) => boolean;
  /** The filter's values for that field, and how to read it from a code. */
  chosen: readonly string[] | undefined;
  text: (code: number) => string;
  describe: (code: number, count: number) => Entry;
}

function rank<Entry>(counts: Tally, options: RankOptions<Entry>): Ranking<Entry> {
  const { limit, total, has, chosen = [], text, describe } = options;
  const { top, rest } = leaders(counts, limit, has);
  const missing = total - sumOf(top) - rest.alerts;

  const shown = new Set(top.map(({ code }) => code));
  const isHiddenChoice = (code: number) =>
    has(code) && !shown.has(code) && chosen.includes(text(code));
  const extra = chosen.length > 0 ? leaders(counts, limit, isHiddenChoice).top : [];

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
    chosen: scope.filter[name],
    text: column.text,
    describe: (code) => ({ text: column.text(code) }),
  });
}

export function rankStreets(table: AlertTable, scope: Scope): Overview['streets'] {
  const rows = select(table, scope, 'street');
  const streets = textColumn(table, 'street');
  const cities = textColumn(table, 'city');
  const places = pairsOf(streets, cities);
  const street = (code: number) => streets.text(places.first(code));
  return rank(tally(rows, places), {
    limit: MOST_PLACES,
    total: rows.length,
    has: (code) => places.first(code) !== 0,
    chosen: scope.filter.street,
    text: street,
    describe: (code) => ({ street: street(code), city: cities.text(places.second(code)) }),
  });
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
      chosen: scope.filter.subtype,
      text: subtype,
      describe: (code) => ({ subtype: subtype(code) }),
    });

  return rank(regroup(byKind, kinds.first), {
    limit: MOST_TYPES,
    total: rows.length,
    has: (code) => code !== 0,
    chosen: scope.filter.type,
    text: types.text,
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
