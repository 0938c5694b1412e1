import { Button } from '@mantine/core';
import { useState } from 'react';
import { SHORTEST_PASSWORD, useChangePassword } from '../../api/index.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { notifyDone } from '../../ui/notify.tsx';
import { Panel } from '../../ui/panel.tsx';
import { newPasswordField, SecretForm } from '../../ui/secret-form.tsx';
import { Setting } from './setting.tsx';

export function PasswordPanel() {
  const [isOpen, setOpen] = useState(false);
  return (
    <Panel title="Signing in">
      <Setting title="Password" description="Changing it signs you out of every other browser.">
        <Button variant="default" onClick={() => setOpen(true)}>
          Change password
        </Button>
      </Setting>
      {isOpen && <PasswordDialog onClose={() => setOpen(false)} />}
    </Panel>
  );
}

function PasswordDialog({ onClose }: { onClose: () => void }) {
  const change = useChangePassword();
  const onSuccess = () => {
    notifyDone('Changed your password');
    onClose();
  };
  return (
    <Dialog title="Change password" onClose={onClose} closeOnClickOutside={false}>
      <SecretForm
        fields={[
          { name: 'currentPassword', label: 'Current password', autoComplete: 'current-password' },
          newPasswordField(SHORTEST_PASSWORD),
        ]}
        submitLabel="Save"
        write={change}
        onSubmit={(values) => change.mutate(values, { onSuccess })}
      />
    </Dialog>
  );
}
