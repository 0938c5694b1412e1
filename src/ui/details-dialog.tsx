import { Alert, Button, Group, Stack, TagsInput, Textarea, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { ConflictNotice } from './conflict-notice.tsx';
import { Dialog } from './dialog.tsx';
import { fieldError, formError } from './field-error.ts';
import { useEdit } from './use-edit.ts';

export interface Details {
  name: string;
  description: string;
  tags: string[];
}

const FIELDS = [
  { field: 'name', label: 'Name' },
  { field: 'description', label: 'Description' },
  { field: 'tags', label: 'Tags' },
] as const;

const inWords = (value: string | string[]) => [value].flat().join(', ');

interface DetailsDialogProps {
  title: string;
  /** The record as it is now, which may change while the dialog is open. */
  latest: Details & { version: number };
  knownTags: string[];
  focus?: 'name' | 'description';
  onSave: (changes: Partial<Details> & { version: number }) => Promise<unknown>;
  onClose: () => void;
  children?: ReactNode;
}

/** The form for anything that has a name, a description and tags. It closes once it has saved. */
export function DetailsDialog(props: DetailsDialogProps) {
  const { title, latest, knownTags, focus = 'name', onSave, onClose, children } = props;
  const { values, change, conflict, error, pending, submit } = useEdit<Details>(latest, (changes) =>
    onSave(changes).then(onClose),
  );
  const failure = formError(
    error,
    FIELDS.map(({ field }) => field),
  );

  return (
    <Dialog title={title} onClose={onClose} closeOnClickOutside={false}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          submit();
        }}
      >
        <Stack gap="sm">
          <TextInput
            label="Name"
            dir="auto"
            data-autofocus={focus === 'name' || undefined}
            value={values.name}
            error={fieldError(error, 'name')}
            onChange={(event) => change({ name: event.currentTarget.value })}
          />
          <Textarea
            label="Description"
            dir="auto"
            autosize
            minRows={3}
            maxRows={10}
            data-autofocus={focus === 'description' || undefined}
            value={values.description}
            error={fieldError(error, 'description')}
            onChange={(event) => change({ description: event.currentTarget.value })}
          />
          <TagsInput
            label="Tags"
            description="Press Enter after each one."
            // Above the field, the suggestions cannot cover the buttons.
            comboboxProps={{ position: 'top' }}
            maxDropdownHeight={140}
            data={knownTags}
            value={values.tags}
            error={fieldError(error, 'tags')}
            onChange={(tags) => change({ tags: tags.map((tag) => tag.toLowerCase()) })}
          />
          {children}
          {conflict && <ConflictNotice changes={changesOf(conflict.before, conflict.after)} />}
          {failure && <Alert color="red">{failure}</Alert>}
          <Group justify="flex-end" gap="xs" mt={4}>
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" loading={pending}>
              Save
            </Button>
          </Group>
        </Stack>
      </form>
    </Dialog>
  );
}

function changesOf(before: Details, after: Details) {
  return FIELDS.filter(({ field }) => inWords(before[field]) !== inWords(after[field])).map(
    ({ field, label }) => ({ label, now: inWords(after[field]) }),
  );
}
