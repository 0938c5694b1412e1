import { Badge, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { Fragment, useState } from 'react';
import type { ImportSummary } from '../../../analysis/import/summary.ts';
import { MAPPABLE_FIELDS } from '../../../feeds/settings.ts';
import { ActionButton } from '../../../ui/action.tsx';
import { Panel } from '../../../ui/panel.tsx';
import { useImporter } from '../import-context.ts';
import { SettingsDialog } from '../settings/settings-dialog.tsx';
import { describeChoices, ENCODING_NAMES, FIELD_NAMES } from '../settings/words.ts';
import type { Changeable } from '../use-changeable.ts';
import classes from './quality.module.css';

export function SettingsPanel(props: { summary: ImportSummary; changeable: Changeable }) {
  const { summary, changeable } = props;
  const importer = useImporter();
  const [isOpen, dialog] = useDisclosure();
  // Held outside the dialog, so that it is still there after a reading that failed.
  const [draft, setDraft] = useState(summary.settings);

  const readAgain = () => {
    dialog.close();
    if (changeable.target) importer.readAgain(changeable.target, { settings: draft });
  };
  const cancel = () => {
    dialog.close();
    setDraft(summary.settings);
  };

  return (
    <Panel
      title="Import settings"
      description="Chosen from each file’s content, unless marked as set"
      actions={
        <ActionButton
          size="xs"
          variant="default"
          verdict={changeable.verdict}
          onClick={dialog.open}
        >
          Change settings
        </ActionButton>
      }
    >
      <Choices summary={summary} />
      {isOpen && (
        <SettingsDialog
          {...{ summary, draft }}
          onChange={setDraft}
          onSubmit={readAgain}
          onClose={cancel}
        />
      )}
    </Panel>
  );
}

function Choices({ summary: { dialects, settings } }: { summary: ImportSummary }) {
  if (dialects.length === 0) {
    return (
      <Text size="sm" c="dimmed">
        The files hold no records, so there was nothing to choose.
      </Text>
    );
  }
  const chosen = describeChoices(dialects);
  const hasAlerts = dialects.some(({ feed }) => feed !== 'jams');
  const mapped = MAPPABLE_FIELDS.filter((field) => chosen.columnOf(field));
  return (
    <dl className={classes.facts}>
      <dt>Required fields</dt>
      <dd>
        {chosen.required} <SetMark setting={settings.required} />
      </dd>
      <dt>Country codes</dt>
      <dd>
        {chosen.countryCodes} <SetMark setting={settings.countryCodes} />
      </dd>
      <dt>Day and month</dt>
      <dd>
        {chosen.dateOrder || 'No date depends on it'} <SetMark setting={settings.dateOrder} />
      </dd>
      {settings.snapshotColumn && (
        <>
          <dt>Time of collection</dt>
          <dd>
            <bdi>{settings.snapshotColumn}</bdi> <SetMark setting={settings.snapshotColumn} />
          </dd>
        </>
      )}
      {settings.encoding && (
        <>
          <dt>Encoding</dt>
          <dd>
            {ENCODING_NAMES[settings.encoding] ?? settings.encoding}{' '}
            <SetMark setting={settings.encoding} />
          </dd>
        </>
      )}
      {hasAlerts && <dt>Field mapping</dt>}
      {hasAlerts && mapped.length === 0 && (
        <dd>Withheld, because a column’s name may be a reporter’s</dd>
      )}
      {mapped.length > 0 && (
        <dd className={classes.mapping}>
          {mapped.map((field) => (
            <Fragment key={field}>
              <span>{FIELD_NAMES[field]}</span>
              <span>
                <Text component="bdi" ff="monospace" size="xs">
                  {chosen.columnOf(field)}
                </Text>{' '}
                <SetMark setting={settings.mapping?.[field]} />
              </span>
            </Fragment>
          ))}
        </dd>
      )}
    </dl>
  );
}

function SetMark({ setting }: { setting: unknown }) {
  return (
    setting !== undefined && (
      <Badge component="span" size="sm">
        Set
      </Badge>
    )
  );
}
