import { keepPreviousData, skipToken, useQuery } from '@tanstack/react-query';
import { useSearch } from '@tanstack/react-router';
import { createContext, use, useMemo } from 'react';
import type { Profile, Scope } from '../analysis/queries/index.ts';
import type { StoredAreaSet } from '../api/index.ts';
import type { RecordKind } from '../feeds/fields/record-kinds.ts';
import type { Verdict } from '../ui/action.tsx';
import type { Explorer, Questions } from '../workers/explorer.ts';
import { zoneFromSearch } from '../analysis/engine/filter-url.ts';
import { useFilter } from './filter/use-filter.ts';

/** An open table. Its id keeps its answers apart from those of any other in the query cache. */
export interface OpenTable {
  id: string;
  explorer: Explorer;
}

/** What the tab on show counts. */
export type Subject = RecordKind;

/** What stays the same while one subject of a dataset is explored. */
export interface Exploration {
  name: string;
  table: OpenTable;
  profile: Profile;
  areaSets: StoredAreaSet[];
  subject: Subject;
  /** The zone to use when the URL names none. */
  usualZone: string;
  mayExport: Verdict;
}

export const ExplorationContext = createContext<Exploration | null>(null);

export function useExploration(): Exploration {
  const exploration = use(ExplorationContext);
  if (!exploration) throw new Error('This component must be inside <Explore>.');
  return exploration;
}

export function useScope(): Scope {
  const { usualZone } = useExploration();
  const filter = useFilter();
  const zone = useZoneInUrl() ?? usualZone;
  return useMemo(() => ({ filter, zone }), [filter, zone]);
}

/** What a screen outside `Explore` shows of the open dataset. Each is `undefined` until it is known. */
export function useFactsOf(table: OpenTable | undefined, preferredZone: string | null | undefined) {
  const { data, isError } = useQuery({
    queryKey: ['explore', table?.id, 'facts'],
    queryFn: table
      ? async () => ({
          profile: await table.explorer.wholeProfile(),
          filled: await table.explorer.filled(),
        })
      : skipToken,
    placeholderData: keepPreviousData,
    structuralSharing: false,
    staleTime: 'static',
    gcTime: 0,
  });
  return {
    ...data,
    zone: useZoneInUrl() ?? preferredZone ?? (isError ? 'UTC' : data?.profile.defaultZone),
  };
}

function useZoneInUrl() {
  return useSearch({ strict: false, select: (search) => zoneFromSearch(search) });
}

/** Asks the worker a question. The last answer stays on show until the next one comes. */
export function useAnswer<Question, Answer>(
  topic: string,
  question: Question,
  ask: (explorer: Questions, question: Question) => Promise<Answer>,
) {
  const { table } = useExploration();
  return useQuery({
    ...answerOptions(table, topic, question, ask),
    placeholderData: keepPreviousData,
  });
}

export function answerOptions<Question, Answer>(
  { id, explorer }: OpenTable,
  topic: string,
  question: Question,
  ask: (explorer: Questions, question: Question) => Promise<Answer>,
) {
  return {
    queryKey: ['explore', id, topic, question],
    queryFn: ({ signal }: { signal: AbortSignal }) => ask(explorer.until(signal), question),
    // A table never changes, and asking again is cheaper than remembering.
    staleTime: 'static',
    gcTime: 0,
    structuralSharing: false,
  } as const;
}
