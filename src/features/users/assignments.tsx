import { Box, Group, Stack, Text } from '@mantine/core';
import { IconClockEdit, IconPlus, IconX } from '@tabler/icons-react';
import { useState } from 'react';
import { allOf, type Verdict } from '../../access/index.ts';
import {
  useCheck,
  useOwnZone,
  useUpdateUser,
  type Assignment,
  type User,
} from '../../api/index.ts';
import { ActionButton, ActionIconButton } from '../../ui/action.tsx';
import { formatMoment } from '../../ui/format.ts';
import { notifyOutcome } from '../../ui/notify.tsx';
import { Panel } from '../../ui/panel.tsx';
import { quoted } from '../../ui/quoted.ts';
import { AssignDialog } from './assign-dialog.tsx';

const IN_TRASH: Verdict = { state: 'disabled', reason: 'Restore this user first' };

function history({ assignedBy, assignedAt, expiresAt, expired }: Assignment, zone: string): string {
  const start = `Assigned ${assignedBy ? `by ${assignedBy.name} ` : ''}on ${formatMoment(assignedAt, zone)}.`;
  return `${start} ${expiresAt ? `${expired ? 'Expired' : 'Expires'} on ${formatMoment(expiresAt, zone)}.` : 'No expiry.'}`;
}

export function Assignments({ user }: { user: User }) {
  const check = useCheck();
  const zone = useOwnZone();
  const update = useUpdateUser().mutateAsync;
  const [dialog, setDialog] = useState<{ changing?: Assignment }>();
  const unlessTrashed = (verdict: Verdict) => (user.deletedAt ? allOf(verdict, IN_TRASH) : verdict);

  function revoke(role: Assignment) {
    const roles = user.roles.filter(({ id }) => id !== role.id);
    notifyOutcome(
      update({ id: user.id, version: user.version, roles }),
      'Could not take the role away',
      `${quoted(user.name)} no longer has ${quoted(role.name)}.`,
    );
  }

  const assign = (
    <ActionButton
      size="xs"
      variant="default"
      verdict={unlessTrashed(check('editUser', user))}
      leftSection={<IconPlus size={14} aria-hidden />}
      onClick={() => setDialog({})}
    >
      Assign a role
    </ActionButton>
  );

  return (
    <Panel title="Roles" actions={assign}>
      <Stack gap="xs">
        {user.roles.length === 0 && (
          <Text size="sm" c="dimmed">
            This user has no role, and so may do nothing yet.
          </Text>
        )}
        {user.roles.map((role) => {
          const verdict = unlessTrashed(check('revokeRole', { user, role }));
          return (
            <Group key={role.id} gap={4} wrap="nowrap">
              <Box flex={1} style={{ overflowWrap: 'anywhere' }}>
                <Text size="sm" fw={580} c={role.expired ? 'dimmed' : undefined}>
                  <bdi>{role.name}</bdi>
                </Text>
                <Text size="xs" c="dimmed">
                  {history(role, zone)}
                </Text>
              </Box>
              <ActionIconButton
                verdict={verdict}
                label={`Change the expiry of ${role.name}`}
                onClick={() => setDialog({ changing: role })}
              >
                <IconClockEdit size={16} aria-hidden />
              </ActionIconButton>
              <ActionIconButton
                verdict={verdict}
                label={`Take away ${role.name}`}
                onClick={() => revoke(role)}
              >
                <IconX size={16} aria-hidden />
              </ActionIconButton>
            </Group>
          );
        })}
      </Stack>
      {dialog && <AssignDialog user={user} {...dialog} onClose={() => setDialog(undefined)} />}
    </Panel>
  );
}
