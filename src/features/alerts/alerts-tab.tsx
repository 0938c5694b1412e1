import { Loader } from '@mantine/core';
import { useState } from 'react';
import type { AlertRow } from '../../analysis/queries/index.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { Pager } from '../../ui/pager.tsx';
import { Panel } from '../../ui/panel.tsx';
import { NoMatches } from '../../explore/no-matches.tsx';
import { AlertDetails } from '../../explore/alert/alert-details.tsx';
import { AlertRows } from './alert-rows.tsx';
import classes from './alerts.module.css';
import { ColumnPicker } from './column-picker.tsx';
import { useAlertsTable } from './use-alerts-table.tsx';

const PAGE_SIZE = 50;

export function AlertsTab() {
  const { table, query } = useAlertsTable(PAGE_SIZE);
  const [opened, setOpened] = useState<AlertRow | null>(null);
  const actions = (
    <>
      {query.isPlaceholderData && <Loader size="xs" className={classes.waiting} />}
      <ColumnPicker table={table} />
    </>
  );

  return (
    <Panel
      title="Alerts"
      description="Choose a heading to sort, or a row for its details."
      actions={actions}
    >
      <Loaded query={query} what="the alerts">
        {(page) =>
          page.matched === 0 ? (
            <NoMatches />
          ) : (
            <>
              <AlertRows
                table={table}
                offset={page.offset}
                busy={query.isPlaceholderData}
                onOpen={setOpened}
              />
              <Pager
                noun={['alert']}
                offset={table.state.pagination.pageIndex * PAGE_SIZE}
                total={page.matched}
                pageSize={PAGE_SIZE}
                onChange={(offset) => table.setPageIndex(offset / PAGE_SIZE)}
              />
            </>
          )
        }
      </Loaded>
      {opened && <AlertDetails alert={opened} onClose={() => setOpened(null)} />}
    </Panel>
  );
}
