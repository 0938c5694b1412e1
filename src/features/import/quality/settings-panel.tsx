import { Badge, NativeSelect, Text } from '@mantine/core';
import { Fragment, useState } from 'react';
import type { Summary } from '../../../analysis/dataset/summary.ts';
import type { Dialect, ImportSettings } from '../../../feeds/index.ts';
import { MAPPABLE_FIELDS } from '../../../feeds/settings.ts';
import { ActionButton } from '../../../ui/action.tsx';
import { Panel } from '../../../ui/panel.tsx';
import { dialectsOf, scopesOf, type Scope } from '../settings/scopes.ts';
import { describeChoices, ENCODING_NAMES, FIELD_NAMES, TYPE_NAMES } from '../settings/words.ts';
import type { Changeable } from '../use-changeable.ts';
import classes from './quality.module.css';

interface SettingsPanelProps {
  summary: Summary;
  changeable: Changeable;
  onChangeSettings: (scope: Scope) => void;
}

export function SettingsPanel({ summary, changeable, onChangeSettings }: SettingsPanelProps) {
  const scopes = scopesOf(summary);
  const [place, setPlace] = useState(0);
  const scope = scopes[place] ?? scopes[0];
  return (
    <Panel
      title="Import settings"
      description="Chosen from each file’s content, unless marked as set"
      actions={
        <ActionButton
          size="xs"
          variant="default"
          verdict={changeable.verdict}
          onClick={() => onChangeSettings(scope)}
        >
          Change settings
        </ActionButton>
      }
    >
      {scopes.length > 1 && (
        <NativeSelect
          size="xs"
          mb="sm"
          label="Settings for"
          data={scopes.map(({ label }, at) => ({ value: String(at), label }))}
          value={scopes.indexOf(scope)}
          onChange={(event) => setPlace(Number(event.currentTarget.value))}
        />
      )}
      <Choices dialects={dialectsOf(summary, scope.kinds)} settings={scope.settings} />
    </Panel>
  );
}

function Choices({ dialects, settings }: { dialects: Dialect[]; settings: ImportSettings }) {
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
      {settings.defaultType && (
        <>
          <dt>Type of all rows</dt>
          <dd>
            {TYPE_NAMES[settings.defaultType] ?? settings.defaultType}{' '}
            <SetMark setting={settings.defaultType} />
          </dd>
        </>
      )}
      {(hasAlerts || mapped.length > 0) && <dt>Field mapping</dt>}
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
