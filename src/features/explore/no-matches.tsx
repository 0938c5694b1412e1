import { Button } from '@mantine/core';
import { IconFilterOff } from '@tabler/icons-react';
import { EmptyState } from '../../ui/states.tsx';
import { useExploration } from './exploration.ts';
import { useFilterActions } from './filter/use-filter.ts';

export function NoMatches() {
  const { subject } = useExploration();
  const { replaceWith } = useFilterActions();
  const clear = (
    <Button variant="default" onClick={() => replaceWith({})}>
      Clear the filter
    </Button>
  );
  return (
    <EmptyState title={`No ${subject} match this filter`} icon={IconFilterOff} action={clear}>
      Remove one of the filters above, or clear them all.
    </EmptyState>
  );
}
