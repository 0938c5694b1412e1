import { TextInput } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { useDraft } from '../../ui/use-draft.ts';
import classes from './filter-bar.module.css';
import { useFilterActions, useFilterOn } from '../../explore/filter/use-filter.ts';

export function TextSearch() {
  const text = useFilterOn('text');
  const { change } = useFilterActions();
  const [draft, edit] = useDraft(text ?? '', (next) =>
    change({ text: next }, { replace: !!text && !!next }),
  );
  return (
    <TextInput
      type="search"
      size="xs"
      className={classes.search}
      aria-label="Search the alerts"
      placeholder="Search"
      maxLength={200}
      leftSection={<IconSearch size={14} aria-hidden />}
      value={draft}
      onChange={(event) => edit(event.currentTarget.value)}
    />
  );
}
