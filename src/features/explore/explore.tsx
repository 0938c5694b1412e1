import { Paper, Stack } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useMemo, type ReactNode } from 'react';
import type { Verdict } from '../../ui/action.tsx';
import { EmptyState, ErrorState, LoadingState } from '../../ui/states.tsx';
import { answerOptions, ExplorationContext, type OpenTable, type Subject } from './exploration.ts';
import { FilterBar } from './filter/filter-bar.tsx';

interface ExploreProps {
  name: string;
  table: OpenTable;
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
  const { data: profile, error } = useQuery(
    answerOptions(table, 'profile', null, (explorer) => explorer.profile()),
  );
  const exploration = useMemo(
    () =>
      profile && {
        name,
        table,
        profile,
        subject,
        mayExport,
        usualZone: preferredZone ?? profile.defaultZone,
      },
    [name, table, profile, subject, mayExport, preferredZone],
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
      <Stack gap="sm">
        <FilterBar tools={tools} />
        {children}
      </Stack>
    </ExplorationContext>
  );
}
