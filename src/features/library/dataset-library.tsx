import { Anchor, Button, Group, Paper, Stack, Text } from '@mantine/core';
import { IconDatabase, IconSearchOff } from '@tabler/icons-react';
import { Link } from '@tanstack/react-router';
import { useRef, useState } from 'react';
import { useCheck, useLibraryPage } from '../../api/index.ts';
import { formatCount } from '../../ui/format.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { Pager } from '../../ui/pager.tsx';
import { EmptyState } from '../../ui/states.tsx';
import { DatasetActions } from './dataset-actions.tsx';
import { DatasetList } from './dataset-list.tsx';
import { EditDatasetDialog, type DatasetEdit } from './edit-dataset-dialog.tsx';
import { LibraryControls } from './library-controls.tsx';
import { isFiltered, NO_FILTERS, queryOf, useChoices } from './library-query.ts';
import { useTrash } from './use-trash.ts';

export function DatasetLibrary() {
  const { choices, choose } = useChoices();
  const datasets = useLibraryPage(queryOf(choices));
  const filtered = isFiltered(choices);
  const { trash } = useTrash();
  // The form is kept here and not in its row, which a change in another tab may take off the list.
  const [edit, setEdit] = useState<DatasetEdit | null>(null);

  // A control takes the keyboard's focus with it when it goes, unless the focus moves on first.
  const count = useRef<HTMLParagraphElement>(null);
  const keepFocus = () => count.current?.focus({ preventScroll: true });

  return (
    <Stack component="section" aria-label="Library" gap="xs">
      <LibraryControls />
      <Group gap="xs" mih={26}>
        <Text ref={count} tabIndex={-1} role="status" size="sm" c="dimmed" style={{ outline: 0 }}>
          {datasets.data &&
            formatCount(datasets.data.total, filtered ? 'matching dataset' : 'dataset')}
        </Text>
        {filtered && (
          <Button
            size="compact-xs"
            variant="subtle"
            onClick={() => {
              keepFocus();
              choose(NO_FILTERS);
            }}
          >
            Clear filters
          </Button>
        )}
      </Group>
      <Paper withBorder>
        <Loaded query={datasets} what="the datasets">
          {({ datasets: found }) =>
            found.length === 0 ? (
              <NoDatasets filtered={filtered} />
            ) : (
              <DatasetList
                label="Datasets"
                datasets={found}
                moment={(dataset) =>
                  choices.sort === 'changed'
                    ? { verb: 'Changed', at: dataset.updatedAt }
                    : { verb: 'Added', at: dataset.createdAt }
                }
                onPickTag={(tag) => choose({ tag })}
                name={({ id, name }) => (
                  <Anchor
                    inherit
                    renderRoot={(props) => (
                      <Link {...props} to="/datasets/$datasetId" params={{ datasetId: id }} />
                    )}
                  >
                    <bdi>{name}</bdi>
                  </Anchor>
                )}
                actions={(dataset) => (
                  <DatasetActions
                    dataset={dataset}
                    onEdit={setEdit}
                    onDelete={() => void trash(dataset).then(keepFocus)}
                  />
                )}
              />
            )
          }
        </Loaded>
      </Paper>
      {datasets.data && (
        <Pager
          noun={['dataset']}
          offset={(datasets.data.page - 1) * datasets.data.pageSize}
          total={datasets.data.total}
          pageSize={datasets.data.pageSize}
          onChange={(offset) => choose({ page: String(offset / datasets.data.pageSize + 1) })}
        />
      )}
      {edit && <EditDatasetDialog {...edit} onClose={() => setEdit(null)} />}
    </Stack>
  );
}

function NoDatasets({ filtered }: { filtered: boolean }) {
  const mayAdd = useCheck()('datasets.create').state === 'allowed';
  return filtered ? (
    <EmptyState title="No dataset matches" icon={IconSearchOff}>
      Try other words, or clear the filters.
    </EmptyState>
  ) : (
    <EmptyState title="No datasets yet" icon={IconDatabase}>
      {mayAdd
        ? 'Drop a Waze file anywhere on this page to make the first.'
        : 'They will be listed here once someone adds one.'}
    </EmptyState>
  );
}
