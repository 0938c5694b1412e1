import { Button } from '@mantine/core';
import { IconEyeOff, IconFilterOff } from '@tabler/icons-react';
import { EmptyState } from '../ui/states.tsx';
import { useExploration } from './exploration.ts';
import { useFilterActions } from './filter/use-filter.ts';

export function NoMatches({ isObserved = true }: { isObserved?: boolean }) {
  const { subject } = useExploration();
  const { replaceWith } = useFilterActions();
  const clear = (
    <Button variant="default" onClick={() => replaceWith({})}>
      Clear the filter
    </Button>
  );
  if (!isObserved) {
    return (
      <EmptyState title="This time was not observed" icon={IconEyeOff} action={clear}>
        No snapshot was taken in these dates and hours, so there may have been {subject} all the
        same.
      </EmptyState>
    );
  }
  return (
    <EmptyState title={`No ${subject} match this filter`} icon={IconFilterOff} action={clear}>
      Remove one of the filters above, or clear them all.
    </EmptyState>
  );
}
