import { Radio, Stack, TextInput } from '@mantine/core';
import { useRef } from 'react';
import {
  useCheck,
  useOwnZone,
  useRoles,
  useUpdateUser,
  type Assignment,
  type User,
} from '../../api/index.ts';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { formatList } from '../../ui/format.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { quoted } from '../../ui/quoted.ts';
import { textField } from '../../ui/text-field.ts';
import { useEdit } from '../../ui/use-edit.ts';
import { fromClockTime, toClockTime } from '../../ui/zones.ts';

interface AssignDialogProps {
  user: User;
  /** The assignment whose expiry is to change. Without one, a role is to be added. */
  changing?: Assignment;
  onClose: () => void;
}

export function AssignDialog({ user, changing, onClose }: AssignDialogProps) {
  const check = useCheck();
  const roles = useRoles();
  const update = useUpdateUser().mutateAsync;
  const expiryField = useRef<HTMLInputElement>(null);

  const zone = useOwnZone();
  // A time that cannot be read gives an invalid date, whose `toJSON` is null.
  const fromLocal = (local: string) =>
    new Date(fromClockTime(local, zone)).toJSON() as string | null;

  const start = {
    roleId: changing?.id ?? '',
    expiry: changing?.expiresAt ? toClockTime(changing.expiresAt, zone) : '',
  };
  const edit = useEdit(
    { ...start, held: user.roles, version: user.version },
    async ({ version, ...typed }) => {
      const { roleId, expiry } = { ...start, ...typed };
      if (!roleId) throw new Error('Choose a role.');
      // A half-filled field reads as empty, which would grant the role permanently.
      if (expiryField.current?.validity.badInput || (expiry && !fromLocal(expiry)))
        throw new Error('Give the expiry both a date and a time, or neither.');
      // The field holds no seconds, so reading it back untouched would make a new grant.
      const expiresAt =
        changing && expiry === start.expiry ? changing.expiresAt : fromLocal(expiry);
      const others = user.roles.filter(({ id }) => id !== roleId);
      await update({
        id: user.id,
        version,
        roles: [...others, { id: roleId, expiresAt }],
      });
      onClose();
    },
  );

  const isHeld = (roleId: string) => user.roles.some(({ id }) => id === roleId);
  return (
    <FormDialog
      title={
        changing ? `Expiry of ${quoted(changing.name)}` : `Assign a role to ${quoted(user.name)}`
      }
      edit={edit}
      fields={[
        {
          name: 'held',
          label: 'Roles',
          inWords: ({ held }) => formatList(held.map(({ name }) => name)),
        },
      ]}
      onClose={onClose}
    >
      {!changing && (
        <Loaded query={roles} what="the roles">
          {(all) => (
            <Radio.Group
              label="Role"
              value={edit.values.roleId}
              onChange={(roleId) => edit.change({ roleId })}
            >
              <Stack gap="xs" mt={6}>
                {all.map(({ id, name, description, permissions }) => {
                  const verdict = check('assignRole', {
                    permissions,
                    expiresAt: fromLocal(edit.values.expiry),
                  });
                  const obstacle = isHeld(id)
                    ? 'Already assigned'
                    : verdict.state === 'disabled' && verdict.reason;
                  return (
                    <Radio
                      key={id}
                      value={id}
                      label={<bdi>{name}</bdi>}
                      disabled={!!obstacle}
                      description={obstacle || description}
                    />
                  );
                })}
              </Stack>
            </Radio.Group>
          )}
        </Loaded>
      )}
      <TextInput
        ref={expiryField}
        type="datetime-local"
        max="9999-12-31T23:59"
        label="Expiry"
        description={`In ${zone} time. Leave it empty for a role that does not expire.`}
        {...textField(edit, 'expiry')}
      />
    </FormDialog>
  );
}
