import { Textarea, TextInput } from '@mantine/core';
import { useCreateRole, usePurgeRole, useUpdateRole, type Role } from '../../api/index.ts';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { quoted } from '../../ui/quoted.ts';
import { textField } from '../../ui/text-field.ts';
import { useEdit } from '../../ui/use-edit.ts';

type Details = Pick<Role, 'name' | 'description'>;

/** A role with no permissions, or with those of the original. */
export function NewRoleDialog({ original, onClose }: { original?: Role; onClose: () => void }) {
  const create = useCreateRole().mutateAsync;
  const start = {
    name: original ? `${original.name} (copy)` : '',
    description: original?.description ?? '',
  };
  const edit = useEdit<Details>({ ...start, version: 0 }, (typed) =>
    create({ ...start, ...typed, permissions: original?.permissions }).then(onClose),
  );
  return (
    <RoleForm
      title={original ? `Duplicate ${quoted(original.name)}` : 'New role'}
      edit={edit}
      onClose={onClose}
    />
  );
}

interface RoleDialogProps {
  role: Role;
  onClose: () => void;
}

export function EditRoleDialog({ role, onClose }: RoleDialogProps) {
  const update = useUpdateRole().mutateAsync;
  const edit = useEdit<Details>(role, (typed) => update({ id: role.id, ...typed }).then(onClose));
  return <RoleForm title="Edit role" edit={edit} onClose={onClose} />;
}

function RoleForm(props: {
  title: string;
  edit: ReturnType<typeof useEdit<Details>>;
  onClose: () => void;
}) {
  return (
    <FormDialog
      {...props}
      fields={[
        { name: 'name', label: 'Name', inWords: ({ name }) => name },
        { name: 'description', label: 'Description', inWords: ({ description }) => description },
      ]}
    >
      <TextInput label="Name" data-autofocus {...textField(props.edit, 'name')} />
      <Textarea label="Description" rows={3} {...textField(props.edit, 'description')} />
    </FormDialog>
  );
}

export function PurgeRoleDialog({ role, onClose }: RoleDialogProps) {
  const purge = usePurgeRole();
  return (
    <ConfirmDialog
      title={`Delete ${quoted(role.name)} permanently?`}
      confirmLabel="Delete permanently"
      pending={purge.isPending}
      error={purge.error}
      onConfirm={() => purge.mutate({ id: role.id })}
      onClose={onClose}
    >
      The role and its assignments cannot be brought back.
    </ConfirmDialog>
  );
}
