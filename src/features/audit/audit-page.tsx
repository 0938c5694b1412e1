import { Paper } from '@mantine/core';
import { IconHistory } from '@tabler/icons-react';
import { useAuditLog, useOwnZone } from '../../api/index.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { Page } from '../../ui/page.tsx';
import { Pager } from '../../ui/pager.tsx';
import { EmptyState } from '../../ui/states.tsx';
import { useUrlParams } from '../../ui/use-url-params.ts';
import { AuditEntries } from './audit-entries.tsx';
import { AuditFilters } from './audit-filters.tsx';
import { auditQuery, type AuditParam } from './audit-query.ts';

export function AuditPage() {
  const params = useUrlParams<AuditParam>();
  const zone = useOwnZone();
  const log = useAuditLog(auditQuery(params.get, zone));

  return (
    <Page
      title="Audit log"
      description={`This lists changes, sign-ins and refused requests, newest first, in ${zone} time.`}
    >
      <AuditFilters />
      <Loaded query={log} what="the audit log">
        {({ entries, total, page, pageSize }) => (
          <div>
            <Paper withBorder>
              {entries.length > 0 ? (
                <AuditEntries entries={entries} />
              ) : (
                <EmptyState title="No entry matches" icon={IconHistory} />
              )}
            </Paper>
            <Pager
              noun={['entry', 'entries']}
              total={total}
              offset={(page - 1) * pageSize}
              pageSize={pageSize}
              onChange={(offset) => params.set({ page: String(offset / pageSize + 1) })}
            />
          </div>
        )}
      </Loaded>
    </Page>
  );
}
