import { NativeSelect, TextInput } from '@mantine/core';
import { useCreateUser, useTeams, useUpdateUser, type User } from '../../api/index.ts';
import { fieldError } from '../../ui/field-error.ts';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { textField } from '../../ui/text-field.ts';
import { useEdit } from '../../ui/use-edit.ts';

interface Details {
  name: string;
  email: string;
  teamId: string | null;
}

const BLANK: Details = { name: '', email: '', teamId: null };

interface NewUserDialogProps {
  onCreated: (user: User) => unknown;
  onClose: () => void;
}

export function NewUserDialog({ onCreated, onClose }: NewUserDialogProps) {
  const create = useCreateUser().mutateAsync;
  const edit = useEdit<Details>({ ...BLANK, version: 0 }, (typed) =>
    create({ ...BLANK, ...typed }).then(onCreated),
  );
  return <UserForm title="New user" edit={edit} onClose={onClose} />;
}

export function EditUserDialog({ user, onClose }: { user: User; onClose: () => void }) {
  const update = useUpdateUser().mutateAsync;
  const edit = useEdit<Details>({ ...user, teamId: user.team?.id ?? null }, (typed) =>
    update({ id: user.id, ...typed }).then(onClose),
  );
  return <UserForm title="Edit user" edit={edit} onClose={onClose} />;
}

interface UserFormProps {
  title: string;
  edit: ReturnType<typeof useEdit<Details>>;
  onClose: () => void;
}

function UserForm({ title, edit, onClose }: UserFormProps) {
  const teams = useTeams().data ?? [];
  return (
    <FormDialog
      {...{ title, edit, onClose }}
      fields={[
        { name: 'name', label: 'Name', inWords: ({ name }) => name },
        { name: 'email', label: 'E-mail', inWords: ({ email }) => email },
        {
          name: 'teamId',
          label: 'Team',
          inWords: ({ teamId }) => teams.find(({ id }) => id === teamId)?.name ?? '',
        },
      ]}
    >
      <TextInput label="Name" data-autofocus {...textField(edit, 'name')} />
      <TextInput label="E-mail" inputMode="email" {...textField(edit, 'email')} />
      <NativeSelect
        label="Team"
        data={[
          { value: '', label: 'No team' },
          ...teams.map(({ id, name }) => ({ value: id, label: name })),
        ]}
        value={edit.values.teamId ?? ''}
        error={fieldError(edit.error, 'teamId')}
        onChange={(event) => edit.change({ teamId: event.currentTarget.value || null })}
      />
    </FormDialog>
  );
}
