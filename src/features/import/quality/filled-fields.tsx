import { Text } from '@mantine/core';
import type { Summary } from '../../../analysis/dataset/summary.ts';
import { ALERT_FIELD_LIST } from '../../../feeds/fields/alert-fields.ts';
import { formatList } from '../../../ui/format.ts';
import { Panel } from '../../../ui/panel.tsx';
import { ShareBars } from './share-bars.tsx';

/** Sightings are the pipeline's own count. */
const SHOWN = ALERT_FIELD_LIST.filter(({ name }) => name !== 'sightings');

export function FilledFields({ filled, kept }: { filled: Summary['filled']; kept: number }) {
  const fields = SHOWN.map(({ name, label }) => ({ label, count: filled[name] ?? 0 }));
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
