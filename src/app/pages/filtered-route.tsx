import { Anchor } from '@mantine/core';
import { Link, Navigate, Outlet, useMatch } from '@tanstack/react-router';
import { useMemo, type ReactNode } from 'react';
import { mayHaveUnreadJams } from '../../analysis/import/summary.ts';
import { useCheck, useMe, type DatasetDetail } from '../../api/index.ts';
import { SavedViews } from '../../features/discussion/saved-views.tsx';
import { Explore } from '../../features/explore/explore.tsx';
import { describeFilter } from '../../features/explore/filter/chips.ts';
import { useFilter, useFilterActions } from '../../features/explore/filter/use-filter.ts';
import { formatCount } from '../../ui/format.ts';
import { LoadingState } from '../../ui/states.tsx';
import { useShownDataset } from './shown-dataset.ts';
import { hasOnlyJams } from './tab-links.tsx';

/** Holds the tabs that the filter applies to. */
export function FilteredRoute() {
  const { name, summary, dataset, table, reopen } = useShownDataset();
  const check = useCheck();
  const mayExport = useMemo(() => check('datasets.export'), [check]);
  const preferredZone = useMe().data?.preferences.timeZone ?? null;
  const isJams = useMatch({
    from: '/datasets/$datasetId/filtered/congestion',
    shouldThrow: false,
    select: () => true,
  });

  if (!isJams && hasOnlyJams(summary)) {
    return (
      <Navigate from="/datasets/$datasetId" to="/datasets/$datasetId/congestion" search replace />
    );
  }
  if (!table) return <LoadingState label="Opening the alerts…" />;
  return (
    <Explore
      key={table.id}
      {...{ name, table, mayExport, preferredZone }}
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

function ViewsOfFilter({ dataset }: { dataset: DatasetDetail }) {
  return (
    <SavedViews
      dataset={dataset}
      describeFilter={describeFilter}
      filter={useFilter()}
      onApply={useFilterActions().replaceWith}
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
      The pipeline rejected {formatCount(rejected, 'record')} and kept none.{' '}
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
