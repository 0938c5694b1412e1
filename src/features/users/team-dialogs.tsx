import { TextInput } from '@mantine/core';
import { useCreateTeam, useDeleteTeam, useRenameTeam, type Team } from '../../api/index.ts';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { quoted } from '../../ui/quoted.ts';
import { textField } from '../../ui/text-field.ts';
import { useEdit } from '../../ui/use-edit.ts';

/** Renames the team, or without one creates one. */
export function TeamDialog({ team, onClose }: { team?: Team; onClose: () => void }) {
  const create = useCreateTeam().mutateAsync;
  const rename = useRenameTeam().mutateAsync;
  const latest = team ?? { name: '', version: 0 };
  const edit = useEdit<{ name: string }>(latest, ({ name = latest.name, version }) =>
    (team ? rename({ id: team.id, version, name }) : create({ name })).then(onClose),
  );
  return (
    <FormDialog
      title={team ? 'Rename team' : 'New team'}
      edit={edit}
      fields={[{ name: 'name', label: 'Name', inWords: ({ name }) => name }]}
      onClose={onClose}
    >
      <TextInput label="Name" data-autofocus {...textField(edit, 'name')} />
    </FormDialog>
  );
}

export function RemoveTeamDialog({ team, onClose }: { team: Team; onClose: () => void }) {
  const remove = useDeleteTeam();
  return (
    <ConfirmDialog
      title={`Remove ${quoted(team.name)}?`}
      confirmLabel="Remove"
      pending={remove.isPending}
      error={remove.error}
      onConfirm={() => remove.mutate({ id: team.id })}
      onClose={onClose}
    >
      Its users and their datasets stay, without a team.
    </ConfirmDialog>
  );
}
