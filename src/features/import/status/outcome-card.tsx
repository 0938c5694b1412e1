import { Box, Button, CloseButton, Group, Paper, Text, ThemeIcon } from '@mantine/core';
import { IconAlertTriangle, IconCheck, IconFileOff } from '@tabler/icons-react';
import { Link, useRouter } from '@tanstack/react-router';
import { useEffect, useRef } from 'react';
import { useCheck } from '../../../api/index.ts';
import { useImporter } from '../import-context.ts';
import classes from '../import.module.css';
import type { Outcome } from '../run/job.ts';
import { FailedFiles } from './failed-files.tsx';

const LOOKS = {
  done: { color: 'teal', Glyph: IconCheck },
  partial: { color: 'yellow', Glyph: IconAlertTriangle },
  failed: { color: 'red', Glyph: IconFileOff },
};

/** Stays until it is dismissed or the person moves on, since it may take a while to read. */
export function OutcomeCard({ outcome }: { outcome: Outcome }) {
  const { tone, title, text, files, dataset } = outcome;
  const { dismiss } = useImporter();
  const router = useRouter();
  useEffect(
    () => router.subscribe('onBeforeNavigate', ({ pathChanged }) => pathChanged && dismiss()),
    [router, dismiss],
  );
  const card = useRef<HTMLDivElement>(null);
  useEffect(() => {
    card.current?.scrollIntoView({ block: 'nearest' });
  }, [outcome]);

  const mayRestore = useCheck()('workspace.manage').state === 'allowed';
  const { color, Glyph } = LOOKS[tone];
  return (
    <Paper
      role={tone === 'done' ? 'status' : 'alert'}
      aria-label="Import result"
      ref={card}
      className={`${classes.wrapped} screen-only`}
      p="sm"
      mb="md"
      withBorder
    >
      <Group wrap="nowrap" align="flex-start" gap="sm">
        <ThemeIcon variant="light" color={color} radius="xl" size={32}>
          <Glyph size={18} aria-hidden />
        </ThemeIcon>
        <Box flex={1} miw={0}>
          <Text size="sm" fw={600}>
            {title}
          </Text>
          <Text size="sm" c="dimmed">
            {text}
          </Text>
          <FailedFiles files={files} />
          {mayRestore && files.some(({ code }) => code === 'backup') && (
            <Button size="xs" variant="light" mt="sm" mr="xs" component={Link} to="/settings">
              Go to Restore
            </Button>
          )}
          {dataset && (dataset.elsewhere || tone === 'partial') && (
            <Button
              size="xs"
              variant="light"
              mt="sm"
              onClick={dismiss}
              renderRoot={(props) => (
                <Link
                  {...props}
                  to={tone === 'partial' ? '/datasets/$datasetId/quality' : '/datasets/$datasetId'}
                  params={{ datasetId: dataset.id }}
                />
              )}
            >
              {tone === 'partial' ? 'See Data quality' : 'Open it'}
            </Button>
          )}
        </Box>
        <CloseButton aria-label="Dismiss" onClick={dismiss} />
      </Group>
    </Paper>
  );
}
