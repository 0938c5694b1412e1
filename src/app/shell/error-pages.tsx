import { Button } from '@mantine/core';
import { IconDatabaseOff, IconMapOff, IconRefresh } from '@tabler/icons-react';
import { Link } from '@tanstack/react-router';
import type { ApiError } from '../../api/index.ts';
import { EmptyState, ErrorState } from '../../ui/states.tsx';

const reload = () => location.reload();

export function BackToStart() {
  return (
    <Button component={Link} to="/" variant="default">
      Back to the start
    </Button>
  );
}

export function NotFound() {
  return (
    <EmptyState title="There is no such page" icon={IconMapOff} action={<BackToStart />}>
      Check the address for typos.
    </EmptyState>
  );
}

export function Crash({ error }: { error: unknown }) {
  return <ErrorState title="This page could not be shown" error={error} onRetry={reload} />;
}

/** A failure that no request will get past. */
export function Outage({ error }: { error: ApiError }) {
  const outdated = error.code === 'schema-outdated';
  return (
    <main role="alert">
      <EmptyState
        title={outdated ? 'Milepost has been updated' : 'Milepost cannot store anything here'}
        icon={outdated ? IconRefresh : IconDatabaseOff}
        action={<Button onClick={reload}>Reload</Button>}
      >
        {error.message}
      </EmptyState>
    </main>
  );
}
