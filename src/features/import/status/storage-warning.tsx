import { Alert } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useCheck, useSession } from '../../../api/index.ts';
import { formatBytes } from '../../../ui/format.ts';

const NEARLY_FULL = 0.8;

/** The demo keeps everything in the browser, which sets a limit. This says so while there is still room. */
export function StorageWarning() {
  const isInBrowser = useSession().kind === 'demo' && 'storage' in navigator;
  const mayImport = useCheck()('datasets.create').state === 'allowed';
  const { data: { usage = 0, quota = Infinity } = {} } = useQuery({
    queryKey: ['storage left'],
    queryFn: () => navigator.storage.estimate(),
    enabled: isInBrowser && mayImport,
  });
  if (usage < NEARLY_FULL * quota) return null;
  return (
    <Alert
      color="yellow"
      role="status"
      title="The browser’s storage is nearly full"
      className="screen-only"
      mb="md"
    >
      Milepost uses {formatBytes(usage)} of the {formatBytes(quota)} that this browser allows it. To
      make room, delete datasets permanently, or remove old days on a dataset’s Data quality tab. A
      team server holds as much as its disk does.
    </Alert>
  );
}
