import { Alert, Button, Group, Stack, Text } from '@mantine/core';
import { useState, type SubmitEvent } from 'react';
import { REQUIRED_FIELDS } from '../../../feeds/alert.ts';
import { Dialog } from '../../../ui/dialog.tsx';
import { formatList } from '../../../ui/format.ts';
import { useImporter } from '../import-context.ts';
import classes from '../import.module.css';
import type { MappingQuestion } from '../run/job.ts';
import { FieldSelects } from './field-selects.tsx';
import { FilePreview } from './file-preview.tsx';

/** Asks which columns hold which fields, where their names did not tell. */
export function MappingDialog({ question }: { question: MappingQuestion }) {
  const { job, file, why } = question;
  const importer = useImporter();
  const [mapping, setMapping] = useState(job.settings.mapping ?? {});
  const [submitted, setSubmitted] = useState(false);

  const columnOf = { ...file.recognised, ...mapping };
  // A field that has no column cannot be required, or every record would be rejected.
  const required = REQUIRED_FIELDS.filter((field) => columnOf[field]);
  const isEnough = required.length > 0 || Boolean(columnOf.type);

  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    setSubmitted(true);
    if (!isEnough) return;
    const usual = job.mapped ? undefined : job.settings.required;
    const rule = required.length < REQUIRED_FIELDS.length ? required : usual;
    importer.answerMapping(question, { ...job.settings, mapping, required: rule });
  };

  return (
    <Dialog title="Map the fields" size="xl" closeOnClickOutside={false} onClose={importer.dismiss}>
      <form onSubmit={submit}>
        <Stack gap="sm">
          <Text size="sm" className={classes.wrapped}>
            <b>
              <bdi>{file.name}</bdi>
            </b>
            : {why} Choose the column that holds each field.
          </Text>
          <FilePreview file={file} mapping={columnOf} />
          <FieldSelects
            columns={file.columns}
            mapping={mapping}
            recognised={(field) => file.recognised[field]}
            onChange={setMapping}
          />
          {submitted && !isEnough && (
            <Alert color="red">Choose a column for country, reliability, user or type.</Alert>
          )}
          <Group justify="flex-end" gap="xs">
            <Text size="xs" c="dimmed" flex="1 1 14rem">
              {required.length > 0 && `Records will need ${formatList(required)} to be kept.`}
            </Text>
            <Button variant="default" onClick={importer.dismiss}>
              Cancel
            </Button>
            <Button type="submit">Import</Button>
          </Group>
        </Stack>
      </form>
    </Dialog>
  );
}
