import type { Filter } from '../../../analysis/filter.ts';
import type { QueuePatterns, QueueSeries } from '../../../analysis/query/index.ts';
import { dayName, hourName } from '../../../analysis/words.ts';
import { formatCount, formatHours, formatList, formatNumber } from '../../../ui/format.ts';
import { ChartPanel } from '../charts/chart-panel.tsx';
import { Heatmap, weekRows, weekTable } from '../charts/heatmap.tsx';
import { HOURS } from '../week.ts';
import { QueuePlot } from './queue-plot.tsx';

const COLOUR = 'var(--congestion)';
const NO_SNAPSHOTS = 'No snapshot was taken in the chosen dates.';

const describe = (km: number) => `${formatNumber(km)} km jammed on average`;
const shortDay = new Intl.DateTimeFormat('en-GB', {
  weekday: 'short',
  day: 'numeric',
  month: 'short',
  timeZone: 'UTC',
});

interface PatternProps {
  patterns: QueuePatterns;
  filter: Filter;
}

export function QueueOverTime(series: QueueSeries) {
  const { points, stepMinutes } = series;
  return (
    <ChartPanel
      title="Queue over time"
      description={
        stepMinutes === 1
          ? 'Kilometres jammed in each snapshot'
          : `Kilometres jammed, averaged over ${formatHours(stepMinutes / 60)}`
      }
      tally={{
        headers: ['Time', 'Km jammed'],
        rows: points.map(({ time, km }) => ({
          cells: [new Date(time).toISOString().slice(0, 16).replace('T', ' '), km],
        })),
      }}
      whyEmpty={NO_SNAPSHOTS}
    >
      <QueuePlot {...series} />
    </ChartPanel>
  );
}

export function QueueByWeek({ patterns: { week }, filter }: PatternProps) {
  return (
    <ChartPanel
      title="Queue by weekday and hour"
      description="Kilometres jammed on average"
      tally={weekTable(week, filter)}
    >
      <Heatmap
        label="Queue by weekday and hour"
        rows={weekRows(week, filter)}
        describe={describe}
        colour={COLOUR}
      />
    </ChartPanel>
  );
}

export function DayByHour({ patterns: { days, earlierDays }, filter }: PatternProps) {
  const rows = days.map(({ day, hours }) => ({
    name: dayName(day),
    tick: shortDay.format(Date.parse(day)),
    values: hours,
    choiceAt: (hour: number) => ({
      state: 'open' as const,
      patch: { dates: { from: day, to: day }, hour: [hour] },
    }),
  }));
  const streets = formatList(filter.street?.map((street) => street || 'unnamed roads') ?? []);
  return (
    <ChartPanel
      title="Day by hour"
      description={`Kilometres jammed on average on ${streets}`}
      tally={{
        headers: ['Day', ...HOURS.map(hourName)],
        rows: rows.map(({ name, values }) => ({ cells: [name, ...values] })),
      }}
      whyEmpty={NO_SNAPSHOTS}
      notes={[
        earlierDays > 0 && `Choose dates to see the ${formatCount(earlierDays, 'earlier day')}.`,
      ]}
    >
      <Heatmap label="Queue by day and hour" rows={rows} describe={describe} colour={COLOUR} />
    </ChartPanel>
  );
}
