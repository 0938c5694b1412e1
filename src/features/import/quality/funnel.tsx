import { Text } from '@mantine/core';
import type { Summary, JamSummary, RecordCounts } from '../../../analysis/dataset/summary.ts';
import { JAM_FIELD_LIST } from '../../../feeds/fields/jam-fields.ts';
import { formatCount, formatList } from '../../../ui/format.ts';
import { Panel } from '../../../ui/panel.tsx';
import { ShareBars } from './share-bars.tsx';

function stepsOf({ read, rejected, merged, kept }: RecordCounts) {
  return [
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
}

export function Funnel({ records }: { records: Summary['records'] }) {
  const { read, typeCompleted } = records;
  return (
    <Panel
      title="From read to kept"
      description="Each alert is rejected, merged with an earlier sighting, or kept"
    >
      <ShareBars label="Records" shares={stepsOf(records)} whole={read} />
      {typeCompleted > 0 && (
        <Text size="xs" c="dimmed" mt="xs">
          {formatCount(typeCompleted, 'kept alert')} had no type, and got the type “other”.
        </Text>
      )}
    </Panel>
  );
}

export function JamFunnel({ jams }: { jams: JamSummary }) {
  const missing = JAM_FIELD_LIST.filter(({ name }) => name !== 'blocked' && !jams.filled[name]);
  return (
    <Panel
      title="Jams, from read to kept"
      description="A jam counts once in each snapshot that has it"
    >
      <ShareBars label="Jams" shares={stepsOf(jams)} whole={jams.read} />
      <Text size="xs" c="dimmed" mt="xs">
        The kept jams include {formatCount(jams.closures, 'record')} of closed roads.
        {jams.kept > 0 &&
          missing.length > 0 &&
          ` Empty in every jam: ${formatList(missing.map(({ label }) => label))}.`}
      </Text>
    </Panel>
  );
}
