import { Alert, Group, Stack } from '@mantine/core';
import { mayHaveUnreadJams, type ImportSummary } from '../../../analysis/import/summary.ts';
import type { VisibleTable } from '../../../analysis/engine/stored/stored-table.ts';
import type { DatasetDetail } from '../../../api/index.ts';
import { ActionButton } from '../../../ui/action.tsx';
import { useImporter } from '../import-context.ts';
import { useSettingsForm } from '../settings/use-settings-form.tsx';
import { useChangeable, type Changeable } from '../use-changeable.ts';
import { FileResults } from './file-results.tsx';
import { FilledFields } from './filled-fields.tsx';
import { Funnel, JamFunnel } from './funnel.tsx';
import { Notices } from './notices.tsx';
import { ObservedTime } from './observed-time.tsx';
import { RejectedRecords } from './rejected-records.tsx';
import { SettingsPanel } from './settings-panel.tsx';
import classes from './quality.module.css';

interface QualityTabProps {
  name: string;
  summary: ImportSummary;
  stored: VisibleTable;
  /** Absent for an import that could not be saved. */
  dataset?: DatasetDetail;
  /** The time zone on display, once it is known. */
  zone: string | undefined;
}

/** Accounts for every file and record of a dataset, and for every choice made in reading them. */
export function QualityTab({ name, summary, stored, dataset, zone }: QualityTabProps) {
  const changeable = useChangeable(dataset, stored);
  const form = useSettingsForm(summary, changeable);
  const shared = { summary, changeable, onChangeSettings: form.open };
  return (
    <Stack gap="sm">
      {mayHaveUnreadJams(summary) && <ReadAgain summary={summary} changeable={changeable} />}
      <div className={classes.pair}>
        {(summary.records.read > 0 || !summary.jams) && <Funnel records={summary.records} />}
        {summary.jams && <JamFunnel jams={summary.jams} />}
        <Notices {...shared} />
      </div>
      {summary.snapshots && zone && <ObservedTime snapshots={summary.snapshots} zone={zone} />}
      <FileResults {...shared} />
      <div className={classes.pair}>
        <SettingsPanel {...shared} />
        <FilledFields filled={summary.filled} kept={summary.records.kept} />
      </div>
      <RejectedRecords name={name} summary={summary} stored={stored} />
      {form.dialog}
    </Stack>
  );
}

function ReadAgain({
  summary,
  changeable: { verdict, target },
}: {
  summary: ImportSummary;
  changeable: Changeable;
}) {
  const importer = useImporter();
  return (
    <Alert role="note" variant="default">
      <Group justify="space-between" gap="xs">
        Milepost 1.0 read these files, and kept no jams or snapshot times. Read them again to get
        those.
        <ActionButton
          size="xs"
          verdict={verdict}
          onClick={() => target && importer.readAgain(target, { settings: summary.settings })}
        >
          Read again
        </ActionButton>
      </Group>
    </Alert>
  );
}
