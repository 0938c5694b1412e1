import { Stack } from '@mantine/core';
import { useMe, useSession } from '../../api/index.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { Page } from '../../ui/page.tsx';
import { PasswordPanel } from './password-panel.tsx';
import { PreferencesPanel } from './preferences-panel.tsx';
import { StoragePanel } from './storage-panel.tsx';
import { WorkspacePanel } from './workspace-panel.tsx';

export function SettingsPage() {
  const me = useMe();
  const { kind } = useSession();
  return (
    <Page title="Settings">
      <Stack maw={820}>
        <Loaded query={me} what="your preferences">
          {({ preferences }) => <PreferencesPanel saved={preferences} />}
        </Loaded>
        {kind === 'team' && <PasswordPanel />}
        {kind === 'demo' && <StoragePanel />}
        <WorkspacePanel />
      </Stack>
    </Page>
  );
}
