import { hourName, weekdayName } from '../../../analysis/words.ts';
import { ChartPanel } from '../charts/chart-panel.tsx';
import { CountChart } from '../charts/count-chart.tsx';
import { Heatmap } from '../charts/heatmap.tsx';
import { choiceOf } from '../filter/selection.ts';
import type { ScopedOverview } from '../use-overview.ts';
import { HOURS, WEEKDAYS } from '../week.ts';
import { lackingNote } from './notes.ts';
import classes from './overview.module.css';

export function WeekdayByHour({ week, withoutClockTime, withoutDate, filter }: ScopedOverview) {
  return (
    <ChartPanel
      title="Weekday by hour"
      description="When alerts are reported"
      className={classes.wide}
      tally={{
        headers: ['Hour', ...WEEKDAYS.map(weekdayName)],
        rows: HOURS.map((hour) => ({
          cells: [hourName(hour), ...week.grid.map((day) => day[hour] ?? 0)],
          choice: choiceOf(filter, 'hour', hour),
        })),
      }}
      notes={[lackingNote(withoutClockTime, 'clock time'), lackingNote(withoutDate, 'date')]}
    >
      <Heatmap grid={week.grid} filter={filter} />
    </ChartPanel>
  );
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
      notes={[lackingNote(withoutClockTime, 'clock time')]}
    />
  );
}
