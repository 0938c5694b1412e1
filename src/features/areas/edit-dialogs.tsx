import { CloseButton, ScrollArea, Stack, TextInput } from '@mantine/core';
import { useState } from 'react';
import { useDeleteAreaSet, useUpdateAreaSet, type StoredAreaSet } from '../../api/index.ts';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { formatCount } from '../../ui/format.ts';
import { Pager } from '../../ui/pager.tsx';
import { quoted } from '../../ui/quoted.ts';
import { SaveForm } from '../../ui/save-form.tsx';

const PAGE_SIZE = 50;

interface SetDialogProps {
  set: StoredAreaSet;
  onClose: () => void;
}

export function EditSetDialog({ set, onClose }: SetDialogProps) {
  const update = useUpdateAreaSet();
  // The version is that of the form, so that an edit made meanwhile is not overwritten.
  const [draft, setDraft] = useState(() => ({
    id: set.id,
    version: set.version,
    name: set.name,
    areas: set.areas.map(({ id, name }) => ({ id, name })),
  }));
  const { areas } = draft;
  const [offset, setOffset] = useState(0);
  const save = () => void update.mutateAsync(draft).then(onClose, () => undefined);
  return (
    <Dialog title="Rename or remove areas" onClose={onClose} closeOnClickOutside={false}>
      <SaveForm pending={update.isPending} error={update.error} onSubmit={save} onClose={onClose}>
        <TextInput
          label="Name of the set"
          value={draft.name}
          onChange={({ currentTarget }) => setDraft({ ...draft, name: currentTarget.value })}
        />
        <ScrollArea.Autosize mah={300} type="auto" offsetScrollbars>
          <Stack gap={4}>
            {areas.slice(offset, offset + PAGE_SIZE).map(({ id, name }, place) => (
              <TextInput
                key={id}
                size="xs"
                aria-label={`Name of area ${offset + place + 1}`}
                value={name}
                onChange={({ currentTarget }) =>
                  setDraft({
                    ...draft,
                    areas: areas.with(offset + place, { id, name: currentTarget.value }),
                  })
                }
                rightSection={
                  <CloseButton
                    size="sm"
                    aria-label={`Remove ${name}`}
                    onClick={() =>
                      setDraft({ ...draft, areas: areas.toSpliced(offset + place, 1) })
                    }
                  />
                }
              />
            ))}
          </Stack>
        </ScrollArea.Autosize>
        <Pager
          noun={['area']}
          offset={offset}
          total={set.areas.length}
          pageSize={PAGE_SIZE}
          onChange={setOffset}
        />
      </SaveForm>
    </Dialog>
  );
}

export function DeleteSetDialog({ set, onClose }: SetDialogProps) {
  const remove = useDeleteAreaSet();
  return (
    <ConfirmDialog
      title={`Delete ${quoted(set.name)}?`}
      confirmLabel="Delete"
      pending={remove.isPending}
      error={remove.error}
      onConfirm={() => void remove.mutateAsync({ id: set.id }).then(onClose, () => undefined)}
      onClose={onClose}
    >
      Its {formatCount(set.areas.length, 'area')} will be deleted permanently. Saved views and links
      that use them will match nothing.
    </ConfirmDialog>
  );
}
