import { Text } from '@mantine/core';
import type { ImportSummary } from '../../../analysis/import/summary.ts';
import { formatCount } from '../../../ui/format.ts';
import { Panel } from '../../../ui/panel.tsx';
import { ShareBars } from './share-bars.tsx';

export function Funnel({ records }: { records: ImportSummary['records'] }) {
  const { read, rejected, merged, kept, typeCompleted } = records;
  const steps = [
    { label: 'Read', count: read, colour: 'var(--mantine-color-gray-6)' },
    {
      label: 'Rejected',
      count: rejected,
      start: kept + merged,
      colour: 'var(--mantine-color-red-6)',
    },
    { label: 'Merged', count: merged, start: kept, colour: 'var(--mantine-color-yellow-6)' },
    { label: 'Kept', count: kept },
  ];
  return (
    <Panel
      title="From read to kept"
      description="Each record is rejected, merged with an earlier sighting, or kept"
    >
      <ShareBars label="Records" shares={steps} whole={read} />
      {typeCompleted > 0 && (
        <Text size="xs" c="dimmed" mt="xs">
          {formatCount(typeCompleted, 'kept alert')} had no type, and got the type “other”.
        </Text>
      )}
    </Panel>
  );
}
