import { Alert, Anchor, Box, Group, Text, ThemeIcon } from '@mantine/core';
import { IconFileImport } from '@tabler/icons-react';
import { Link } from '@tanstack/react-router';
import { useCheck } from '../../api/index.ts';
import { useWhenIdle } from '../../ui/use-when-idle.ts';
import { ChooseFiles } from './files/choose-files.tsx';
import type { FileFinder } from './files/find-files.ts';
import { useImporter, useWhenFree } from './import-context.ts';
import classes from './import.module.css';
import { prepareImport } from './prepare-import.ts';
import { SampleLinks } from './sample-links.tsx';
import { UNSAVED_ID, useUnsavedImport } from './unsaved-import.ts';

/** Invites files. The drop itself is taken by the whole window. */
export function DropZone() {
  const importer = useImporter();
  const verdict = useWhenFree(useCheck()('datasets.create'));
  useWhenIdle(verdict.state === 'allowed' ? prepareImport : undefined);

  if (verdict.state === 'hidden') return <UnsavedReminder />;
  const onChoose = (find: FileFinder) => importer.importFiles(find);
  return (
    <>
      <section aria-label="Import" className={`${classes.zone} screen-only`}>
        <ThemeIcon variant="light" size={44} radius="xl" visibleFrom="xs">
          <IconFileImport size={22} stroke={1.7} aria-hidden />
        </ThemeIcon>
        <Box flex="1 1 16rem" miw={0}>
          <Text fw={600}>Drop Waze files anywhere</Text>
          <Text size="sm" c="dimmed">
            Milepost reads JSON, CSV, Excel, Parquet and XML, also in folders, zip and gzip.
          </Text>
          <SampleLinks />
        </Box>
        <Group gap="xs">
          <ChooseFiles {...{ verdict, onChoose }} variant="filled">
            Choose files
          </ChooseFiles>
          <ChooseFiles {...{ verdict, onChoose }} folder>
            Choose a folder
          </ChooseFiles>
        </Group>
      </section>
      <UnsavedReminder />
    </>
  );
}

/** The way back, for someone who came here to make room. */
function UnsavedReminder() {
  const unsaved = useUnsavedImport();
  if (!unsaved) return null;
  return (
    <Alert color="yellow" role="status" className={classes.wrapped}>
      <bdi>{unsaved.name}</bdi> is not saved.{' '}
      <Anchor
        inherit
        c="inherit"
        underline="always"
        renderRoot={(props) => (
          <Link {...props} to="/datasets/$datasetId" params={{ datasetId: UNSAVED_ID }} />
        )}
      >
        Open the unsaved result
      </Anchor>
    </Alert>
  );
}
