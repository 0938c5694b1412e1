import { Alert, Button, Group, Text } from '@mantine/core';
import { IconDeviceFloppy } from '@tabler/icons-react';
import { useNavigate } from '@tanstack/react-router';
import { useCheck } from '../../api/index.ts';
import { ActionButton } from '../../ui/action.tsx';
import { useImporter, useImporterState, useWhenFree } from './import-context.ts';
import { failedFiles } from './run/job.ts';
import { FailedFiles } from './status/failed-files.tsx';

/** Says why the result on show is not saved, and offers the ways to keep it. */
export function UnsavedBanner() {
  const importer = useImporter();
  const navigate = useNavigate();
  const check = useCheck();
  const unsaved = useImporterState((state) => state.unsaved);
  const mayRetry = useWhenFree({ state: 'allowed' });
  const mayCreate = useWhenFree(check('datasets.create'));
  if (!unsaved) return null;

  const { job, result, why } = unsaved;
  const mayExport = check('datasets.export').state === 'allowed';
  const saveAsNew = () => importer.saveAgain({ ...unsaved, job: { ...job, change: undefined } });
  return (
    <Alert color="yellow" title="This result is not saved" icon={<IconDeviceFloppy aria-hidden />}>
      <Text size="sm">
        {why} {job.change && 'The saved dataset is as it was. '}
        {job.change?.kind === 'add' && 'Only the added files are shown here. '}This result lasts
        until you close or reload the tab{mayExport && ', and Export saves its alerts to a file'}.
      </Text>
      <FailedFiles files={failedFiles(result)} />
      <Group gap="xs" mt="sm" className="screen-only">
        <ActionButton size="xs" verdict={mayRetry} onClick={() => importer.saveAgain(unsaved)}>
          Try saving again
        </ActionButton>
        {job.change && (
          <ActionButton size="xs" variant="default" verdict={mayCreate} onClick={saveAsNew}>
            Save as a new dataset
          </ActionButton>
        )}
        <Button
          size="xs"
          variant="default"
          onClick={() => void navigate({ to: '/datasets' }).then(importer.discardUnsaved)}
        >
          Discard
        </Button>
      </Group>
    </Alert>
  );
}
