import { Button, Group } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { messageOf } from './message-of.ts';

const TIME_TO_READ_AND_ACT = 10_000;

export function notifyDone(message: string): void {
  notifications.show({ message, color: 'teal', role: 'status', withBorder: true });
}

/** `title` says what did not happen, and the error says why. */
export function notifyFailed(title: string, error: unknown): void {
  notifications.show({
    title,
    message: messageOf(error),
    color: 'red',
    withBorder: true,
    autoClose: TIME_TO_READ_AND_ACT,
  });
}

export function notifyUndoable(message: string, undo: () => void): void {
  const id = notifications.show({
    role: 'status',
    withBorder: true,
    autoClose: TIME_TO_READ_AND_ACT,
    message: (
      <Group justify="space-between" wrap="nowrap" c="var(--mantine-color-text)">
        {message}
        <Button
          size="compact-sm"
          variant="light"
          flex="none"
          onClick={() => {
            notifications.hide(id);
            undo();
          }}
        >
          Undo
        </Button>
      </Group>
    ),
  });
}

/** Says how a write went, for an action that has no form to say it in. */
export function notifyOutcome(
  write: Promise<unknown>,
  failed: string,
  done: string,
  undo?: () => void,
): void {
  write.then(
    () => (undo ? notifyUndoable(done, undo) : notifyDone(done)),
    (error: unknown) => notifyFailed(failed, error),
  );
}
