import { Text, Title } from '@mantine/core';
import { IconFilter } from '@tabler/icons-react';
import { useState } from 'react';
import type { Filter, IncidentRule } from '../../analysis/engine/filter.ts';
import type { AlertField, AlertRow } from '../../analysis/queries/index.ts';
import { cellNamed } from '../../analysis/engine/table/alert-table.ts';
import { subtypeName, timeInWords, typeName } from '../../analysis/engine/words.ts';
import { ActionIconButton } from '../../ui/action.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Loaded } from '../../ui/loaded.tsx';
import { notifyFailed } from '../../ui/notify.tsx';
import { ACCIDENT } from '../../waze/rankings.ts';
import { ChartTable } from '../charts/chart-table.tsx';
import { useAnswer, useExploration, useScope } from '../exploration.ts';
import { useFilterActions } from '../filter/use-filter.ts';
import { FIELD_NAMES, FieldValue } from './fields.tsx';
import classes from './alert-details.module.css';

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
  const { zone, filter } = useScope();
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
      {alert.isRepeatedNotice && (
        <Text size="sm" c="dimmed" mt="sm">
          This is a repeated notice: a crash was reported at exactly this point on three days or
          more, which is what an agency’s system does. Rankings of crashes leave it out.
        </Text>
      )}
      {filter.incidents && alert.type === ACCIDENT && (
        <Reports row={alert.row} rule={filter.incidents} />
      )}
    </Dialog>
  );
}

/** The reports that were counted as one incident. */
function Reports({ row, rule }: { row: number; rule: IncidentRule }) {
  const { zone } = useScope();
  const query = useAnswer('reports', { row, rule }, (explorer, asked) => explorer.reports(asked));
  return (
    <Loaded query={query} what="the reports">
      {(reports) => (
        <>
          <Title order={3} mt="sm" mb={4}>
            The reports of this incident
          </Title>
          <ChartTable
            label="Reports"
            height={220}
            tally={{
              headers: ['Time', 'Street', 'Kind', 'Reliability'],
              rows: reports.map(({ time, street, subtype, reliability }) => ({
                cells: [
                  time && timeInWords(time, zone),
                  street,
                  subtype && subtypeName(subtype),
                  reliability,
                ],
              })),
            }}
          />
        </>
      )}
    </Loaded>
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
