import { Stack } from '@mantine/core';
import type { ImportSummary } from '../../../analysis/import/summary.ts';
import type { VisibleTable } from '../../../analysis/stored/stored-table.ts';
import type { DatasetDetail } from '../../../api/index.ts';
import { useChangeable } from '../use-changeable.ts';
import { FileResults } from './file-results.tsx';
import { FilledFields } from './filled-fields.tsx';
import { Funnel } from './funnel.tsx';
import { Notices } from './notices.tsx';
import classes from './quality.module.css';
import { RejectedRecords } from './rejected-records.tsx';
import { SettingsPanel } from './settings-panel.tsx';

interface QualityTabProps {
  name: string;
  summary: ImportSummary;
  stored: VisibleTable;
  /** Absent for an import that could not be saved. */
  dataset?: DatasetDetail;
}

/** Accounts for every file and record of a dataset, and for every choice made in reading them. */
export function QualityTab({ name, summary, stored, dataset }: QualityTabProps) {
  const changeable = useChangeable(dataset, stored);
  return (
    <Stack gap="sm">
      <div className={classes.pair}>
        <Funnel records={summary.records} />
        <Notices notices={summary.notices} />
      </div>
      <FileResults summary={summary} changeable={changeable} />
      <div className={classes.pair}>
        <SettingsPanel summary={summary} changeable={changeable} />
        <FilledFields filled={summary.filled} kept={summary.records.kept} />
      </div>
      <RejectedRecords name={name} summary={summary} stored={stored} />
    </Stack>
  );
}
