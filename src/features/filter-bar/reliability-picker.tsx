import { RangeSlider, Text } from '@mantine/core';
import { useDraft } from '../../ui/use-draft.ts';
import { DIMENSION_NAMES } from '../../explore/filter/dimension-names.ts';
import { Picker } from './picker.tsx';
import { useFilterActions, useFilterOn } from '../../explore/filter/use-filter.ts';

const LOWEST = 0;
const HIGHEST = 10;
const MARKS = Array.from({ length: HIGHEST + 1 }, (_, value) => ({ value, label: value }));

export function ReliabilityPicker() {
  const reliability = useFilterOn('reliability');
  const { change } = useFilterActions();
  const [range, edit] = useDraft<[number, number]>(
    [reliability?.min ?? LOWEST, reliability?.max ?? HIGHEST],
    ([min, max]) =>
      // A thumb at its end sets no bound, which keeps any scores from outside the scale.
      change({
        reliability: { min: min > LOWEST ? min : undefined, max: max < HIGHEST ? max : undefined },
      }),
  );
  return (
    <Picker label={DIMENSION_NAMES.reliability} active={!!reliability}>
      <Text size="xs" c="dimmed" mb="sm">
        Waze scores each alert from 0 to 10.
      </Text>
      <RangeSlider
        mb="lg"
        min={LOWEST}
        max={HIGHEST}
        step={1}
        minRange={0}
        marks={MARKS}
        label={null}
        thumbFromLabel="Lowest reliability"
        thumbToLabel="Highest reliability"
        value={range}
        onChange={edit}
      />
    </Picker>
  );
}
