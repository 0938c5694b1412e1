import { Box, Button, Group, Paper, Progress, Text } from '@mantine/core';
import { useEffect, useRef } from 'react';
import { formatBytes, formatCount, formatNumber } from '../../../ui/format.ts';
import { useImporter } from '../import-context.ts';
import classes from '../import.module.css';
import type { Work } from '../run/job.ts';

const DOING = {
  finding: 'Looking for files',
  reading: 'Reading',
  saving: 'Saving',
  cancelling: 'Cancelling',
};

export function ProgressCard({ work }: { work: Work }) {
  const { cancel } = useImporter();
  const card = useBorrowedFocus();
  return (
    <Paper
      ref={card}
      component="section"
      aria-label="Import in progress"
      tabIndex={-1}
      className={`${classes.card} screen-only`}
      shadow="xl"
      p="md"
      withBorder
    >
      <Group wrap="nowrap" mb="xs">
        <Box flex={1} miw={0}>
          <Text role="status" size="sm" fw={600} truncate>
            {DOING[work.phase]} {work.phase !== 'finding' && <bdi>{work.name}</bdi>}
          </Text>
          <Text size="xs" c="dimmed" style={{ fontVariantNumeric: 'tabular-nums' }}>
            {detailOf(work)}
          </Text>
        </Box>
        <Button size="xs" variant="default" onClick={cancel}>
          Cancel
        </Button>
      </Group>
      <Progress aria-label="Import progress" value={percentOf(work)} transitionDuration={0} />
    </Paper>
  );
}

function detailOf({ phase, progress, found }: Work): string {
  if (phase === 'finding') return `${formatCount(found ?? 0, 'file')} so far`;
  if (!progress) return 'Starting…';
  const { bytes, totalBytes, files, totalFiles } = progress;
  const read = `${formatBytes(bytes)} of ${formatBytes(totalBytes)}`;
  if (totalFiles === 1) return read;
  return `${read} · ${formatNumber(files)} of ${formatCount(totalFiles, 'file')}`;
}

function percentOf({ phase, progress }: Work): number {
  if (phase === 'saving') return 100;
  return progress?.totalBytes ? Math.floor((100 * progress.bytes) / progress.totalBytes) : 0;
}

/** Puts Cancel one Tab away, and afterwards returns the focus unless it has moved on. */
function useBorrowedFocus() {
  const card = useRef<HTMLElement>(null);
  useEffect(() => {
    const owner = document.activeElement;
    card.current?.focus({ preventScroll: true });
    return () => {
      const isLost = document.activeElement === document.body;
      if (isLost && owner instanceof HTMLElement) owner.focus({ preventScroll: true });
    };
  }, []);
  return card;
}
