import { ActionIcon, Stack, Text, TextInput } from '@mantine/core';
import { IconBan } from '@tabler/icons-react';
import { useState } from 'react';
import { TEXT_DIMENSIONS } from '../../analysis/engine/filter.ts';
import type { OptionDimension } from '../../analysis/queries/index.ts';
import { formatNumber } from '../../ui/format.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { Swatch } from '../../ui/swatch.tsx';
import { typeColour } from '../../ui/type-colours.ts';
import { useAnswer, useExploration, useScope } from '../../explore/exploration.ts';
import { CheckList } from './check-list.tsx';
import { DIMENSION_NAMES } from '../../explore/filter/dimension-names.ts';
import { Picker } from './picker.tsx';
import { choiceOf, exclusionOf } from '../../explore/filter/selection.ts';
import { useFilterActions, useFilterOn } from '../../explore/filter/use-filter.ts';

export const VALUE_DIMENSIONS: OptionDimension[] = [...TEXT_DIMENSIONS, 'reporter'];

export function ValuePicker({ dimension }: { dimension: OptionDimension }) {
  const [chosen, excluded] = [useFilterOn(dimension), useFilterOn('except')?.[dimension]];
  return (
    <Picker label={DIMENSION_NAMES[dimension]} active={(chosen ?? excluded) !== undefined}>
      <Values dimension={dimension} />
    </Picker>
  );
}

function Values({ dimension }: { dimension: OptionDimension }) {
  const scope = useScope();
  const { change } = useFilterActions();
  const topic = useExploration().subject === 'jams' ? 'jamOptions' : 'options';
  const [search, setSearch] = useState('');
  const prompt = `Find a ${DIMENSION_NAMES[dimension].toLowerCase()}`;
  const found = useAnswer(topic, { ...scope, dimension, search }, (explorer, query) =>
    explorer[topic](query),
  );

  return (
    <Stack gap={6}>
      <TextInput
        size="xs"
        aria-label={prompt}
        placeholder={prompt}
        value={search}
        onChange={(event) => setSearch(event.currentTarget.value)}
      />
      <Loaded query={found} what="the values">
        {({ options, more }) => (
          <>
            <CheckList
              items={options.map(({ value, label, count }) => {
                const { state, patch } = choiceOf(scope.filter, dimension, value);
                const exclusion = exclusionOf(scope.filter, dimension, value);
                return {
                  key: value,
                  label: (
                    <>
                      {dimension === 'type' && <Swatch colour={typeColour(String(value))} />}
                      <bdi
                        style={{
                          textDecoration: exclusion.isExcluded ? 'line-through' : undefined,
                        }}
                      >
                        {label}
                      </bdi>
                    </>
                  ),
                  detail: formatNumber(count),
                  checked: state === 'chosen',
                  onToggle: () => change(patch),
                  action: (
                    <ActionIcon
                      size={24}
                      variant={exclusion.isExcluded ? 'light' : 'subtle'}
                      color={exclusion.isExcluded ? 'red' : 'gray'}
                      title="Exclude"
                      aria-label={`Exclude ${label}`}
                      aria-pressed={exclusion.isExcluded}
                      onClick={() => change(exclusion.patch)}
                    >
                      <IconBan size={13} aria-hidden />
                    </ActionIcon>
                  ),
                };
              })}
            />
            <Text size="xs" c="dimmed" role="status">
              {options.length === 0 && 'Nothing matches.'}
              {more > 0 && `${formatNumber(more)} more: type to narrow the list.`}
            </Text>
          </>
        )}
      </Loaded>
    </Stack>
  );
}
