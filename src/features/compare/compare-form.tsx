import { Group, NativeSelect, Paper, Select, TextInput } from '@mantine/core';
import { useState } from 'react';
import type { Period } from '../../analysis/queries/index.ts';
import { foldName } from '../../feeds/values/text.ts';
import { isHalfTyped, useDraft } from '../../ui/use-draft.ts';
import { useAnswer, useExploration, useScope } from '../../explore/exploration.ts';
import { DIMENSION_NAMES } from '../../explore/filter/dimension-names.ts';
import { controlIn, writePeriod, type Choices } from './comparison-url.ts';
import { MEASURE_NAMES, placeOf } from './words.ts';

export function CompareForm({ measures, measure, periods, control, choose }: Choices) {
  return (
    <Paper
      component="section"
      aria-label="Comparison"
      withBorder
      px="md"
      py="sm"
      className="screen-only"
    >
      <Group gap="xs" align="flex-end">
        <NativeSelect
          size="xs"
          label="Measure"
          data={measures.map((value) => ({ value, label: MEASURE_NAMES[value] }))}
          value={measure}
          onChange={({ currentTarget }) => choose({ measure: currentTarget.value })}
        />
        <PeriodFields
          name="Before"
          period={periods.before}
          onChange={(before) => choose({ before })}
        />
        <PeriodFields name="After" period={periods.after} onChange={(after) => choose({ after })} />
        <ControlSelect control={control} onChange={(chosen) => choose({ control: chosen })} />
      </Group>
    </Paper>
  );
}

interface PeriodFieldsProps {
  name: string;
  period: Period;
  onChange: (written: string) => void;
}

function PeriodFields({ name, period, onChange }: PeriodFieldsProps) {
  const [draft, edit] = useDraft(period, (next) => {
    if ([next.from, next.to].every((day) => day && !isHalfTyped(day))) onChange(writePeriod(next));
  });
  return (
    <Group gap={4} wrap="nowrap" ml={{ sm: 'xs' }}>
      {(['from', 'to'] as const).map((end) => (
        <TextInput
          key={end}
          type="date"
          size="xs"
          label={`${name}, ${end}`}
          max="9999-12-31"
          value={draft[end]}
          onChange={({ currentTarget }) => edit({ ...draft, [end]: currentTarget.value })}
        />
      ))}
    </Group>
  );
}

const MOST_AREAS = 50;

function ControlSelect({
  control,
  onChange,
}: {
  control: string;
  onChange: (control: string) => void;
}) {
  const { areaSets, subject } = useExploration();
  const { zone } = useScope();
  const [typed, setTyped] = useState('');
  const chosen = placeOf(controlIn(control) ?? {}, areaSets)?.name;
  const search = typed === chosen ? '' : typed;
  const { data = [] } = useAnswer('controls', search, (explorer) =>
    Promise.all(
      (['street', 'city'] as const).map(async (dimension) => {
        const query = { filter: {}, zone, dimension, search };
        const { options } = await explorer[subject === 'jams' ? 'jamOptions' : 'options'](query);
        const items = options.filter(({ value }) => value !== '');
        return {
          kind: dimension,
          items: items.map(({ value, label }) => ({ id: String(value), name: label })),
        };
      }),
    ),
  );
  const areas = areaSets
    .flatMap((set) => set.areas)
    .filter(({ name }) => foldName(name).includes(foldName(search)))
    .slice(0, MOST_AREAS);
  const groups = [{ kind: 'inArea' as const, items: areas }, ...data].map(({ kind, items }) => ({
    group: DIMENSION_NAMES[kind],
    items: items
      .map(({ id, name }) => ({ value: `${kind}:${id}`, label: name }))
      .filter(({ value }) => value !== control),
  }));

  return (
    <Select
      size="xs"
      ml={{ sm: 'xs' }}
      flex="1 1 12rem"
      maw={280}
      label="Control"
      placeholder="The rest of the dataset"
      searchable
      clearable
      clearButtonProps={{ 'aria-label': 'Use the rest of the dataset' }}
      nothingFoundMessage="Nothing matches."
      filter={({ options }) => options}
      data={[...(chosen ? [{ value: control, label: chosen }] : []), ...groups]}
      value={control || null}
      onSearchChange={setTyped}
      onChange={(value) => onChange(value ?? '')}
    />
  );
}
