import { Group, NumberInput, Stack, Switch, Text } from '@mantine/core';
import {
  DEFAULT_INCIDENT_RULE,
  LOOSEST_INCIDENT_RULE,
  type IncidentRule,
} from '../../analysis/engine/filter.ts';
import { useDraft } from '../../ui/use-draft.ts';
import { DIMENSION_NAMES } from '../../explore/filter/dimension-names.ts';
import { Picker } from './picker.tsx';
import { useFilterActions, useFilterOn } from '../../explore/filter/use-filter.ts';

export function IncidentsPicker() {
  const rule = useFilterOn('incidents');
  const { change } = useFilterActions();
  const [draft, edit] = useDraft(rule ?? DEFAULT_INCIDENT_RULE, (next) => {
    if (next.metres >= 1 && next.minutes >= 1) change({ incidents: next });
  });
  const field = (name: keyof IncidentRule, label: string) => (
    <NumberInput
      size="xs"
      label={label}
      min={1}
      max={LOOSEST_INCIDENT_RULE[name]}
      clampBehavior="strict"
      allowDecimal={false}
      disabled={!rule}
      value={draft[name] || ''}
      onChange={(value) => edit({ ...draft, [name]: Number(value) })}
    />
  );
  return (
    <Picker label={DIMENSION_NAMES.incidents} active={!!rule}>
      <Stack gap="xs">
        <Switch
          label="Count each crash once"
          checked={!!rule}
          onChange={() => change({ incidents: rule ? undefined : DEFAULT_INCIDENT_RULE })}
        />
        <Text size="xs" c="dimmed">
          Several drivers often report one crash. Reports this close together count as one incident.
          In a city, try a shorter distance.
        </Text>
        <Group grow gap="xs">
          {field('metres', 'Metres apart')}
          {field('minutes', 'Minutes apart')}
        </Group>
      </Stack>
    </Picker>
  );
}
