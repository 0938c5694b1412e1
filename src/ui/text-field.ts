import type { ChangeEvent } from 'react';
import { fieldError } from './field-error.ts';

interface TextEdit<Name extends string> {
  values: Record<Name, string>;
  change: (changes: Partial<Record<Name, string>>) => void;
  error: unknown;
}

/** The props that tie a text input to one field of an edit. */
export function textField<Name extends string>(edit: TextEdit<NoInfer<Name>>, name: Name) {
  return {
    dir: 'auto',
    value: edit.values[name],
    error: fieldError(edit.error, name),
    onChange: (event: ChangeEvent<{ value: string }>) =>
      edit.change({ [name]: event.currentTarget.value } as Record<Name, string>),
  };
}
