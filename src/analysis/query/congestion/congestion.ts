import type { JamTable } from '../../table/tables.ts';
import { pairsOf, textColumn, type CodedNumbers, type Rows } from '../columns/coded.ts';
import { isPresent } from '../columns/tally.ts';
import type { Scope } from '../queries.ts';
import { without } from '../selection/select.ts';
import { findBottlenecks } from './bottlenecks.ts';
import {
  countJams,
  selectJams,
  type JamData,
  type JamSelection,
  type Slice,
} from './jam-selection.ts';
import { queuePatterns, type Queue } from './patterns.ts';
import { rankJams } from './rank-jams.ts';
import type { Bottleneck, Congestion, Place, RankedStreet } from './results.ts';

const MOST_RANKED = 30;

export function congestion(data: JamData, scope: Scope): Congestion {
  const { jams, snapshots } = data;
  const selection = selectJams(data, scope);
  const closures = selectJams(data, scope, 'closures');
  const { slices, hours } = selection;
  const queues = measureQueues(selectJams(data, without(scope, 'weekday', 'hour')));
  const chosen = new Set(slices.map(({ snapshot }) => snapshot));
  const { km, kmHours } = totalsOf(
    selection,
    queues.filter(({ snapshot }) => chosen.has(snapshot)),
  );
  return {
    matched: countJams(slices),
    untimed: countJams(slices.filter(({ snapshot }) => snapshot < 0)),
    km,
    kmHours,
    observedHours: hours,
    averageQueueKm: hours ? kmHours! / hours : null,
    patterns: hours === null ? null : queuePatterns(snapshots!, queues, scope.zone),
    streets: rankStreets(jams, selectJams(data, without(scope, 'street')), MOST_RANKED),
    bottlenecks: rankBottlenecks(jams, selection, MOST_RANKED),
    closures: {
      matched: countJams(closures.slices),
      streets: rankStreets(jams, closures, MOST_RANKED),
    },
  };
}

export function totalsOf(
  { hours }: JamSelection,
  queues: Queue[],
): Pick<Congestion, 'km' | 'kmHours'> {
  return {
    km: queues.reduce((sum, { km }) => sum + km, 0),
    kmHours: hours === null ? null : queues.reduce((sum, { km, weight }) => sum + km * weight, 0),
  };
}

export function measureQueues({ rows, metres, slices }: JamSelection): Queue[] {
  return slices.map((slice) => ({ ...slice, km: sumOfSlice(rows, slice, metres) / 1000 }));
}

function sumOfSlice(rows: Rows, { start, end }: Slice, { codes, values }: CodedNumbers): number {
  let sum = 0;
  for (let index = start; index < end; index++) sum += values[codes[rows[index]!]!]!;
  return sum;
}

/** Each row's street with its city, since many cities have a Main Street. */
export function placesOf(jams: JamTable) {
  const [streets, cities] = [textColumn(jams, 'street'), textColumn(jams, 'city')];
  const pairs = pairsOf(streets, cities);
  const describe = (code: number): Place => ({
    street: streets.text(pairs.first(code)) || null,
    city: cities.text(pairs.second(code)) || null,
  });
  return { pairs, describe };
}

export function rankStreets(
  jams: JamTable,
  selection: JamSelection,
  limit: number,
): RankedStreet[] {
  const { pairs, describe } = placesOf(jams);
  const isEligible = (code: number) => isPresent(pairs.first(code));
  return rankJams(jams, selection, pairs, { limit, isEligible }).map(({ group, ...figures }) => ({
    ...describe(group),
    ...figures,
  }));
}

export function rankBottlenecks(
  jams: JamTable,
  selection: JamSelection,
  limit: number,
): Bottleneck[] {
  if (!jams.line) return [];
  const { pairs, describe } = placesOf(jams);
  const bottlenecks = findBottlenecks(jams.line);
  return rankJams(jams, selection, bottlenecks, { limit, isEligible: isPresent }).map(
    ({ group, ...figures }) => {
      const { row, ...head } = bottlenecks.heads[group - 1]!;
      return { ...describe(pairs.codes[row]!), ...head, ...figures };
    },
  );
}
