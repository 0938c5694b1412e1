import { Alert, Button, Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { messageOf } from './message-of.ts';

interface SaveFormProps {
  pending: boolean;
  /** An error, or a message. */
  error: unknown;
  onSubmit: () => void;
  onClose: () => void;
  children: ReactNode;
}

/** A dialog's fields, with its failure and its two buttons. */
export function SaveForm({ pending, error, onSubmit, onClose, children }: SaveFormProps) {
  return (
    <form
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      <Stack gap="sm">
        {children}
        {Boolean(error) && <Alert color="red">{messageOf(error)}</Alert>}
        <Group justify="flex-end" gap="xs" mt={4}>
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button type="submit" loading={pending}>
            Save
          </Button>
        </Group>
      </Stack>
    </form>
  );
}
