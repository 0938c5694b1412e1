import { Button, Paper, Progress, Text } from '@mantine/core';
import { useSyncExternalStore } from 'react';
import { useExploration } from '../../explore/exploration.ts';
import classes from './filter-bar.module.css';

/** Shows how far a question over many days has come, and lets it be cancelled. */
export function SlowWorkBar() {
  const { table, profile } = useExploration();
  const { subscribe, getProgress, cancel } = table.explorer.work;
  const progress = useSyncExternalStore(subscribe, getProgress);
  if (!progress && !profile.isPartial) return null;
  return (
    <Paper className={`${classes.slowWork} screen-only`} shadow="md" px="sm" py={6} withBorder>
      <Text size="xs" role="status">
        {progress
          ? 'Going through the days…'
          : 'Opening the earlier days. Comparisons with them will follow.'}
      </Text>
      {progress && (
        <>
          <Progress
            value={(100 * progress.done) / progress.total}
            w={110}
            aria-label="Days gone through"
            transitionDuration={0}
          />
          <Button size="compact-xs" variant="default" onClick={cancel}>
            Cancel
          </Button>
        </>
      )}
    </Paper>
  );
}
