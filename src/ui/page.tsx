import { Box, Group, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactNode } from 'react';

interface PageProps {
  title: string;
  /** Stands beside the heading. */
  details?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

/** A screen: its heading, which also names the browser's tab, its actions and its content. */
export function Page({ title, details, description, actions, children }: PageProps) {
  useDocumentTitle(`${title} · Milepost`);
  return (
    <Stack gap="md">
      <Group justify="space-between" align="flex-start" gap="sm">
        <Box flex="1 1 18rem" miw={0} style={{ overflowWrap: 'anywhere' }}>
          <Group style={{ gap: '0 16px' }}>
            <Title order={1}>
              <bdi>{title}</bdi>
            </Title>
            {details}
          </Group>
          {description && (
            <Text component="div" size="sm" c="dimmed" mt={2}>
              {description}
            </Text>
          )}
        </Box>
        {actions && (
          <Group gap="xs" className="screen-only">
            {actions}
          </Group>
        )}
      </Group>
      {children}
    </Stack>
  );
}
