import { Button, Group, Stack, Text, TextInput } from '@mantine/core';
import type { DateRange } from '../../analysis/engine/filter.ts';
import { DAY } from '../../analysis/engine/time/calendar.ts';
import { daysName } from '../../analysis/engine/words.ts';
import { isHalfTyped, useDraft } from '../../ui/use-draft.ts';
import { useExploration } from '../../explore/exploration.ts';
import { DIMENSION_NAMES } from '../../explore/filter/dimension-names.ts';
import { Picker } from './picker.tsx';
import { useFilterActions, useFilterOn } from '../../explore/filter/use-filter.ts';

const PRESETS = [
  { label: 'Last day', length: 1 },
  { label: 'Last 7 days', length: 7 },
  { label: 'Last 30 days', length: 30 },
];

const daysEnding = (to: string, length: number): DateRange => ({
  from: new Date(Date.parse(to) - (length - 1) * DAY).toISOString().slice(0, 'yyyy-mm-dd'.length),
  to,
});

export function DatesPicker() {
  const { days } = useExploration().profile;
  const dates = useFilterOn('dates');
  const { change } = useFilterActions();
  const [draft, edit] = useDraft(dates ?? {}, (next) => {
    if (!isHalfTyped(next.from) && !isHalfTyped(next.to)) change({ dates: next });
  });
  const backwards = !!dates?.from && !!dates.to && dates.from > dates.to;

  const field = (end: keyof DateRange, label: string) => (
    <TextInput
      type="date"
      size="xs"
      label={label}
      max="9999-12-31"
      error={end === 'to' && backwards && 'This is before the start.'}
      value={draft[end] ?? ''}
      onChange={(event) => edit({ ...draft, [end]: event.currentTarget.value || undefined })}
    />
  );

  return (
    <Picker label={DIMENSION_NAMES.dates} active={!!dates}>
      <Stack gap="xs">
        <Group grow gap="xs" align="flex-start">
          {field('from', 'From')}
          {field('to', 'To')}
        </Group>
        {days && (
          <>
            <Group gap={6}>
              {PRESETS.map(({ label, length }) => (
                <Button
                  key={label}
                  size="compact-xs"
                  variant="light"
                  onClick={() => change({ dates: daysEnding(days.to, length) })}
                >
                  {label}
                </Button>
              ))}
            </Group>
            <Text size="xs" c="dimmed">
              This dataset covers {daysName(days.from, days.to)}.
            </Text>
          </>
        )}
      </Stack>
    </Picker>
  );
}
