import { usePrefetchQuery } from '@tanstack/react-query';
import type { Overview, Scope } from '../analysis/queries/index.ts';
import type { Questions } from '../workers/explorer.ts';
import { answerOptions, useAnswer, useExploration, useScope } from './exploration.ts';

/** Tallies, with the filter and zone that they were counted under. */
export type ScopedOverview = Overview & Scope;

async function askOverview(explorer: Questions, scope: Scope): Promise<ScopedOverview> {
  return { ...(await explorer.overview(scope)), ...scope };
}

export function useOverview() {
  return useAnswer('overview', useScope(), askOverview);
}

/** Asks during the render and not after it, so that the worker counts while the page draws. */
export function useOverviewAhead(): void {
  usePrefetchQuery(answerOptions(useExploration().table, 'overview', useScope(), askOverview));
}
