import { NativeSelect } from '@mantine/core';
import { useNavigate } from '@tanstack/react-router';
import { useState } from 'react';
import { usePurgeUser, useUsers, type User } from '../../api/index.ts';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { formatCount } from '../../ui/format.ts';
import { notifyDone } from '../../ui/notify.tsx';
import { quoted } from '../../ui/quoted.ts';

export function PurgeUserDialog({ user, onClose }: { user: User; onClose: () => void }) {
  const heirs = useUsers().data?.filter(({ active }) => active) ?? [];
  const [heirId, setHeirId] = useState<string>();
  const purge = usePurgeUser();
  const navigate = useNavigate();

  function confirm() {
    purge.mutateAsync({ id: user.id, heirId }).then(
      () => {
        notifyDone(`${quoted(user.name)} is deleted permanently.`);
        return navigate({ to: '/users', search: { show: 'trash' }, replace: true });
      },
      // The dialog shows the error.
      () => undefined,
    );
  }

  return (
    <ConfirmDialog
      title={`Delete ${quoted(user.name)} permanently?`}
      confirmLabel="Delete permanently"
      pending={purge.isPending}
      error={purge.error}
      onConfirm={confirm}
      onClose={onClose}
    >
      This cannot be undone. Their comments and audit entries stay.
      {user.datasetCount > 0 && (
        <NativeSelect
          mt="sm"
          label={`Hand their ${formatCount(user.datasetCount, 'dataset')} to`}
          data={[
            { value: '', label: 'Choose a user' },
            ...heirs.map(({ id, name }) => ({ value: id, label: name })),
          ]}
          value={heirId ?? ''}
          onChange={(event) => setHeirId(event.currentTarget.value || undefined)}
        />
      )}
    </ConfirmDialog>
  );
}
