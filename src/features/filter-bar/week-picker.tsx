import { Button, SimpleGrid, Stack, Text } from '@mantine/core';
import { hourName, weekdayName } from '../../analysis/engine/words.ts';
import { useExploration } from '../../explore/exploration.ts';
import { HOURS, WEEKDAYS } from '../../explore/week.ts';
import { DIMENSION_NAMES } from '../../explore/filter/dimension-names.ts';
import { Picker } from './picker.tsx';
import { choiceOf } from '../../explore/filter/selection.ts';
import { useFilter, useFilterActions, useFilterOn } from '../../explore/filter/use-filter.ts';

export function WeekPicker() {
  const { time } = useExploration().profile;
  const weekday = useFilterOn('weekday');
  const hour = useFilterOn('hour');
  const label = [time.dates && DIMENSION_NAMES.weekday, time.hours && DIMENSION_NAMES.hour];
  return (
    <Picker label={label.filter(Boolean).join(' / ')} active={!!(weekday ?? hour)}>
      <Stack gap="sm">
        {time.dates && (
          <Toggles
            dimension="weekday"
            values={WEEKDAYS}
            nameOf={weekdayName}
            letters={3}
            columns={7}
          />
        )}
        {time.hours && (
          <Toggles dimension="hour" values={HOURS} nameOf={hourName} letters={2} columns={6} />
        )}
      </Stack>
    </Picker>
  );
}

interface TogglesProps {
  dimension: 'weekday' | 'hour';
  values: number[];
  nameOf: (value: number) => string;
  /** How much of each name fits on its button. */
  letters: number;
  columns: number;
}

function Toggles({ dimension, values, nameOf, letters, columns }: TogglesProps) {
  const filter = useFilter();
  const { change } = useFilterActions();
  return (
    <div role="group" aria-label={DIMENSION_NAMES[dimension]}>
      <Text size="xs" c="dimmed" mb={4}>
        {DIMENSION_NAMES[dimension]}
      </Text>
      <SimpleGrid cols={columns} spacing={4} verticalSpacing={4}>
        {values.map((value) => {
          const { state, patch } = choiceOf(filter, dimension, value);
          return (
            <Button
              key={value}
              size="xs"
              px={0}
              variant={state === 'chosen' ? 'filled' : 'default'}
              aria-label={nameOf(value)}
              aria-pressed={state === 'chosen'}
              onClick={() => change(patch)}
            >
              {nameOf(value).slice(0, letters)}
            </Button>
          );
        })}
      </SimpleGrid>
    </div>
  );
}
