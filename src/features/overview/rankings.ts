import type { Ranking, Rest } from '../../analysis/queries/index.ts';
import { formatCount } from '../../ui/format.ts';

/** Says what a capped ranking folded together, if anything. */
export const restNote = ({ entries, alerts }: Rest, one: string, many?: string) =>
  entries > 0 &&
  `The rest: ${formatCount(entries, one, many)}, with ${formatCount(alerts, 'alert')}.`;

/** Says how many alerts a panel could not count, if any. */
export const missingNote = (count: number, field: string) =>
  count > 0 && `${formatCount(count, 'alert has', 'alerts have')} no ${field}.`;

/** Folds all but the first entries into the rest. Those that the filter selects stay. */
export function shortened<Entry>(
  { top, rest, missing }: Ranking<Entry>,
  length: number,
  isChosen: (entry: Entry) => boolean,
): Ranking<Entry> {
  const kept = top.filter((entry, rank) => rank < length || isChosen(entry));
  const folded = top.filter((entry) => !kept.includes(entry));
  const alerts = folded.reduce((sum, { count }) => sum + count, rest.alerts);
  return { top: kept, rest: { entries: rest.entries + folded.length, alerts }, missing };
}

export const notInSnapshotsNote = (count: number) =>
  count > 0 && `Rates leave out ${formatCount(count, 'alert')} from files that are not snapshots.`;
