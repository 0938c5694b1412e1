import { NativeSelect, Text } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { keepPreviousData, skipToken, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { RejectedQuery } from '../../../analysis/dataset/browse-rejected.ts';
import type { Summary } from '../../../analysis/dataset/summary.ts';
import { REJECTS_KEPT } from '../../../analysis/engine/stored/stored-table.ts';
import { useCheck } from '../../../api/index.ts';
import type { OpenTable } from '../../../explore/exploration.ts';
import { ActionButton } from '../../../ui/action.tsx';
import { download } from '../../../ui/download.ts';
import { formatCount, formatNumber } from '../../../ui/format.ts';
import { Loaded } from '../../../ui/loaded.tsx';
import { notifyFailed } from '../../../ui/notify.tsx';
import { Pager } from '../../../ui/pager.tsx';
import { Panel } from '../../../ui/panel.tsx';
import { RejectedTable } from './rejected-table.tsx';

const TITLE = 'Rejected records';
const PAGE_SIZE = 10;

interface RejectedRecordsProps {
  name: string;
  summary: Summary;
  table: OpenTable | undefined;
  reopen: () => void;
}

const rejectedIn = ({ records, jams }: Summary) => records.rejected + (jams?.rejected ?? 0);

export function RejectedRecords(props: RejectedRecordsProps) {
  if (rejectedIn(props.summary) > 0) return <Browser {...props} />;
  return (
    <Panel title={TITLE}>
      <Text size="sm" c="dimmed">
        No record was rejected.
      </Text>
    </Panel>
  );
}

function Browser({ name, summary, table, reopen }: RejectedRecordsProps) {
  const check = useCheck();
  const [query, setQuery] = useState<RejectedQuery>({ offset: 0, limit: PAGE_SIZE });
  const { data, error } = useQuery({
    queryKey: ['rejected', table?.id, query],
    queryFn: table ? () => table.explorer.rejected(query) : skipToken,
    placeholderData: keepPreviousData,
    staleTime: 'static',
    gcTime: 0,
  });

  const exportAll = () =>
    table?.explorer
      .exportRejected()
      .then((csv) => download(csv, `${name} - rejected records`, 'csv'))
      .catch((error: unknown) => notifyFailed('Could not export the rejected records', error));

  const reasons = [...summary.rejectedByReason, ...(summary.jams?.rejectedByReason ?? [])].sort(
    (a, b) => b.count - a.count,
  );
  const actions = (
    <>
      <NativeSelect
        size="xs"
        maw={260}
        aria-label="Reason"
        data={[
          { value: '', label: 'Every reason' },
          ...reasons.map(({ reason, count }) => ({
            value: reason,
            label: `${reason} (${formatNumber(count)})`,
          })),
        ]}
        value={query.reason ?? ''}
        onChange={({ currentTarget }) =>
          setQuery({ ...query, offset: 0, reason: currentTarget.value || undefined })
        }
      />
      <ActionButton
        size="xs"
        variant="default"
        leftSection={<IconDownload size={14} aria-hidden />}
        verdict={check('datasets.export')}
        onClick={() => void exportAll()}
      >
        Export all as CSV
      </ActionButton>
    </>
  );

  const withText = check('reporters.view').state === 'allowed';
  return (
    <Panel title={TITLE} description={describe(rejectedIn(summary), withText)} actions={actions}>
      <Loaded query={{ data, error, refetch: reopen }} what="the rejected records">
        {({ records, total }) => (
          <>
            <RejectedTable records={records} withText={withText} />
            <Pager
              noun={['record']}
              pageSize={PAGE_SIZE}
              offset={query.offset}
              total={total}
              onChange={(offset) => setQuery({ ...query, offset })}
            />
          </>
        )}
      </Loaded>
    </Panel>
  );
}

function describe(rejected: number, withText: boolean): string {
  return [
    `${formatCount(rejected, 'record')}.`,
    rejected > REJECTS_KEPT &&
      `All are counted, but only the first ${formatNumber(REJECTS_KEPT)} are kept to browse and export.`,
    !withText && 'Their text is withheld, because it may name reporters.',
  ]
    .filter(Boolean)
    .join(' ');
}
