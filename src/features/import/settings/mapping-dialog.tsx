import {
  Alert,
  Button,
  Checkbox,
  Group,
  SegmentedControl,
  SimpleGrid,
  Stack,
  Text,
} from '@mantine/core';
import { useState, type SubmitEvent } from 'react';
import { REQUIRED_FIELDS } from '../../../feeds/fields/alert-fields.ts';
import { KIND_NAMES, RECORD_KINDS, type RecordKind } from '../../../feeds/fields/record-kinds.ts';
import type { FieldMapping } from '../../../feeds/index.ts';
import { MAPPABLE, type MappableField } from '../../../feeds/settings.ts';
import { Dialog } from '../../../ui/dialog.tsx';
import { formatList } from '../../../ui/format.ts';
import { useImporter } from '../import-context.ts';
import classes from '../import.module.css';
import type { MappingQuestion } from '../run/job.ts';
import { Choice } from './choice.tsx';
import { FieldSelects } from './field-selects.tsx';
import { TYPE_NAMES } from './words.ts';
import { FilePreview } from './file-preview.tsx';

const ofKind = (mapping: FieldMapping, kind: RecordKind): FieldMapping =>
  Object.fromEntries(
    Object.entries(mapping).filter(([field]) => MAPPABLE[kind].has(field as MappableField)),
  );

/** Asks which columns hold which fields, where their names did not tell. */
export function MappingDialog({ question }: { question: MappingQuestion }) {
  const { job, file, why } = question;
  const importer = useImporter();
  const earlier = job.answers?.find((answer) => answer.file.name === file.name);
  const given = earlier?.settings ?? job.settings;
  const [mapping, setMapping] = useState(given.mapping ?? {});
  const [kind, setKind] = useState<RecordKind>(file.kind ?? 'alerts');
  const [defaultType, setDefaultType] = useState(given.defaultType);
  const [isForLikeFiles, setForLikeFiles] = useState(earlier?.isForLikeFiles ?? true);
  const [submitted, setSubmitted] = useState(false);

  const columnOf = ofKind({ ...file.recognised, ...mapping }, kind);
  const isEnough = RECORD_KINDS[kind].needsOneOf.some((field) => columnOf[field]);
  // A field with no column cannot be required, or every record would be rejected.
  const required = (job.settings.required ?? REQUIRED_FIELDS).filter((field) => columnOf[field]);
  const asksType = kind === 'alerts' && !columnOf.type;
  const hasOthers = job.files.some(({ name }) => name !== file.name);

  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    setSubmitted(true);
    if (!isEnough) return;
    const settings = {
      ...job.settings,
      mapping: ofKind(mapping, kind),
      ...(kind === 'alerts' && { required }),
      defaultType: asksType ? defaultType : undefined,
    };
    importer.answerMapping(question, {
      file: { ...file, kind },
      settings,
      isForLikeFiles: hasOthers && isForLikeFiles,
    });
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
          <Group gap="xs">
            <Text size="sm" fw={500} aria-hidden>
              The rows are
            </Text>
            <SegmentedControl
              size="xs"
              aria-label="The rows are"
              data={KIND_NAMES.map((value) => ({ value, label: RECORD_KINDS[value].label }))}
              value={kind}
              onChange={(value) => setKind(KIND_NAMES.find((each) => each === value) ?? kind)}
            />
          </Group>
          <FieldSelects
            key={kind}
            kind={kind}
            columns={file.columns}
            mapping={mapping}
            recognised={(field) => file.recognised?.[field]}
            onChange={setMapping}
          />
          {asksType && (
            <SimpleGrid cols={{ base: 1, xs: 2 }}>
              <Choice
                label="Type of all rows"
                description="For a file that has no column for the type."
                names={TYPE_NAMES}
                unset="Other"
                value={defaultType}
                onChange={setDefaultType}
              />
            </SimpleGrid>
          )}
          {hasOthers && (
            <Checkbox
              radius="sm"
              label="Do the same for the other files that have these columns"
              checked={isForLikeFiles}
              onChange={(event) => setForLikeFiles(event.currentTarget.checked)}
            />
          )}
          {submitted && !isEnough && (
            <Alert color="red">Choose a column for {RECORD_KINDS[kind].needs}.</Alert>
          )}
          <Group justify="flex-end" gap="xs">
            <Text size="xs" c="dimmed" flex="1 1 14rem">
              {isEnough &&
                kind === 'alerts' &&
                `Required of each record: ${formatList(required) || 'nothing'}.`}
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
