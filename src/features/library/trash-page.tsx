import { Group, Paper } from '@mantine/core';
import { IconTrash, IconTrashX } from '@tabler/icons-react';
import { useRef, useState } from 'react';
import { useCheck, useTrashedDatasets, type Dataset } from '../../api/index.ts';
import { ActionButton, ActionIconButton } from '../../ui/action.tsx';
import { Loaded } from '../../ui/loaded.tsx';
import { Page } from '../../ui/page.tsx';
import { EmptyState } from '../../ui/states.tsx';
import { DatasetList } from './dataset-list.tsx';
import { PurgeDialog } from './purge-dialog.tsx';
import { useTrash } from './use-trash.ts';

const deletedAt = (dataset: Dataset) => dataset.deletedAt ?? dataset.updatedAt;
const lastDeletedFirst = (a: Dataset, b: Dataset) =>
  Date.parse(deletedAt(b)) - Date.parse(deletedAt(a));

export function TrashPage() {
  const datasets = useTrashedDatasets();
  const [purging, setPurging] = useState<Dataset | null>(null);

  // A row takes the keyboard's focus with it when it goes.
  const list = useRef<HTMLDivElement>(null);
  const keepFocus = () => list.current?.focus({ preventScroll: true });

  return (
    <Page
      title="Trash"
      description="Deleted datasets stay here until they are restored or deleted permanently."
    >
      <Paper ref={list} tabIndex={-1} withBorder style={{ outline: 0 }}>
        <Loaded query={datasets} what="the trash">
          {(found) =>
            found.length === 0 ? (
              <EmptyState title="The trash is empty" icon={IconTrash} />
            ) : (
              <DatasetList
                label="Deleted datasets"
                datasets={found.toSorted(lastDeletedFirst)}
                name={({ name }) => <bdi>{name}</bdi>}
                moment={(dataset) => ({ verb: 'Deleted', at: deletedAt(dataset) })}
                actions={(dataset) => (
                  <TrashActions
                    dataset={dataset}
                    onRestored={keepFocus}
                    onPurge={() => setPurging(dataset)}
                  />
                )}
              />
            )
          }
        </Loaded>
      </Paper>
      {purging && (
        <PurgeDialog dataset={purging} onPurged={keepFocus} onClose={() => setPurging(null)} />
      )}
    </Page>
  );
}

interface TrashActionsProps {
  dataset: Dataset;
  onRestored: () => void;
  onPurge: () => void;
}

function TrashActions({ dataset, onRestored, onPurge }: TrashActionsProps) {
  const check = useCheck();
  const { restore, restoring } = useTrash();
  return (
    <Group gap={6} wrap="nowrap">
      <ActionButton
        verdict={check('restoreDataset', dataset)}
        size="xs"
        variant="default"
        aria-label={`Restore ${dataset.name}`}
        loading={restoring}
        onClick={() => void restore(dataset).then(onRestored)}
      >
        Restore
      </ActionButton>
      <ActionIconButton
        verdict={check('deleteDataset', dataset)}
        label="Delete permanently"
        color="red"
        onClick={onPurge}
      >
        <IconTrashX size={18} aria-hidden />
      </ActionIconButton>
    </Group>
  );
}
