import { Button, Progress, Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { formatBytes } from '../../ui/format.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { notifyFailed } from '../../ui/notify.tsx';
import { Panel } from '../../ui/panel.tsx';
import { Setting } from './setting.tsx';

export function StoragePanel() {
  return (
    <Panel title="Storage" description="The workspace is kept in this browser, and nowhere else.">
      {'storage' in navigator ? (
        <StorageState storage={navigator.storage} />
      ) : (
        <Text size="sm">
          This browser does not say how much is stored, and cannot be asked to keep it. Browsers
          offer both only to sites served over HTTPS or from localhost. Your work is saved all the
          same, but may be cleared if the disk fills up.
        </Text>
      )}
    </Panel>
  );
}

function StorageState({ storage }: { storage: StorageManager }) {
  const state = useQuery({
    queryKey: ['browser storage'],
    queryFn: async () => ({ ...(await storage.estimate()), persistent: await storage.persisted() }),
    staleTime: 0,
  });
  const request = useMutation({
    mutationFn: () => storage.persist(),
    onSuccess: () => state.refetch(),
    onError: (error) => notifyFailed('Could not ask the browser', error),
  });

  return (
    <Loaded query={state} what="the storage figures">
      {({ usage = 0, quota, persistent }) => (
        <>
          <Setting
            title={`${formatBytes(usage)} used`}
            description={
              quota
                ? `The browser allows this site about ${formatBytes(quota)}.`
                : 'The browser names no limit.'
            }
          >
            {!!quota && (
              <Progress
                aria-label="Storage used"
                w={260}
                value={Math.ceil((usage / quota) * 100)}
              />
            )}
          </Setting>
          {persistent ? (
            <Setting
              title="Persistent"
              description="The browser keeps the workspace until you clear this site’s data."
            />
          ) : (
            <Setting
              title="Not persistent"
              description={
                request.data === false
                  ? 'The browser said no. Some agree once a site is bookmarked or visited often. Until then, keep a backup.'
                  : 'The browser may clear the workspace if the disk fills up, and Safari clears it after seven days without a visit. Keep a backup.'
              }
            >
              <Button
                variant="default"
                loading={request.isPending}
                onClick={() => request.mutate()}
              >
                Ask the browser to keep it
              </Button>
            </Setting>
          )}
        </>
      )}
    </Loaded>
  );
}
