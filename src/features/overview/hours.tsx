import { SegmentedControl } from '@mantine/core';
import type { WeekRates } from '../../analysis/queries/index.ts';
import { daysName, hourName } from '../../analysis/engine/words.ts';
import { formatCount, formatHours, formatRounded } from '../../ui/format.ts';
import { useUrlParams } from '../../ui/use-url-params.ts';
import { ChartPanel } from '../../explore/charts/chart-panel.tsx';
import { CountChart } from '../../explore/charts/count-chart.tsx';
import { cellsFile, Heatmap, weekRows, weekTable } from '../../explore/charts/heatmap.tsx';
import { choiceOf } from '../../explore/filter/selection.ts';
import type { ScopedOverview } from '../../explore/use-overview.ts';
import { missingNote, notInSnapshotsNote } from './rankings.ts';
import classes from './overview.module.css';

const MEASURES = [
  { value: 'rates', label: 'Rates' },
  { value: 'counts', label: 'Counts' },
];

export function WeekdayByHour(overview: ScopedOverview) {
  const { week, withoutClockTime, withoutDate, notInSnapshots, filter } = overview;
  const { get, set } = useUrlParams<'weekAs'>();
  const measure = get('weekAs') === 'counts' ? 'counts' : 'rates';
  const rates = measure === 'rates' ? week.rates : null;
  const rows = weekRows(rates?.rates ?? week.grid, filter, rates?.observedHours);
  const describe = (value: number) =>
    rates
      ? `${formatRounded(value)} ${value === 1 ? 'alert' : 'alerts'} an hour`
      : formatCount(value, 'alert');
  return (
    <ChartPanel
      title="Weekday by hour"
      description={
        rates
          ? 'Alerts reported in an observed hour'
          : 'Alerts reported, however long each hour was observed'
      }
      className={classes.wide}
      control={
        week.rates && (
          <SegmentedControl
            size="xs"
            aria-label="Show"
            data={MEASURES}
            value={measure}
            onChange={(chosen) => set({ weekAs: chosen === 'counts' ? chosen : '' })}
          />
        )
      }
      tally={{
        ...weekTable(rows, filter),
        ...(rates && { file: cellsFile(rows, ['Weekday', 'Alerts an hour']) }),
      }}
      notes={[
        rates !== null && basisNote(rates),
        rates !== null && notInSnapshotsNote(notInSnapshots),
        missingNote(withoutClockTime, 'clock time'),
        missingNote(withoutDate, 'date'),
      ]}
    >
      <Heatmap label="Alerts by weekday and hour" rows={rows} describe={describe} />
    </ChartPanel>
  );
}

function basisNote({ basis, days, observedHours }: WeekRates): string {
  const hours = formatHours(observedHours.flat().reduce((sum, each) => sum + each));
  return basis === 'snapshots'
    ? `This counts the alerts reported in the ${hours} that snapshots observed.`
    : `The files are not snapshots, so every hour of ${daysName(days.from, days.to)} is taken as observed.`;
}

/** For a feed that has clock times but no dates. */
export function Hours({ week, withoutClockTime, filter }: ScopedOverview) {
  const hours = week.hours.map((count, hour) => ({
    label: hourName(hour),
    count,
    choice: choiceOf(filter, 'hour', hour),
  }));
  return (
    <CountChart
      title="Alerts by hour"
      description="By the clock time in the feed"
      className={classes.wide}
      header="Hour"
      counts={hours}
      notes={[missingNote(withoutClockTime, 'clock time')]}
    />
  );
}
