import { Select, Text } from '@mantine/core';
import { IconClock } from '@tabler/icons-react';
import { zoneOptions } from '../../ui/zones.ts';
import { useExploration, useScope } from '../../explore/exploration.ts';
import { Picker } from './picker.tsx';
import { useFilterActions } from '../../explore/filter/use-filter.ts';

export function ZonePicker() {
  const { zone } = useScope();
  return (
    <Picker label={`${zone} time`} active={false} icon={<IconClock size={14} aria-hidden />}>
      <ZoneSelect zone={zone} />
    </Picker>
  );
}

function ZoneSelect({ zone }: { zone: string }) {
  const { profile } = useExploration();
  const { setZone } = useFilterActions();
  return (
    <>
      <Select
        size="xs"
        label="Time zone"
        searchable
        allowDeselect={false}
        nothingFoundMessage="No such zone"
        comboboxProps={{ withinPortal: false }}
        data={zoneOptions(zone, profile.defaultZone)}
        value={zone}
        onFocus={(event) => event.currentTarget.select()}
        onChange={(chosen) => chosen && setZone(chosen)}
      />
      <Text size="xs" c="dimmed" mt={6}>
        The alerts are in {profile.defaultZone}.
      </Text>
    </>
  );
}
