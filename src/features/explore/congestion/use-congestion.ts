import type { Congestion, Scope } from '../../../analysis/query/index.ts';
import { useAnswer, useScope } from '../exploration.ts';

/** The figures, with the filter and zone that they were worked out under. */
export type ScopedCongestion = Congestion & Scope;

export function useCongestion() {
  return useAnswer(
    'congestion',
    useScope(),
    async (explorer, scope): Promise<ScopedCongestion> => ({
      ...(await explorer.congestion(scope)),
      ...scope,
    }),
  );
}
