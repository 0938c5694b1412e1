import type { AlertTable } from '../../table/alert-table.ts';
import { numberColumn, type CodedNumbers } from '../columns/coded.ts';
import { remember } from '../columns/remember.ts';
import { countOf, tally } from '../columns/tally.ts';
import type { Scope } from '../queries.ts';
import { select } from '../selection/select.ts';
import type { ReliabilitySpread } from '../summaries.ts';

const HIGHEST = 10;
const BELOW = -1;
const ABOVE = HIGHEST + 1;

/** A score's bucket is its whole part, so 7.5 counts under 7. */
function bucketOf(score: number): number {
  if (score < 0) return BELOW;
  return score > HIGHEST ? ABOVE : Math.floor(score);
}

function labelOf(bucket: number): string {
  if (bucket === BELOW) return 'Below 0';
  return bucket === ABOVE ? `Above ${HIGHEST}` : String(bucket);
}

/** The ends come from the dataset's own scores, so that they select a bucket and nothing else. */
const rangesOf = remember(({ values }: CodedNumbers) => {
  const ranges = new Map<number, { min: number; max: number }>();
  for (let score = 0; score <= HIGHEST; score++) ranges.set(score, { min: score, max: score });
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
      label: labelOf(bucket),
      ...range,
      count: counts.get(bucket) ?? 0,
    })),
    missing: countOf(byScore, 0),
  };
}
