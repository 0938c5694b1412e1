import { Box, Group, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';

interface SettingProps {
  title: string;
  description: ReactNode;
  children?: ReactNode;
}

/** A row of a settings panel: what it is, and its control beside or under it. */
export function Setting({ title, description, children }: SettingProps) {
  return (
    <Group
      justify="space-between"
      gap="8px 24px"
      mt="sm"
      pt="sm"
      style={{ borderTop: '1px solid var(--mantine-color-default-border)' }}
    >
      <Box flex="1 1 18rem">
        <Title order={3} fw={560}>
          {title}
        </Title>
        <Text size="xs" c="dimmed" aria-live="polite">
          {description}
        </Text>
      </Box>
      {children}
    </Group>
  );
}
