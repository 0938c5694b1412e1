import { Alert, Button, Group, Stack, Text } from '@mantine/core';
import { useState, type SubmitEvent } from 'react';
import { REQUIRED_FIELDS } from '../../../feeds/fields/alert-fields.ts';
import type { FieldMapping, ImportSettings } from '../../../feeds/index.ts';
import { Dialog } from '../../../ui/dialog.tsx';
import { formatList } from '../../../ui/format.ts';
import { useImporter } from '../import-context.ts';
import classes from '../import.module.css';
import type { Job, MappingQuestion } from '../run/job.ts';
import { FieldSelects } from './field-selects.tsx';
import { FilePreview } from './file-preview.tsx';

/** Asks which columns hold which fields, where their names did not tell. */
export function MappingDialog({ question }: { question: MappingQuestion }) {
  const { job, file, why } = question;
  const importer = useImporter();
  const [mapping, setMapping] = useState(job.settings.mapping ?? {});
  const [submitted, setSubmitted] = useState(false);

  const columnOf = { ...file.recognised, ...mapping };
  const isEnough = [...REQUIRED_FIELDS, 'type' as const].some((field) => columnOf[field]);
  const rule = ruleFor(job, columnOf);

  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    setSubmitted(true);
    if (!isEnough) return;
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
          {file.rows.flat().some((cell) => /"(Multi)?Polygon"/.test(cell)) && (
            <Alert role="note">
              This file seems to hold boundaries, not alerts. To use them as districts, open a
              dataset and choose Import areas on its Areas tab.
            </Alert>
          )}
          <FilePreview file={file} mapping={columnOf} />
          <FieldSelects
            columns={file.columns}
            mapping={mapping}
            recognised={(field) => file.recognised?.[field]}
            onChange={setMapping}
          />
          {submitted && !isEnough && (
            <Alert color="red">Choose a column for country, reliability, user or type.</Alert>
          )}
          <Group justify="flex-end" gap="xs">
            <Text size="xs" c="dimmed" flex="1 1 14rem">
              {isEnough &&
                `Required of each record: ${formatList(rule ?? REQUIRED_FIELDS) || 'nothing'}.`}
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

/**
 * A field with no column cannot be required, or every record would be rejected. A rule holds for
 * all of a dataset's files, so it must ask no more of the others than was asked of them before.
 */
function ruleFor(
  { change, settings, mapped }: Job,
  columnOf: FieldMapping,
): ImportSettings['required'] {
  const present = REQUIRED_FIELDS.filter((field) => columnOf[field]);
  if (present.length === REQUIRED_FIELDS.length) return mapped ? undefined : settings.required;
  const others = change?.dataset.summary.dialects ?? [];
  return present.filter((field) => others.every(({ required }) => required.includes(field)));
}
