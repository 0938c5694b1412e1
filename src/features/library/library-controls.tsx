import { NativeSelect, TextInput } from '@mantine/core';
import { IconArrowsSort, IconSearch } from '@tabler/icons-react';
import { TEXT_LIMITS, useDatasetFacets, type Named } from '../../api/index.ts';
import { useDraft } from '../../ui/use-draft.ts';
import { ORDERS, useChoices } from './library-query.ts';
import classes from './library.module.css';

export function LibraryControls() {
  const { choices, choose } = useChoices();
  const { q, sort } = choices;
  const facets = useDatasetFacets().data;
  const [draft, edit] = useDraft(q, (next) => choose({ q: next }, { replace: !!q && !!next }));

  return (
    <div role="search" className={classes.controls}>
      <TextInput
        type="search"
        aria-label="Search the datasets"
        placeholder="Search the datasets"
        maxLength={TEXT_LIMITS.name}
        leftSection={<IconSearch size={16} aria-hidden />}
        value={draft}
        onChange={(event) => edit(event.currentTarget.value)}
      />
      <Facet name="tag" label="Tag" options={facets?.tags.map((tag) => ({ id: tag, name: tag }))} />
      <Facet name="owner" label="Owner" options={facets?.owners} />
      <Facet name="team" label="Team" options={facets?.teams} />
      <NativeSelect
        aria-label="Sort"
        leftSection={<IconArrowsSort size={16} aria-hidden />}
        leftSectionPointerEvents="none"
        data={ORDERS.map(({ value, label }) => ({ value, label }))}
        value={sort}
        onChange={(event) => choose({ sort: event.currentTarget.value })}
      />
    </div>
  );
}

interface FacetProps {
  name: 'tag' | 'owner' | 'team';
  label: string;
  options: Named[] | undefined;
}

function Facet({ name, label, options }: FacetProps) {
  const { choices, choose } = useChoices();
  const chosen = choices[name];
  // A link may name one that no dataset has any more. It still filters, so it must still show.
  const unlisted = chosen !== '' && !options?.some(({ id }) => id === chosen);
  return (
    <NativeSelect
      aria-label={label}
      value={chosen}
      onChange={(event) => choose({ [name]: event.currentTarget.value })}
    >
      <option value="">Any {name}</option>
      {unlisted && <option value={chosen}>{name === 'tag' ? chosen : `Another ${name}`}</option>}
      {options?.map((option) => (
        <option key={option.id} value={option.id}>
          {option.name}
        </option>
      ))}
    </NativeSelect>
  );
}
