import { Button, FileButton } from '@mantine/core';
import { IconDownload, IconRestore, IconUpload } from '@tabler/icons-react';
import { useRef, useState } from 'react';
import { useBackUp, useCheck, useSession } from '../../api/index.ts';
import { ActionButton } from '../../ui/action.tsx';
import { download } from '../../ui/download.ts';
import { notifyFailed } from '../../ui/notify.tsx';
import { Panel } from '../../ui/panel.tsx';
import { Setting } from './setting.tsx';
import { ResetDialog, RestoreDialog } from './workspace-dialogs.tsx';

export function WorkspacePanel() {
  const { kind } = useSession();
  if (useCheck()('workspace.manage').state !== 'allowed') return null;
  return (
    <Panel
      title="Workspace"
      description="Datasets, views, comments, users, roles and the audit log."
    >
      <BackUp />
      <Restore />
      {kind !== 'team' && <Reset />}
    </Panel>
  );
}

function BackUp() {
  const verdict = useCheck()('backUp');
  const backUp = useBackUp();
  if (verdict.state === 'hidden') return null;

  const today = new Date().toISOString().slice(0, 'yyyy-mm-dd'.length);
  const save = () =>
    backUp.mutateAsync({}).then(
      (file) => download(file, `milepost-backup-${today}`, 'milepost'),
      (error: unknown) => notifyFailed('Could not back up the workspace', error),
    );
  return (
    <Setting
      title="Back up"
      description="Saves everything as one file. It holds reporters’ names, so keep it with care."
    >
      <ActionButton
        verdict={verdict}
        variant="default"
        leftSection={<IconDownload size={16} aria-hidden />}
        loading={backUp.isPending}
        onClick={() => void save()}
      >
        Download a backup
      </ActionButton>
    </Setting>
  );
}

function Restore() {
  const [file, setFile] = useState<File | null>(null);
  const clearInput = useRef<() => void>(null);
  const close = () => {
    // Otherwise choosing the same file again would not count as a change.
    clearInput.current?.();
    setFile(null);
  };
  return (
    <Setting
      title="Restore"
      description="Replaces everything here with a backup from any browser or server."
    >
      <FileButton
        resetRef={clearInput}
        inputProps={{ 'aria-label': 'Backup file' }}
        onChange={setFile}
      >
        {(props) => (
          <Button {...props} variant="default" leftSection={<IconUpload size={16} aria-hidden />}>
            Restore a backup
          </Button>
        )}
      </FileButton>
      {file && <RestoreDialog file={file} onClose={close} />}
    </Setting>
  );
}

function Reset() {
  const [asking, setAsking] = useState(false);
  return (
    <Setting
      title="Start again"
      description="Deletes everything, and brings back the demo accounts and the samples."
    >
      <Button
        color="red"
        variant="light"
        leftSection={<IconRestore size={16} aria-hidden />}
        onClick={() => setAsking(true)}
      >
        Reset demo
      </Button>
      {asking && <ResetDialog onClose={() => setAsking(false)} />}
    </Setting>
  );
}
