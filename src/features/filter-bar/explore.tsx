import { Paper, Stack } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useMemo, useState, type ReactNode } from 'react';
import type { StoredAreaSet } from '../../api/index.ts';
import type { Verdict } from '../../ui/action.tsx';
import { EmptyState, ErrorState, LoadingState } from '../../ui/states.tsx';
import {
  answerOptions,
  ExplorationContext,
  type OpenTable,
  type Subject,
} from '../../explore/exploration.ts';
import { FilterBar } from './filter-bar.tsx';
import { ZoneInUrl } from '../../explore/zone-in-url.tsx';
import { SlowWorkBar } from './slow-work.tsx';

interface ExploreProps {
  name: string;
  table: OpenTable;
  areaSets: StoredAreaSet[];
  subject: Subject;
  onReopen: () => void;
  preferredZone: string | null;
  mayExport: Verdict;
  /** Further controls for the filter bar. */
  tools?: ReactNode;
  /** Says why, when the dataset has none of the subject. */
  whyEmpty: ReactNode;
  children: ReactNode;
}

/** The filter bar, over whichever view of the table it filters. */
export function Explore(props: ExploreProps) {
  const { name, table, subject, onReopen, preferredZone, mayExport, tools, whyEmpty, children } =
    props;
  const { opened, error } = useOpened(table, props.areaSets);
  const exploration = useMemo(
    () =>
      opened && {
        ...opened,
        name,
        subject,
        mayExport,
        usualZone: preferredZone ?? opened.profile.defaultZone,
      },
    [name, opened, subject, mayExport, preferredZone],
  );

  if (error)
    return <ErrorState title="Could not open the alerts" error={error} onRetry={onReopen} />;
  if (!exploration) return <LoadingState label="Opening the alerts…" />;
  if (exploration.profile[subject === 'jams' ? 'jams' : 'total'] === 0) {
    return (
      <Paper withBorder>
        <EmptyState title={`This dataset has no ${subject}`}>{whyEmpty}</EmptyState>
      </Paper>
    );
  }
  return (
    <ExplorationContext value={exploration}>
      {exploration.profile.time.instants && <ZoneInUrl zone={exploration.usualZone} />}
      <Stack gap="sm">
        <FilterBar tools={tools} />
        {children}
      </Stack>
      <SlowWorkBar />
    </ExplorationContext>
  );
}

/**
 * Answers depend on the areas too, so none is asked for until the worker has the present ones. A
 * long dataset shows its last days first, and is asked everything again once it has them all.
 */
function useOpened(table: OpenTable, areaSets: StoredAreaSet[]) {
  const [isPreviewed, setPreviewed] = useState(false);
  const versions = areaSets.map(({ id, version }) => `${id}.${version}`).join();
  const { data: opened, error } = useQuery({
    ...answerOptions(table, 'profile', [versions, isPreviewed], async (explorer) => {
      const [, profile] = await Promise.all([
        explorer.setAreaSets(areaSets),
        isPreviewed ? explorer.wholeProfile() : explorer.profile(),
      ]);
      return {
        profile,
        areaSets,
        table: { ...table, id: `${table.id} ${versions} ${profile.isPartial ?? false}` },
      };
    }),
    placeholderData: keepPreviousData,
  });
  if (opened?.profile.isPartial && !isPreviewed) setPreviewed(true);
  return { opened, error };
}
