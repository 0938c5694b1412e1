import { SegmentedControl } from '@mantine/core';
import { useState } from 'react';
import type { WeekRates } from '../../../analysis/query/index.ts';
import { daysName, hourName } from '../../../analysis/words.ts';
import { formatCount, formatHours } from '../../../ui/format.ts';
import { ChartPanel } from '../charts/chart-panel.tsx';
import { CountChart } from '../charts/count-chart.tsx';
import { Heatmap, weekRows, weekTable } from '../charts/heatmap.tsx';
import { choiceOf } from '../filter/selection.ts';
import type { ScopedOverview } from '../use-overview.ts';
import { missingNote } from './rankings.ts';
import classes from './overview.module.css';

const MEASURES = [
  { value: 'rates', label: 'Rates' },
  { value: 'counts', label: 'Counts' },
];

export function WeekdayByHour({ week, withoutClockTime, withoutDate, filter }: ScopedOverview) {
  const [measure, setMeasure] = useState('rates');
  const rates = measure === 'rates' ? week.rates : null;
  const grid = rates?.rates ?? week.grid;
  const describe = (value: number, row: number, hour: number) =>
    rates
      ? `${formatCount(value, 'alert')} an hour, over ${formatHours(rates.observedHours[row]?.[hour] ?? 0)}`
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
            onChange={setMeasure}
          />
        )
      }
      tally={weekTable(grid, filter)}
      notes={[
        rates !== null && basisNote(rates),
        missingNote(withoutClockTime, 'clock time'),
        missingNote(withoutDate, 'date'),
      ]}
    >
      <Heatmap
        label="Alerts by weekday and hour"
        rows={weekRows(grid, filter)}
        describe={describe}
      />
    </ChartPanel>
  );
}

function basisNote({ basis, days, observedHours }: WeekRates): string {
  const hours = formatHours(observedHours.flat().reduce((sum, each) => sum + each));
  return basis === 'snapshots'
    ? `This counts the alerts reported in the ${hours} that snapshots observed.`
    : `The files are not all snapshots, so every hour of ${daysName(days.from, days.to)} is taken as observed.`;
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
