import { Anchor } from '@mantine/core';
import { Link, Outlet } from '@tanstack/react-router';
import { useMemo } from 'react';
import { useCheck, useMe, type DatasetDetail } from '../../api/index.ts';
import { Explore } from '../../features/explore/explore.tsx';
import { describeFilter } from '../../features/explore/filter/chips.ts';
import { useFilter, useFilterActions } from '../../features/explore/filter/use-filter.ts';
import { SavedViews } from '../../features/discussion/saved-views.tsx';
import { formatCount } from '../../ui/format.ts';
import { LoadingState } from '../../ui/states.tsx';
import { useShownDataset } from './shown-dataset.ts';

/** Holds the tabs that the filter applies to. */
export function FilteredRoute() {
  const { name, summary, dataset, table, reopen } = useShownDataset();
  const check = useCheck();
  const mayExport = useMemo(() => check('datasets.export'), [check]);
  const preferredZone = useMe().data?.preferences.timeZone ?? null;

  if (!table) return <LoadingState label="Opening the alerts…" />;
  return (
    <Explore
      key={table.id}
      {...{ name, table, mayExport, preferredZone }}
      onReopen={reopen}
      tools={dataset && <ViewsOfFilter dataset={dataset} />}
      whyEmpty={<WhyEmpty rejected={summary.records.rejected} />}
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

function WhyEmpty({ rejected }: { rejected: number }) {
  if (rejected === 0) return 'Its files were read whole, and held none.';
  return (
    <>
      The pipeline rejected {formatCount(rejected, 'record')} and kept none.{' '}
      <Anchor
        inherit
        underline="always"
        renderRoot={(props) => (
          <Link {...props} from="/datasets/$datasetId" to="/datasets/$datasetId/quality" />
        )}
      >
        See why, and change the rule
      </Anchor>
      .
    </>
  );
}
