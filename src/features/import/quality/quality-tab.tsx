import { Alert, Group, Stack } from '@mantine/core';
import { useMemo } from 'react';
import {
  describeSnapshots,
  noticesOfInterval,
} from '../../../analysis/dataset/snapshot-summary.ts';
import { mayHaveUnreadJams, withKept, type Summary } from '../../../analysis/dataset/summary.ts';
import type { Source } from '../../../analysis/engine/stored/segment.ts';
import type { Profile } from '../../../analysis/profile/profile.ts';
import type { DatasetContents } from '../../../api/index.ts';
import type { OpenTable } from '../../../explore/exploration.ts';
import { ActionButton } from '../../../ui/action.tsx';
import { useImporter } from '../import-context.ts';
import { useSettingsForm } from '../settings/use-settings-form.tsx';
import { useChangeable, type Changeable } from '../use-changeable.ts';
import { Additions } from './additions.tsx';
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
  summary: Summary;
  access: Source;
  /** Absent for an import that could not be saved. */
  dataset?: DatasetContents;
  reopen: () => void;
  /** These are known once the dataset is open. */
  table: OpenTable | undefined;
  zone: string | undefined;
  profile: Profile | undefined;
  filled: Summary['filled'] | undefined;
}

/** Accounts for every file and record of a dataset, and for every choice made in reading them. */
export function QualityTab({
  name,
  summary: stored,
  access,
  dataset,
  table,
  reopen,
  zone,
  profile,
  filled,
}: QualityTabProps) {
  const { summary, snapshots } = useMemo(() => withProfile(stored, profile), [stored, profile]);
  const changeable = useChangeable(dataset);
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
      {snapshots && zone && <ObservedTime snapshots={snapshots} zone={zone} />}
      {dataset && <Additions dataset={dataset} verdict={changeable.verdict} zone={zone} />}
      <FileResults {...shared} access={access} />
      <div className={classes.pair}>
        <SettingsPanel {...shared} />
        {filled && <FilledFields filled={filled} kept={summary.records.kept} />}
      </div>
      <RejectedRecords {...{ name, summary, table, reopen }} />
      {form.dialog}
    </Stack>
  );
}

/** Adds what only all the days together can show. */
function withProfile(summary: Summary, profile: Profile | undefined) {
  if (!profile) return { summary };
  const {
    total,
    snapshotTimes: millis,
    areSnapshotsLocal: isLocal,
    areAllFilesSnapshots: areAllFiles,
  } = profile;
  const snapshots =
    millis.length > 0
      ? summary.snapshots && describeSnapshots(summary.snapshots, { millis, isLocal, areAllFiles })
      : undefined;
  const notices = [...summary.notices, ...noticesOfInterval(snapshots?.usualSeconds)];
  return { snapshots, summary: { ...summary, records: withKept(summary.records, total), notices } };
}

function ReadAgain({
  summary,
  changeable: { verdict, target },
}: {
  summary: Summary;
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
