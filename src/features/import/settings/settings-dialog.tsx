import { Button, Checkbox, Group, SimpleGrid, Stack, Text } from '@mantine/core';
import type { SubmitEvent } from 'react';
import type { Summary } from '../../../analysis/dataset/summary.ts';
import { REQUIRED_FIELDS } from '../../../feeds/fields/alert-fields.ts';
import { KIND_NAMES } from '../../../feeds/fields/record-kinds.ts';
import type { ImportSettings } from '../../../feeds/index.ts';
import { Dialog } from '../../../ui/dialog.tsx';
import { Choice } from './choice.tsx';
import { FieldSelects } from './field-selects.tsx';
import { dialectsOf, type Scope } from './scopes.ts';
import {
  automatic,
  COUNTRY_CODE_NAMES,
  DATE_ORDER_NAMES,
  describeChoices,
  ENCODING_NAMES,
  FIELD_NAMES,
  TYPE_NAMES,
} from './words.ts';

interface SettingsDialogProps {
  summary: Summary;
  scope: Scope;
  draft: ImportSettings;
  onChange: (draft: ImportSettings) => void;
  onSubmit: () => void;
  onClose: () => void;
}

export function SettingsDialog(props: SettingsDialogProps) {
  const { summary, scope, draft, onChange, onSubmit, onClose } = props;
  const { settings: given } = scope;
  const dialects = dialectsOf(summary, scope.kinds);
  const chosen = describeChoices(dialects);
  const columns = [...new Set(dialects.flatMap((dialect) => dialect.columns))].filter(Boolean);
  const holds = {
    alerts: dialects.length === 0 || dialects.some(({ feed }) => feed !== 'jams'),
    jams: scope.kinds.some(({ hasJams }) => hasJams),
  };
  const change = (changes: ImportSettings) => onChange({ ...draft, ...changes });
  const required =
    draft.required ??
    REQUIRED_FIELDS.filter((field) => dialects.some((each) => each.required.includes(field)));

  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    onSubmit();
  };

  return (
    <Dialog title="Import settings" size="xl" onClose={onClose}>
      <form onSubmit={submit}>
        <Stack>
          <Text size="sm" style={{ overflowWrap: 'anywhere' }}>
            For:{' '}
            <b>
              <bdi>{scope.label}</bdi>
            </b>
          </Text>
          <Checkbox.Group
            label="Required fields"
            description="A record that lacks one of these is rejected."
            value={[...required]}
            onChange={(ticked) =>
              change({ required: REQUIRED_FIELDS.filter((field) => ticked.includes(field)) })
            }
          >
            <Group mt="xs">
              {REQUIRED_FIELDS.map((field) => (
                <Checkbox radius="sm" key={field} value={field} label={FIELD_NAMES[field]} />
              ))}
              <Text size="xs" c="dimmed">
                {draft.required ? 'For each of these files' : 'Automatic, by the kind of each file'}
              </Text>
            </Group>
          </Checkbox.Group>
          <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="xs">
            <Choice
              label="Country codes"
              description="Waze writes FIPS, where ES is El Salvador and SP is Spain."
              names={COUNTRY_CODE_NAMES}
              unset={automatic(given.countryCodes ? undefined : chosen.countryCodes)}
              value={draft.countryCodes}
              onChange={(countryCodes) => change({ countryCodes })}
            />
            <Choice
              label="Day and month"
              description="Whether 03/04 is 3 April or 4 March."
              names={DATE_ORDER_NAMES}
              unset={automatic(given.dateOrder ? undefined : chosen.dateOrder)}
              value={draft.dateOrder}
              onChange={(dateOrder) => change({ dateOrder })}
            />
            <Choice
              label="Time of collection"
              description="The column that says when each row was collected."
              names={Object.fromEntries(columns.map((column) => [column, column]))}
              unset="No column"
              value={draft.snapshotColumn}
              onChange={(snapshotColumn) => change({ snapshotColumn })}
            />
            <Choice
              label="Encoding"
              description="For text that is not Unicode. Set it when names look wrong."
              names={ENCODING_NAMES}
              unset="Automatic"
              value={draft.encoding}
              onChange={(encoding) => change({ encoding })}
            />
            <Choice
              label="Type of all rows"
              description="For alerts that have no type of their own."
              names={{
                ...(given.defaultType && { [given.defaultType]: given.defaultType }),
                ...TYPE_NAMES,
              }}
              unset="Other"
              value={draft.defaultType}
              onChange={(defaultType) => change({ defaultType })}
            />
          </SimpleGrid>
          {KIND_NAMES.filter((kind) => holds[kind]).map((kind) => (
            <div key={kind} role="group" aria-label={`Fields of ${kind}`}>
              <Text size="sm" fw={500} mb={4}>
                Fields of {kind}
              </Text>
              <FieldSelects
                kind={kind}
                columns={columns}
                mapping={draft.mapping ?? {}}
                recognised={(field) =>
                  given.mapping?.[field] ? undefined : chosen.columnOf(field)
                }
                onChange={(mapping) => change({ mapping })}
              />
            </div>
          ))}
          <Group justify="flex-end" gap="xs">
            <Button variant="subtle" mr="auto" px="xs" onClick={() => onChange({})}>
              Make all automatic
            </Button>
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit">Read the files again</Button>
          </Group>
        </Stack>
      </form>
    </Dialog>
  );
}
