import { Alert, Button, Group, Stack, Text } from '@mantine/core';
import { Dialog } from '../../../ui/dialog.tsx';
import { formatCount } from '../../../ui/format.ts';
import { ChooseFiles } from '../files/choose-files.tsx';
import type { FileFinder } from '../files/find-files.ts';
import { useImporter } from '../import-context.ts';
import type { OriginalsQuestion } from '../run/job.ts';
import { FailedFiles } from '../status/failed-files.tsx';

const ALLOWED = { state: 'allowed' } as const;

/** Asks for the files that a dataset was made from, in as many goes as it takes. */
export function OriginalsDialog({ question }: { question: OriginalsQuestion }) {
  const { job, missing, refused } = question;
  const importer = useImporter();
  const onChoose = (find: FileFinder) => importer.offerOriginals(job, find);
  return (
    <Dialog
      title="The original files are needed"
      size="lg"
      closeOnClickOutside={false}
      onClose={importer.dismiss}
    >
      <Stack gap="sm">
        <Text size="sm">
          Milepost stores the alerts, not the files. Drop or choose them again. The dataset stays as
          it is until all of them have been read.
        </Text>
        <Alert
          color={refused.length > 0 ? 'red' : 'gray'}
          title={`${formatCount(missing.length, 'file is', 'files are')} missing`}
        >
          <FailedFiles
            label="Missing files"
            files={refused.length > 0 ? refused : missing.map((name) => ({ name }))}
          />
        </Alert>
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={importer.dismiss}>
            Cancel
          </Button>
          <ChooseFiles verdict={ALLOWED} onChoose={onChoose} folder>
            Choose a folder
          </ChooseFiles>
          <ChooseFiles verdict={ALLOWED} onChoose={onChoose} variant="filled" data-autofocus>
            Choose files
          </ChooseFiles>
        </Group>
      </Stack>
    </Dialog>
  );
}
