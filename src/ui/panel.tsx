import { Box, Group, Paper, Text, Title } from '@mantine/core';
import { useId, type ReactNode } from 'react';

interface PanelProps {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
  className?: string;
  children: ReactNode;
}

/** A titled card, which is also a region that assistive technology can jump to. */
export function Panel({ title, description, actions, className, children }: PanelProps) {
  const titleId = useId();
  return (
    <Paper
      component="section"
      aria-labelledby={titleId}
      className={className}
      withBorder
      p="md"
      miw={0}
    >
      <Group justify="space-between" align="flex-start" gap="xs" mb="sm">
        <Box flex={description ? '1 1 9rem' : '1 1 auto'} miw={0}>
          <Title order={2} id={titleId}>
            {title}
          </Title>
          {description && (
            <Text component="div" size="xs" c="dimmed">
              {description}
            </Text>
          )}
        </Box>
        {actions && (
          <Group gap={6} my={-4} className="screen-only">
            {actions}
          </Group>
        )}
      </Group>
      {children}
    </Paper>
  );
}
