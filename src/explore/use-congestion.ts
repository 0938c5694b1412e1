import { usePrefetchQuery } from '@tanstack/react-query';
import type { Congestion, Scope } from '../analysis/queries/index.ts';
import type { Questions } from '../workers/explorer.ts';
import { answerOptions, useAnswer, useExploration, useScope } from './exploration.ts';

/** The figures, with the filter and zone that they were worked out under. */
export type ScopedCongestion = Congestion & Scope;

async function askCongestion(explorer: Questions, scope: Scope): Promise<ScopedCongestion> {
  return { ...(await explorer.congestion(scope)), ...scope };
}

export function useCongestion() {
  const scope = useScope();
  // Asking during the render puts the figures before the map's roads in the worker's queue.
  usePrefetchQuery(answerOptions(useExploration().table, 'congestion', scope, askCongestion));
  return useAnswer('congestion', scope, askCongestion);
}
