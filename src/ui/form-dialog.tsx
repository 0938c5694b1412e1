import type { ReactNode } from 'react';
import { ConflictNotice } from './conflict-notice.tsx';
import { Dialog } from './dialog.tsx';
import { formError } from './field-error.ts';
import { SaveForm } from './save-form.tsx';
import type { useEdit } from './use-edit.ts';

/** A field of the form: its name in the API, its label, and its value in words. */
export interface FormField<Values> {
  name: string;
  label: string;
  inWords: (values: Values) => string;
}

interface FormDialogProps<Values extends object> {
  title: string;
  edit: ReturnType<typeof useEdit<Values>>;
  fields: FormField<Values>[];
  onClose: () => void;
  children: ReactNode;
}

/** A form in a dialog. It explains a conflict, and any failure that no field of it shows. */
export function FormDialog<Values extends object>(props: FormDialogProps<Values>) {
  const { title, edit, fields, onClose, children } = props;
  const failure = formError(
    edit.error,
    fields.map(({ name }) => name),
  );
  const { conflict } = edit;
  const changes =
    conflict &&
    fields
      .filter(({ inWords }) => inWords(conflict.before) !== inWords(conflict.after))
      .map(({ label, inWords }) => ({ label, now: inWords(conflict.after) }));

  return (
    <Dialog title={title} onClose={onClose} closeOnClickOutside={false}>
      <SaveForm
        pending={edit.pending}
        error={failure}
        onSubmit={() => edit.submit()}
        onClose={onClose}
      >
        {children}
        {changes && <ConflictNotice changes={changes} />}
      </SaveForm>
    </Dialog>
  );
}
