import { Text } from '@mantine/core';
import { IconFilter } from '@tabler/icons-react';
import { useState } from 'react';
import type { Filter } from '../../../analysis/filter.ts';
import type { AlertField, AlertRow } from '../../../analysis/query/index.ts';
import { cellNamed } from '../../../analysis/table/alert-table.ts';
import { subtypeName, typeName } from '../../../analysis/words.ts';
import { ActionIconButton } from '../../../ui/action.tsx';
import { Dialog } from '../../../ui/dialog.tsx';
import { notifyFailed } from '../../../ui/notify.tsx';
import { useExploration, useScope } from '../exploration.ts';
import { useFilterActions } from '../filter/use-filter.ts';
import { FIELD_NAMES, FieldValue } from './fields.tsx';
import classes from './alerts.module.css';

/** The filter for other alerts that have this one's value in a field. */
function sameAs(alert: AlertRow, field: AlertField): Filter | null {
  switch (field) {
    case 'type':
    case 'subtype':
    case 'city':
    case 'country':
    case 'roadType':
      return { [field]: [alert[field]] };
    case 'street':
      return { street: [alert.street ?? ''], city: alert.city ? [alert.city] : undefined };
    case 'reporter':
      return alert.reporterNumber ? { reporter: [alert.reporterNumber] } : null;
    default:
      return null;
  }
}

export function AlertDetails({ alert, onClose }: { alert: AlertRow; onClose: () => void }) {
  const { fields } = useExploration().profile;
  const { zone } = useScope();
  const { change } = useFilterActions();
  const shown = FIELD_NAMES.filter((field) => fields.includes(field) && alert[field] !== null);

  return (
    <Dialog
      title={alert.subtype ? subtypeName(alert.subtype) : typeName(alert.type)}
      onClose={onClose}
    >
      <dl className={classes.details}>
        {shown.map((field) => {
          const { label } = cellNamed(field);
          const patch = sameAs(alert, field);
          return (
            <div key={field}>
              <dt>{label}</dt>
              <dd>
                <span>
                  <FieldValue alert={alert} field={field} zone={zone} />{' '}
                  {field === 'time' && alert.time?.endsWith('Z') && (
                    <Text component="span" size="xs" c="dimmed">
                      {zone.replaceAll('_', ' ')}
                    </Text>
                  )}
                </span>
                {patch && (
                  <ActionIconButton
                    verdict={{ state: 'allowed' }}
                    size={24}
                    label={`Filter to this ${label.toLowerCase()}`}
                    onClick={() => {
                      change(patch);
                      onClose();
                    }}
                  >
                    <IconFilter size={14} aria-hidden />
                  </ActionIconButton>
                )}
              </dd>
            </div>
          );
        })}
      </dl>
    </Dialog>
  );
}

/** Opens an alert by its row. Render `details` to show it. */
export function useOpenAlert() {
  const { explorer } = useExploration().table;
  const [opened, setOpened] = useState<AlertRow | null>(null);
  return {
    open: (row: number) =>
      void explorer
        .alert(row)
        .then(setOpened, (reason: unknown) => notifyFailed('Could not open the alert', reason)),
    details: opened && <AlertDetails alert={opened} onClose={() => setOpened(null)} />,
  };
}
