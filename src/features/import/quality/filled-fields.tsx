import { Text } from '@mantine/core';
import type { ImportSummary } from '../../../analysis/import/summary.ts';
import { FIELDS } from '../../../feeds/settings.ts';
import { formatList } from '../../../ui/format.ts';
import { Panel } from '../../../ui/panel.tsx';
import { FIELD_NAMES } from '../settings/words.ts';
import { ShareBars } from './share-bars.tsx';

/** Coordinates count as a position, and sightings are the pipeline's own count. */
const SHOWN = FIELDS.filter(
  (field) => field !== 'latitude' && field !== 'longitude' && field !== 'sightings',
);

export function FilledFields({ filled, kept }: { filled: ImportSummary['filled']; kept: number }) {
  const fields = SHOWN.map((field) => ({
    label: FIELD_NAMES[field],
    count: filled[field === 'user' ? 'reporter' : field],
  }));
  const present = fields.filter(({ count }) => count > 0);
  const absent = fields.filter(({ count }) => count === 0).map(({ label }) => label);
  return (
    <Panel title="How full each field is" description="Among the kept alerts">
      {kept > 0 && <ShareBars label="Fields" shares={present} whole={kept} />}
      {absent.length > 0 && (
        <Text size="xs" c="dimmed" mt="xs">
          {kept > 0 ? `Empty in every alert: ${formatList(absent)}.` : 'No alert was kept.'}
        </Text>
      )}
    </Panel>
  );
}
