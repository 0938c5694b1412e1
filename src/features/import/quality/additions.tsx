import { Group, Stack, Text, TextInput } from '@mantine/core';
import { useState } from 'react';
import { allOf, type Verdict } from '../../../access/index.ts';
import { DAY, isoDay, type Period } from '../../../analysis/engine/time/calendar.ts';
import { useRemoveDays, useUndoAddition, type DatasetContents } from '../../../api/index.ts';
import { ActionButton } from '../../../ui/action.tsx';
import { ConfirmDialog } from '../../../ui/confirm-dialog.tsx';
import { formatBytes, formatCount, formatList, formatMoment } from '../../../ui/format.ts';
import { Panel } from '../../../ui/panel.tsx';

interface AdditionsProps {
  dataset: DatasetContents;
  verdict: Verdict;
  zone: string | undefined;
}

type Addition = DatasetContents['additions'][number];

const OVERTAKEN: Verdict = {
  state: 'disabled',
  reason: 'More files have been added since, to the same days. Undo those first',
};

/** The latest additions to a dataset, and the two ways to take data out of it. */
export function Additions({ dataset, verdict, zone }: AdditionsProps) {
  const [asked, setAsked] = useState<Addition | 'days'>();
  const {
    additions,
    summary: { snapshots },
  } = dataset;
  const days = snapshots && { from: utcDay(snapshots.first), to: utcDay(snapshots.last) };
  if (additions.length === 0 && (!days || verdict.state === 'hidden')) return null;
  const close = () => setAsked(undefined);

  const removeDays = days && (
    <ActionButton size="xs" variant="default" verdict={verdict} onClick={() => setAsked('days')}>
      Remove days
    </ActionButton>
  );
  return (
    <Panel
      title="Latest additions"
      description={
        additions.length > 0 ? 'The last three can be undone' : 'No files have been added lately'
      }
      actions={removeDays}
    >
      {additions.length > 0 && (
        <Stack component="ul" aria-label="Additions" gap={6} m={0} p={0}>
          {additions.map((addition) => (
            <Group component="li" key={addition.id} justify="space-between" wrap="nowrap">
              <Text size="sm">
                {describe(addition)}{' '}
                <Text span inherit c="dimmed">
                  by <bdi>{addition.actorName}</bdi>, {formatMoment(addition.createdAt, zone)}
                </Text>
              </Text>
              <ActionButton
                size="compact-xs"
                variant="subtle"
                flex="none"
                verdict={addition.canBeUndone ? verdict : allOf(verdict, OVERTAKEN)}
                onClick={() => setAsked(addition)}
              >
                Undo
              </ActionButton>
            </Group>
          ))}
        </Stack>
      )}
      {asked === 'days'
        ? days && <RemoveDaysDialog dataset={dataset} days={days} onClose={close} />
        : asked && <UndoDialog datasetId={dataset.id} addition={asked} onClose={close} />}
    </Panel>
  );
}

const utcDay = (millis: number) => isoDay(Math.floor(millis / DAY));

function describe({ files, alerts, jams }: Addition): string {
  const records = [
    formatCount(alerts, 'new alert'),
    ...(jams > 0 ? [formatCount(jams, 'jam record')] : []),
  ];
  return `${formatCount(files, 'file')} with ${formatList(records)}`;
}

function UndoDialog({
  datasetId,
  addition,
  onClose,
}: {
  datasetId: string;
  addition: Addition;
  onClose: () => void;
}) {
  const undo = useUndoAddition();
  const confirm = () =>
    undo.mutate({ id: datasetId, additionId: addition.id }, { onSuccess: onClose });
  return (
    <ConfirmDialog
      title="Undo this addition?"
      confirmLabel="Undo it"
      pending={undo.isPending}
      error={undo.error}
      onConfirm={confirm}
      onClose={onClose}
    >
      This takes {describe(addition)} out of the dataset. You can add the files again if you still
      have them.
    </ConfirmDialog>
  );
}

function RemoveDaysDialog({
  dataset,
  days,
  onClose,
}: {
  dataset: DatasetContents;
  days: Period;
  onClose: () => void;
}) {
  const remove = useRemoveDays();
  const [range, setRange] = useState({ from: days.from, to: days.from });
  const chosen = dataset.segments.filter(
    ({ day }) => day !== null && day >= range.from && day <= range.to,
  );
  const field = (end: keyof Period, label: string) => (
    <TextInput
      type="date"
      label={label}
      min={days.from}
      max={days.to}
      value={range[end]}
      onChange={(event) => setRange({ ...range, [end]: event.currentTarget.value })}
    />
  );
  const confirm = () => remove.mutate({ id: dataset.id, ...range }, { onSuccess: onClose });
  return (
    <ConfirmDialog
      title="Remove days for good?"
      confirmLabel="Remove them"
      pending={remove.isPending}
      error={remove.error}
      onConfirm={confirm}
      onClose={onClose}
    >
      <Stack gap="xs">
        <span>
          The snapshots of these days are deleted, with their jams and with the alerts that no other
          day has. Days run from midnight to midnight in UTC. This cannot be undone.
        </span>
        <Group grow>
          {field('from', 'First day')}
          {field('to', 'Last day')}
        </Group>
        {!dataset.segments[0]?.isWhole && (
          <span role="status">
            {chosen.length === 0
              ? 'None of these days has snapshots.'
              : `This removes ${formatCount(chosen.length, 'day')} of snapshots, and frees ${formatBytes(chosen.reduce((sum, { bytes }) => sum + bytes, 0))}.`}
          </span>
        )}
      </Stack>
    </ConfirmDialog>
  );
}
