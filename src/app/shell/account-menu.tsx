import { Box, Button, Menu, Text } from '@mantine/core';
import { IconCheck, IconChevronDown, IconLogout, IconSwitchHorizontal } from '@tabler/icons-react';
import { useNavigate } from '@tanstack/react-router';
import { useState } from 'react';
import { useAccounts, useSession, type Me } from '../../api/index.ts';
import { useHasUnsavedWork } from '../../features/import/unsaved-import.ts';
import { roleNames } from '../../features/sign-in/role-names.ts';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { notifyFailed } from '../../ui/notify.tsx';

export function AccountMenu({ me }: { me: Me }) {
  const accounts = useAccounts().data ?? [];
  const { kind, signIn, signOut } = useSession();
  const Glyph = kind === 'team' ? IconChevronDown : IconSwitchHorizontal;
  const navigate = useNavigate();

  /** The next account keeps this page if it may see it, and otherwise goes to its own start. */
  const handOver = () =>
    navigate({
      to: '.',
      search: true,
      state: { inherited: true },
      replace: true,
      resetScroll: false,
    });

  const switchTo = (userId: string) =>
    handOver()
      .then(() => signIn(userId))
      .catch((error: unknown) => notifyFailed('Could not switch account', error));

  const hasUnsavedWork = useHasUnsavedWork();
  const [leaving, setLeaving] = useState<{ go: () => unknown } | null>(null);
  const leave = (go: () => unknown) => (hasUnsavedWork ? setLeaving({ go }) : void go());

  return (
    <>
      <Menu position="bottom-end" width={290}>
        <Menu.Target>
          <Button variant="default" h={40} px="sm" rightSection={<Glyph size={16} aria-hidden />}>
            <Box component="span" ta="left" maw="38vw">
              <Text component="span" display="block" size="sm" fw={580} lh={1.2} truncate>
                {me.user.name}
              </Text>{' '}
              <Text component="span" display="block" fz={11} c="dimmed" lh={1.2} truncate>
                {kind === 'team' ? me.user.email : 'Switch account'}
              </Text>
            </Box>
          </Button>
        </Menu.Target>
        <Menu.Dropdown mah="80vh" style={{ overflowY: 'auto' }}>
          {accounts.map(({ id, name, roles }) => (
            <Menu.Item
              key={id}
              aria-current={id === me.user.id}
              rightSection={id === me.user.id && <IconCheck size={16} aria-hidden />}
              onClick={() => id !== me.user.id && leave(() => switchTo(id))}
            >
              <bdi>{name}</bdi>
              <Text size="xs" c="dimmed">
                {roleNames(roles)}
              </Text>
            </Menu.Item>
          ))}
          {accounts.length > 0 && <Menu.Divider />}
          <Menu.Item
            leftSection={<IconLogout size={16} aria-hidden />}
            onClick={() => leave(() => handOver().then(signOut))}
          >
            Sign out
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {leaving && (
        <ConfirmDialog
          title="Leave this account?"
          confirmLabel="Leave"
          onConfirm={() => {
            setLeaving(null);
            leaving.go();
          }}
          onClose={() => setLeaving(null)}
        >
          An import has not been saved yet. If you leave, you will have to import the files again.
        </ConfirmDialog>
      )}
    </>
  );
}
