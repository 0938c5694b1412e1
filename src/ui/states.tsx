import { Box, Button, Loader, Stack, Text, ThemeIcon } from '@mantine/core';
import { useTimeout } from '@mantine/hooks';
import { IconAlertTriangle, IconInbox, type Icon } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { messageOf } from './message-of.ts';

interface EmptyStateProps {
  title: string;
  icon?: Icon;
  color?: string;
  action?: ReactNode;
  children?: ReactNode;
}

export function EmptyState({
  title,
  icon: Glyph = IconInbox,
  color = 'gray',
  action,
  children,
}: EmptyStateProps) {
  return (
    <Stack align="center" ta="center" gap={6} py={48} px="md">
      <ThemeIcon variant="light" color={color} size={44} radius="xl" mb={6}>
        <Glyph size={22} stroke={1.7} aria-hidden />
      </ThemeIcon>
      <Text component="h2" fw={620}>
        {title}
      </Text>
      {children && (
        <Text component="div" size="sm" c="dimmed" maw={460} mb={6}>
          {children}
        </Text>
      )}
      {action}
    </Stack>
  );
}

interface ErrorStateProps {
  title: string;
  error: unknown;
  onRetry?: () => void;
}

export function ErrorState({ title, error, onRetry }: ErrorStateProps) {
  const retry = onRetry && (
    <Button variant="default" onClick={onRetry}>
      Try again
    </Button>
  );
  return (
    <div role="alert">
      <EmptyState title={title} icon={IconAlertTriangle} color="red" action={retry}>
        {messageOf(error)}
      </EmptyState>
    </div>
  );
}

/** A short wait gets no spinner: it would only flash, and drawing it would make the wait longer. */
const SPINNER_DELAY_MS = 400;

export function LoadingState({ label = 'Loading…' }: { label?: string }) {
  const [isLong, setIsLong] = useState(false);
  useTimeout(() => setIsLong(true), SPINNER_DELAY_MS, { autoInvoke: true });
  return (
    <Stack role="status" align="center" gap="xs" py={64}>
      <Box h={22}>{isLong && <Loader size={22} />}</Box>
      <Text size="sm" c="dimmed">
        {label}
      </Text>
    </Stack>
  );
}
