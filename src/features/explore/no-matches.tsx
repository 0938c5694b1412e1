import { Button } from '@mantine/core';
import { IconFilterOff } from '@tabler/icons-react';
import { EmptyState } from '../../ui/states.tsx';
import { useFilterActions } from './filter/use-filter.ts';

export function NoMatches() {
  const { replaceWith } = useFilterActions();
  const clear = (
    <Button variant="default" onClick={() => replaceWith({})}>
      Clear the filter
    </Button>
  );
  return (
    <EmptyState title="No alerts match this filter" icon={IconFilterOff} action={clear}>
      Remove one of its parts above, or start again.
    </EmptyState>
  );
}
