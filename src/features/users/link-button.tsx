import { Button, CopyButton, Group, Stack, Text, TextInput } from '@mantine/core';
import { IconLink } from '@tabler/icons-react';
import { useState } from 'react';
import { useCheck, useCreateLink, useOwnZone, useSession, type User } from '../../api/index.ts';
import { ActionButton } from '../../ui/action.tsx';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { formatMoment } from '../../ui/format.ts';

function LinkDialog({ user, onClose }: { user: User; onClose: () => void }) {
  const create = useCreateLink();
  const zone = useOwnZone();
  if (!create.data) {
    return (
      <ConfirmDialog
        title="Make a sign-in link?"
        confirmLabel="Make the link"
        isHarmless
        pending={create.isPending}
        error={create.error}
        onConfirm={() => create.mutate({ id: user.id })}
        onClose={onClose}
      >
        The link lets <bdi>{user.name}</bdi> choose a password, either to join or because they have
        forgotten theirs. Any earlier link for them stops working.
      </ConfirmDialog>
    );
  }
  const link = new URL(`#/join?code=${create.data.code}`, location.href).href;
  return (
    <Dialog title="Send this link" onClose={onClose} closeOnClickOutside={false}>
      <Stack gap="sm">
        <Text size="sm">
          Send it to <bdi>{user.name}</bdi> privately, since whoever opens it gets their account. It
          works once, until {formatMoment(create.data.expiresAt, zone)}, and is not shown again.
          They sign in later as <bdi>{user.email}</bdi>.
        </Text>
        <TextInput
          aria-label="Sign-in link"
          readOnly
          data-autofocus
          value={link}
          onFocus={({ currentTarget }) => currentTarget.select()}
        />
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={onClose}>
            Done
          </Button>
          {isSecureContext && (
            <CopyButton value={link}>
              {({ copied, copy }) => <Button onClick={copy}>{copied ? 'Copied' : 'Copy'}</Button>}
            </CopyButton>
          )}
        </Group>
      </Stack>
    </Dialog>
  );
}

/** On a team server, someone needs a link before they can sign in. */
export function LinkButton({ user }: { user: User }) {
  const verdict = useCheck()('reinstateUser', user);
  const [isOpen, setOpen] = useState(false);
  if (useSession().kind !== 'team' || !user.active || user.deletedAt) return null;
  return (
    <>
      <ActionButton
        verdict={verdict}
        leftSection={<IconLink size={16} aria-hidden />}
        onClick={() => setOpen(true)}
      >
        Sign-in link
      </ActionButton>
      {isOpen && <LinkDialog user={user} onClose={() => setOpen(false)} />}
    </>
  );
}
