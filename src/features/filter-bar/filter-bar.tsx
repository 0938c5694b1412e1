import { Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { appliesTo } from '../../analysis/engine/filter.ts';
import { useExploration } from '../../explore/exploration.ts';
import { ExportMenu } from './export-menu.tsx';
import { useOverviewAhead } from '../../explore/use-overview.ts';
import { ActiveFilters } from './active-filters.tsx';
import { AreaPicker } from './area-picker.tsx';
import { DatesPicker } from './dates-picker.tsx';
import { IncidentsPicker } from './incidents-picker.tsx';
import { LevelPicker } from './level-picker.tsx';
import { ReliabilityPicker } from './reliability-picker.tsx';
import { TextSearch } from './text-search.tsx';
import { VALUE_DIMENSIONS, ValuePicker } from './value-picker.tsx';
import { WeekPicker } from './week-picker.tsx';
import { ZonePicker } from './zone-picker.tsx';
import classes from './filter-bar.module.css';

/** A control for each dimension that this dataset has, and a chip for each one in use. */
export function FilterBar({ tools }: { tools: ReactNode }) {
  const { profile, areaSets, subject } = useExploration();
  const { fields, time } = profile;
  const isJams = subject === 'jams';
  const dimensions = VALUE_DIMENSIONS.filter((each) =>
    isJams
      ? appliesTo(subject, each)
      : fields.includes(each) && (each !== 'country' || profile.countries > 1),
  );
  const hasDates = isJams ? profile.snapshotTimes.length > 0 : time.dates;
  return (
    <Stack component="section" aria-label="Filters" gap={8} className={classes.bar}>
      {!isJams && <AskAhead />}
      <Group gap={6} className={`${classes.controls} screen-only`}>
        <TextSearch />
        {dimensions.map((dimension) => (
          <ValuePicker key={dimension} dimension={dimension} />
        ))}
        {areaSets.length > 0 && <AreaPicker />}
        {isJams ? <LevelPicker /> : fields.includes('reliability') && <ReliabilityPicker />}
        {hasDates && <DatesPicker />}
        {(hasDates || (!isJams && time.hours)) && <WeekPicker />}
        {!isJams && profile.bounds && time.dates && time.hours && <IncidentsPicker />}
      </Group>
      <Group gap={6} justify="space-between" align="flex-start">
        <ActiveFilters />
        <Group gap={6} className="screen-only">
          {time.instants && <ZonePicker />}
          {tools}
          <ExportMenu />
        </Group>
      </Group>
    </Stack>
  );
}

/** Comes first, and apart, so that the whole bar need not render for each change of filter. */
function AskAhead() {
  useOverviewAhead();
  return null;
}
