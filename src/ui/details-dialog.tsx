import { TagsInput, Textarea, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { fieldError } from './field-error.ts';
import { FormDialog, type FormField } from './form-dialog.tsx';
import { textField } from './text-field.ts';
import { useEdit } from './use-edit.ts';

export interface Details {
  name: string;
  description: string;
  tags: string[];
}

const FIELDS: FormField<Details>[] = [
  { name: 'name', label: 'Name', inWords: ({ name }) => name },
  { name: 'description', label: 'Description', inWords: ({ description }) => description },
  { name: 'tags', label: 'Tags', inWords: ({ tags }) => tags.join(', ') },
];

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
  const edit = useEdit<Details>(latest, (changes) => onSave(changes).then(onClose));
  return (
    <FormDialog title={title} edit={edit} fields={FIELDS} onClose={onClose}>
      <TextInput
        label="Name"
        data-autofocus={focus === 'name' || undefined}
        {...textField(edit, 'name')}
      />
      <Textarea
        label="Description"
        autosize
        minRows={3}
        maxRows={10}
        data-autofocus={focus === 'description' || undefined}
        {...textField(edit, 'description')}
      />
      <TagsInput
        label="Tags"
        placeholder="Type a tag, then Enter"
        // Above the field, the suggestions cannot cover the buttons.
        comboboxProps={{ position: 'top', keepMounted: false }}
        maxDropdownHeight={140}
        data={knownTags}
        value={edit.values.tags}
        error={fieldError(edit.error, 'tags')}
        onChange={(tags) => edit.change({ tags: tags.map((tag) => tag.toLowerCase()) })}
      />
      {children}
    </FormDialog>
  );
}
