import type { Overview, Scope } from '../../analysis/query/index.ts';
import { useAnswer, useScope } from './exploration.ts';

/** Tallies, with the filter and zone that they were counted under. */
export type ScopedOverview = Overview & Scope;

export function useOverview() {
  return useAnswer('overview', useScope(), async (explorer, scope): Promise<ScopedOverview> => ({
    ...(await explorer.overview(scope)),
    ...scope,
  }));
}
