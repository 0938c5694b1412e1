import {
  IconPencil,
  IconRestore,
  IconTrash,
  IconTrashX,
  IconUserCheck,
  IconUserOff,
} from '@tabler/icons-react';
import { useState, type ComponentProps } from 'react';
import {
  useCheck,
  useRestoreUser,
  useTrashUser,
  useUpdateUser,
  type User,
} from '../../api/index.ts';
import { ActionMenu, type MenuAction } from '../../ui/action-menu.tsx';
import { notifyOutcome } from '../../ui/notify.tsx';
import { quoted } from '../../ui/quoted.ts';
import { PurgeUserDialog } from './purge-user-dialog.tsx';
import { EditUserDialog } from './user-dialogs.tsx';

type Look = Pick<ComponentProps<typeof ActionMenu>, 'variant' | 'size'>;

export function UserActions({ user, ...look }: Look & { user: User }) {
  const check = useCheck();
  const [dialog, setDialog] = useState<'edit' | 'purge'>();
  const update = useUpdateUser().mutateAsync;
  const trashUser = useTrashUser().mutateAsync;
  const restoreUser = useRestoreUser().mutateAsync;

  const { id, version } = user;
  const name = quoted(user.name);
  const restore = () =>
    notifyOutcome(restoreUser({ id }), `Could not restore ${name}`, `${name} is restored.`);
  const trash = () =>
    notifyOutcome(
      trashUser({ id }),
      `Could not delete ${name}`,
      `${name} is in the trash.`,
      mayReinstate.state === 'allowed' ? restore : undefined,
    );
  const setActive = (active: boolean) =>
    notifyOutcome(
      update({ id, version, active }),
      `Could not change ${name}`,
      `${name} ${active ? 'can sign in again' : 'can no longer sign in'}.`,
    );

  const mayEdit = check('editUser', user);
  const mayRemove = check('removeUser', user);
  const mayReinstate = check('reinstateUser', user);
  const actions: MenuAction[] = user.deletedAt
    ? [
        { label: 'Restore', icon: IconRestore, verdict: mayReinstate, onClick: restore },
        {
          label: 'Delete permanently',
          icon: IconTrashX,
          verdict: mayEdit,
          destructive: true,
          onClick: () => setDialog('purge'),
        },
      ]
    : [
        { label: 'Edit', icon: IconPencil, verdict: mayEdit, onClick: () => setDialog('edit') },
        user.active
          ? {
              label: 'Deactivate',
              icon: IconUserOff,
              verdict: mayRemove,
              onClick: () => setActive(false),
            }
          : {
              label: 'Reactivate',
              icon: IconUserCheck,
              verdict: mayReinstate,
              onClick: () => setActive(true),
            },
        { label: 'Delete', icon: IconTrash, verdict: mayRemove, destructive: true, onClick: trash },
      ];

  const close = () => setDialog(undefined);
  return (
    <>
      <ActionMenu of={user.name} actions={actions} {...look} />
      {dialog === 'edit' && <EditUserDialog user={user} onClose={close} />}
      {dialog === 'purge' && <PurgeUserDialog user={user} onClose={close} />}
    </>
  );
}
