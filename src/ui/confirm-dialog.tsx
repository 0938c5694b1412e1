import { Alert, Button, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Dialog } from './dialog.tsx';
import { messageOf } from './message-of.ts';

interface ConfirmDialogProps {
  title: string;
  confirmLabel: string;
  isHarmless?: boolean;
  pending?: boolean;
  error?: unknown;
  onConfirm: () => void;
  onClose: () => void;
  children: ReactNode;
}

/** Asks before something that cannot be undone. */
export function ConfirmDialog(props: ConfirmDialogProps) {
  const { title, confirmLabel, isHarmless, pending, error, onConfirm, onClose, children } = props;
  return (
    // Once it is under way, closing would not stop it, and would hide how it ends.
    <Dialog title={title} onClose={() => !pending && onClose()} withCloseButton={!pending}>
      <Stack>
        <Text component="div" size="sm">
          {children}
        </Text>
        {error != null && <Alert color="red">{messageOf(error)}</Alert>}
        <Group justify="flex-end" gap="xs">
          <Button variant="default" disabled={pending} onClick={onClose} data-autofocus>
            Cancel
          </Button>
          <Button color={isHarmless ? undefined : 'red'} loading={pending} onClick={onConfirm}>
            {confirmLabel}
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}
