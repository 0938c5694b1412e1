import { Anchor } from '@mantine/core';
import { Link, Navigate, Outlet, useSearch } from '@tanstack/react-router';
import { useMemo, useState, type ReactNode } from 'react';
import type { Search } from '../../analysis/engine/filter-url.ts';
import { mayHaveUnreadJams } from '../../analysis/dataset/summary.ts';
import { firstRecentDay } from '../../analysis/engine/stored/segment.ts';
import { useAreaSets, useCheck, useMe, type DatasetContents } from '../../api/index.ts';
import { SavedViews } from '../../features/discussion/saved-views.tsx';
import { useExploration, useScope } from '../../explore/exploration.ts';
import { Explore } from '../../features/filter-bar/explore.tsx';
import { describeFilter } from '../../explore/filter/chips.ts';
import { formatCount } from '../../ui/format.ts';
import { ErrorState, LoadingState } from '../../ui/states.tsx';
import { useShownDataset } from './shown-dataset.ts';
import { hasOnlyJams } from './tab-links.tsx';
import { useOpenView, useViewParams, useViewTab } from './view-url.ts';

/** Holds the tabs that the filter applies to. */
export function FilteredRoute() {
  const { name, summary, dataset, table, reopen } = useShownDataset();
  const check = useCheck();
  const mayExport = useMemo(() => check('datasets.export'), [check]);
  const preferredZone = useMe().data?.preferences.timeZone ?? null;
  const areaSets = useAreaSets(dataset?.id);
  const recent = useRecentDays();
  const tab = useViewTab();
  const comparesQueues = useSearch({
    strict: false,
    select: (search: Search) => search.measure === 'queue',
  });
  const isJams =
    tab === 'congestion' ||
    (tab === 'compare' && comparesQueues && Boolean(summary.jams)) ||
    hasOnlyJams(summary);

  if (hasOnlyJams(summary) && ['overview', 'map', 'alerts'].includes(tab)) {
    return (
      <Navigate from="/datasets/$datasetId" to="/datasets/$datasetId/congestion" search replace />
    );
  }
  if (recent) return <Navigate to="." search={recent} replace />;
  if (areaSets.error) {
    return (
      <ErrorState
        title="Could not load the areas"
        error={areaSets.error}
        onRetry={() => void areaSets.refetch()}
      />
    );
  }
  if (!table || !areaSets.data) return <LoadingState label="Opening the alerts…" />;
  return (
    <Explore
      {...{ name, table, mayExport, preferredZone }}
      areaSets={areaSets.data}
      subject={isJams ? 'jams' : 'alerts'}
      onReopen={reopen}
      tools={dataset && <ViewsOfFilter dataset={dataset} />}
      whyEmpty={
        isJams && mayHaveUnreadJams(summary) ? (
          <UnreadJams />
        ) : (
          <WhyEmpty rejected={(isJams ? summary.jams : summary.records)?.rejected ?? 0} />
        )
      }
    >
      <Outlet />
    </Explore>
  );
}

/** The dates that a long dataset opens on, where its address asks for nothing else. */
function useRecentDays(): Search | undefined {
  const { access, summary } = useShownDataset();
  const isBare = useSearch({
    strict: false,
    select: (search: Search) => Object.keys(search).length === 0,
  });
  const [hasOpened, setOpened] = useState(false);
  if (!isBare && !hasOpened) setOpened(true);
  const from = isBare && !hasOpened && firstRecentDay(access.segments, summary.outline?.days?.to);
  return from ? { from } : undefined;
}

function ViewsOfFilter({ dataset }: { dataset: DatasetContents }) {
  const { areaSets } = useExploration();
  const { filter, zone } = useScope();
  const tab = useViewTab();
  const params = useViewParams();
  const openView = useOpenView();
  return (
    <SavedViews
      dataset={dataset}
      describeFilter={(filter) => describeFilter(filter, areaSets)}
      shown={{ filter, zone, tab, params }}
      onApply={openView}
    />
  );
}

function UnreadJams() {
  return (
    <>
      Milepost 1.0 made this dataset, and kept only its alerts. To get its jams,{' '}
      <QualityLink>read its files again</QualityLink>.
    </>
  );
}

function WhyEmpty({ rejected }: { rejected: number }) {
  if (rejected === 0) return 'The files are valid, but contain none.';
  return (
    <>
      Milepost rejected {formatCount(rejected, 'record')} and kept none.{' '}
      <QualityLink>See why, and change the rule</QualityLink>.
    </>
  );
}

function QualityLink({ children }: { children: ReactNode }) {
  return (
    <Anchor
      inherit
      underline="always"
      renderRoot={(props) => (
        <Link {...props} from="/datasets/$datasetId" to="/datasets/$datasetId/quality" />
      )}
    >
      {children}
    </Anchor>
  );
}
