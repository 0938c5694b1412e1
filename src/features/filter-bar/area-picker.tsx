import { Stack, Text, TextInput } from '@mantine/core';
import { useState } from 'react';
import { foldName } from '../../feeds/values/text.ts';
import { formatNumber } from '../../ui/format.ts';
import { useExploration } from '../../explore/exploration.ts';
import { CheckList } from './check-list.tsx';
import { areaName } from '../../explore/filter/chips.ts';
import { DIMENSION_NAMES } from '../../explore/filter/dimension-names.ts';
import { Picker } from './picker.tsx';
import { choiceOf } from '../../explore/filter/selection.ts';
import { useFilterActions, useFilterOn } from '../../explore/filter/use-filter.ts';

const MOST_LISTED = 100;

export function AreaPicker() {
  const inArea = useFilterOn('inArea');
  return (
    <Picker label={DIMENSION_NAMES.inArea} active={!!inArea}>
      <Areas inArea={inArea} />
    </Picker>
  );
}

function Areas({ inArea }: { inArea: string[] | undefined }) {
  const { areaSets } = useExploration();
  const { change } = useFilterActions();
  const [search, setSearch] = useState('');
  const found = areaSets
    .flatMap((set) => [
      ...set.areas
        .map(({ id, name }) => ({ id, name, set }))
        .sort((a, b) => a.name.localeCompare(b.name)),
      { id: set.id, name: areaName(set.id, areaSets), set },
    ])
    .filter(({ name }) => foldName(name).includes(foldName(search)));
  return (
    <Stack gap={6}>
      <TextInput
        size="xs"
        aria-label="Find an area"
        placeholder="Find an area"
        value={search}
        onChange={(event) => setSearch(event.currentTarget.value)}
      />
      <CheckList
        items={found.slice(0, MOST_LISTED).map(({ id, name, set }) => {
          const { state, patch } = choiceOf({ inArea }, 'inArea', id);
          return {
            key: id,
            label: <bdi>{name}</bdi>,
            detail: areaSets.length > 1 && id !== set.id ? set.name.slice(0, 20) : '',
            checked: state === 'chosen',
            onToggle: () => change(patch),
          };
        })}
      />
      <Text size="xs" c="dimmed" role="status">
        {found.length === 0 && 'Nothing matches.'}
        {found.length > MOST_LISTED &&
          `${formatNumber(found.length - MOST_LISTED)} more: type to narrow the list.`}
      </Text>
    </Stack>
  );
}
