import { streetsOf, type Filter } from '../../analysis/engine/filter.ts';
import type { QueuePatterns, QueueSeries, Scope } from '../../analysis/queries/index.ts';
import { dayName, hourName } from '../../analysis/engine/words.ts';
import { formatCount, formatHours, formatList, formatRounded } from '../../ui/format.ts';
import { ChartPanel } from '../../explore/charts/chart-panel.tsx';
import { cellsFile, Heatmap, weekRows, weekTable } from '../../explore/charts/heatmap.tsx';
import { useAnswer } from '../../explore/exploration.ts';
import { HOURS } from '../../explore/week.ts';
import { QueuePlot } from './queue-plot.tsx';

const COLOUR = 'var(--congestion)';
const NO_SNAPSHOTS = 'No snapshot was taken in the chosen dates.';

const describe = (km: number) => `${formatRounded(km)} km jammed on average`;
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

export function QueueOverTime({ series, scope }: { series: QueueSeries; scope: Scope }) {
  const { points, stepMinutes } = series;
  const question = { ...scope, stepMinutes, times: points.map(({ time }) => time) };
  const answer = useAnswer('typical queue', question, (explorer, asked) =>
    explorer.typicalQueue(asked),
  );
  const typical =
    (!answer.isPlaceholderData && answer.data?.some(Boolean) && answer.data) || undefined;
  return (
    <ChartPanel
      title="Queue over time"
      description={
        stepMinutes === 1
          ? 'Kilometres jammed in each snapshot'
          : `Kilometres jammed, averaged over ${formatHours(stepMinutes / 60)}`
      }
      tally={{
        headers: ['Time', 'Km jammed', ...(typical ? ['Typical'] : [])],
        rows: points.map(({ time, km }, at) => ({
          cells: [
            new Date(time).toISOString().slice(0, 16).replace('T', ' '),
            km,
            ...(typical ? [typical[at]?.median ?? null] : []),
          ],
        })),
      }}
      whyEmpty={NO_SNAPSHOTS}
    >
      <QueuePlot {...series} typical={typical} />
    </ChartPanel>
  );
}

export function QueueByWeek({ patterns: { week }, filter }: PatternProps) {
  const rows = weekRows(week.km, filter, week.observedHours);
  return (
    <ChartPanel
      title="Queue by weekday and hour"
      description="Kilometres jammed on average"
      tally={{ ...weekTable(rows, filter), file: cellsFile(rows, ['Weekday', 'Km jammed']) }}
    >
      <Heatmap label="Queue by weekday and hour" rows={rows} describe={describe} colour={COLOUR} />
    </ChartPanel>
  );
}

export function DayByHour({ patterns: { days, byDay, earlierDays }, filter }: PatternProps) {
  const rows = days.map((day, at) => ({
    name: dayName(day),
    tick: shortDay.format(Date.parse(day)),
    values: byDay.km[at] ?? [],
    observed: byDay.observedHours[at],
    choiceAt: (hour: number) => ({
      state: 'open' as const,
      patch: { dates: { from: day, to: day }, hour: [hour] },
    }),
  }));
  const streets = formatList(streetsOf(filter).map((street) => street || 'unnamed roads'));
  return (
    <ChartPanel
      title="Day by hour"
      description={`Kilometres jammed on average on ${streets}`}
      tally={{
        headers: ['Day', ...HOURS.map(hourName)],
        rows: rows.map(({ name, values }) => ({ cells: [name, ...values] })),
        file: cellsFile(rows, ['Day', 'Km jammed']),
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
