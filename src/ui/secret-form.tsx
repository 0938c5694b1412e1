import { Alert, Button, Stack, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { fieldError, formError } from './field-error.ts';

export interface SecretField<Name> {
  name: Name;
  label: string;
  autoComplete: 'name' | 'username' | 'current-password' | 'new-password';
  description?: string;
}

interface SecretFormProps<Name extends string> {
  fields: SecretField<Name>[];
  submitLabel: string;
  write: { isPending: boolean; error: unknown };
  onSubmit: (values: Record<Name, string>) => void;
  children?: ReactNode;
}

/** A form with passwords in it. It keeps no state, so that a password manager can fill it. */
export function SecretForm<Name extends string>(props: SecretFormProps<Name>) {
  const { fields, submitLabel, write, onSubmit, children } = props;
  const failure = formError(
    write.error,
    fields.map(({ name }) => name),
  );
  return (
    <form
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit(Object.fromEntries(new FormData(event.currentTarget)) as Record<Name, string>);
      }}
    >
      <Stack gap="sm">
        {children}
        {fields.map((field) => (
          <TextInput
            key={field.name}
            {...field}
            type={field.autoComplete.endsWith('password') ? 'password' : 'text'}
            error={fieldError(write.error, field.name)}
          />
        ))}
        {failure && <Alert color="red">{failure}</Alert>}
        <Button type="submit" mt={4} loading={write.isPending}>
          {submitLabel}
        </Button>
      </Stack>
    </form>
  );
}

export const newPasswordField = (shortest: number): SecretField<'password'> => ({
  name: 'password',
  label: 'New password',
  autoComplete: 'new-password',
  description: `Use at least ${shortest} characters.`,
});
