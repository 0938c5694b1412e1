import { Button, Group, Stack, Textarea } from '@mantine/core';
import { getHotkeyHandler } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { fieldError, formError } from '../../ui/field-error.ts';

interface CommentFormProps {
  label: string;
  submitLabel: string;
  text: string;
  pending: boolean;
  error: unknown;
  notice?: ReactNode;
  onChange: (text: string) => void;
  onSubmit: () => void;
  /** Given for an edit, which also takes the focus. */
  onCancel?: () => void;
}

export function CommentForm(props: CommentFormProps) {
  const { label, submitLabel, text, pending, error, notice, onChange, onSubmit, onCancel } = props;
  const submit = () => {
    if (!pending) onSubmit();
  };
  return (
    <Stack gap={6} className="screen-only">
      <Textarea
        aria-label={label}
        placeholder={label}
        dir="auto"
        autosize
        minRows={2}
        maxRows={12}
        autoFocus={!!onCancel}
        readOnly={pending}
        value={text}
        error={fieldError(error, 'text') ?? formError(error, ['text'])}
        errorProps={{ role: 'alert' }}
        onChange={(event) => onChange(event.currentTarget.value)}
        onKeyDown={getHotkeyHandler([['mod+Enter', submit]])}
      />
      {notice}
      <Group justify="flex-end" gap={6}>
        {onCancel && (
          <Button size="xs" variant="default" onClick={onCancel}>
            Cancel
          </Button>
        )}
        <Button size="xs" aria-busy={pending} onClick={submit}>
          {submitLabel}
        </Button>
      </Group>
    </Stack>
  );
}
