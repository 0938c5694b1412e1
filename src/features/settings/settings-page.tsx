import { Stack } from '@mantine/core';
import { useMe } from '../../api/index.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { Page } from '../../ui/page.tsx';
import { PreferencesPanel } from './preferences-panel.tsx';
import { StoragePanel } from './storage-panel.tsx';
import { WorkspacePanel } from './workspace-panel.tsx';

export function SettingsPage() {
  const me = useMe();
  const storedInBrowser = !import.meta.env.VITE_API_URL;
  return (
    <Page title="Settings">
      <Stack maw={820}>
        <Loaded query={me} what="your preferences">
          {({ preferences }) => <PreferencesPanel saved={preferences} />}
        </Loaded>
        {storedInBrowser && <StoragePanel />}
        <WorkspacePanel />
      </Stack>
    </Page>
  );
}
