import { IconCopy, IconPencil, IconRestore, IconTrash, IconTrashX } from '@tabler/icons-react';
import { useState } from 'react';
import { useCheck, useRestoreRole, useTrashRole, type Role } from '../../api/index.ts';
import { ActionMenu, type MenuAction } from '../../ui/action-menu.tsx';
import { notifyOutcome } from '../../ui/notify.tsx';
import { quoted } from '../../ui/quoted.ts';
import { EditRoleDialog, NewRoleDialog, PurgeRoleDialog } from './role-dialogs.tsx';

export function RoleActions({ role }: { role: Role }) {
  const check = useCheck();
  const [dialog, setDialog] = useState<'edit' | 'duplicate' | 'purge'>();
  const trashRole = useTrashRole().mutateAsync;
  const restoreRole = useRestoreRole().mutateAsync;

  const { id } = role;
  const name = quoted(role.name);
  const restore = () =>
    notifyOutcome(restoreRole({ id }), `Could not restore ${name}`, `${name} is restored.`);
  const trash = () =>
    notifyOutcome(
      trashRole({ id }),
      `Could not delete ${name}`,
      `${name} is in the trash.`,
      restore,
    );

  const mayEdit = check('editRole', role);
  const actions: MenuAction[] = role.deletedAt
    ? [
        {
          label: 'Restore',
          icon: IconRestore,
          verdict: check('restoreRole', role),
          onClick: restore,
        },
        {
          label: 'Delete permanently',
          icon: IconTrashX,
          verdict: mayEdit,
          destructive: true,
          onClick: () => setDialog('purge'),
        },
      ]
    : [
        {
          label: 'Rename or describe',
          icon: IconPencil,
          verdict: mayEdit,
          onClick: () => setDialog('edit'),
        },
        {
          label: 'Duplicate',
          icon: IconCopy,
          verdict: mayEdit,
          onClick: () => setDialog('duplicate'),
        },
        {
          label: 'Delete',
          icon: IconTrash,
          verdict: check('trashRole', role),
          destructive: true,
          onClick: trash,
        },
      ];

  const close = () => setDialog(undefined);
  return (
    <>
      <ActionMenu of={role.name} actions={actions} />
      {dialog === 'edit' && <EditRoleDialog role={role} onClose={close} />}
      {dialog === 'duplicate' && <NewRoleDialog original={role} onClose={close} />}
      {dialog === 'purge' && <PurgeRoleDialog role={role} onClose={close} />}
    </>
  );
}
