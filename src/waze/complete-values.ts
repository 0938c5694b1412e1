import type { Collection } from '../collection/index.ts';
import { isMissing, type AlertRecord } from './alert-record.ts';

export const DEFAULT_TYPE = 'other';

/** An alert that is sure to have a type. */
export type Completed<T> = Omit<T, 'type'> & { readonly type: string };

/**
 * Gives the type `'other'` to each alert that has none.
 *
 * @example
 * completeValues(collect([{ user: 'ada' }])).all(); // [{ user: 'ada', type: 'other' }]
 */
export function completeValues<T extends AlertRecord>(
  alerts: Collection<T>,
): Collection<Completed<T>> {
  return alerts.map(
    (alert) => (isMissing(alert.type) ? { ...alert, type: DEFAULT_TYPE } : alert) as Completed<T>,
  );
}
