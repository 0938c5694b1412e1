import type { Rest } from '../../../analysis/query/index.ts';
import { formatCount } from '../../../ui/format.ts';

/** Says what a capped ranking folded together, if anything. */
export const restNote = ({ entries, alerts }: Rest, one: string, many?: string) =>
  entries > 0 &&
  `The rest: ${formatCount(entries, one, many)}, with ${formatCount(alerts, 'alert')}.`;

/** Says how many alerts a panel could not count, if any. */
export const lackingNote = (count: number, field: string) =>
  count > 0 && `${formatCount(count, 'alert has', 'alerts have')} no ${field}.`;
