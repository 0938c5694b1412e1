import type { Filter } from '../../analysis/engine/filter.ts';
import type { TimeBucket, TimeUnit } from '../../analysis/queries/index.ts';
import { daysName, hourName } from '../../analysis/engine/words.ts';
import { formatCount } from '../../ui/format.ts';
import { Bars } from '../../explore/charts/bars.tsx';
import { ChartPanel } from '../../explore/charts/chart-panel.tsx';
import { DateBrush } from '../../explore/charts/date-brush.tsx';
import { RARER_TYPES, seriesOfType } from '../../explore/charts/marks.ts';
import type { Choice } from '../../explore/filter/selection.ts';
import type { ScopedOverview } from '../../explore/use-overview.ts';
import { Change } from './change.tsx';
import { missingNote } from './rankings.ts';
import classes from './overview.module.css';

const tickFormat = (parts: Intl.DateTimeFormatOptions) =>
  new Intl.DateTimeFormat('en-GB', { ...parts, timeZone: 'UTC' });
const dayAndMonth = tickFormat({ day: 'numeric', month: 'short' });

const TICKS: Record<TimeUnit, Intl.DateTimeFormat> = {
  hour: dayAndMonth,
  day: dayAndMonth,
  week: tickFormat({ day: 'numeric', month: 'short', year: 'numeric' }),
  month: tickFormat({ month: 'short', year: 'numeric' }),
  year: tickFormat({ year: 'numeric' }),
};

function wordsFor({ from, to, hour }: TimeBucket, unit: TimeUnit) {
  const [label, tick] = [daysName(from, to), TICKS[unit].format(new Date(from))];
  return hour === undefined
    ? { label, tick }
    : { label: `${label}, ${hourName(hour)}`, tick: `${tick} ${hourName(hour)}` };
}

/** A click goes into the bucket. The chips and Back lead out again. */
function choiceFor({ from, to, hour }: TimeBucket): Choice {
  const patch: Filter = { dates: { from, to } };
  return { state: 'open', patch: hour === undefined ? patch : { ...patch, hour: [hour] } };
}

const strayNote = (count: number, when: string) =>
  count > 0 && `Not shown: ${formatCount(count, 'alert')} from ${when} this period.`;

export function Timeline(props: ScopedOverview & { height: number }) {
  const { timeline, strip, comparison, withoutDate, filter, height } = props;
  const { unit = 'day', buckets = [], types = [], before = 0, after = 0 } = timeline ?? {};
  const folded = buckets.some(({ rest }) => rest > 0);
  const series = [...types.map(seriesOfType), ...(folded ? [RARER_TYPES] : [])];
  const isWatched = buckets[0]?.observed !== undefined;
  const hasTypical = buckets.some(({ typical }) => typical);
  const marks = buckets.map((bucket) => ({
    ...wordsFor(bucket, unit),
    count: bucket.count,
    observed: bucket.observed,
    typical: bucket.typical,
    values: folded ? [...bucket.byType, bucket.rest] : bucket.byType,
    choice: () => choiceFor(bucket),
  }));

  return (
    <ChartPanel
      title="Alerts over time"
      description={
        comparison
          ? `By ${unit}`
          : `By ${unit}. Select dates to see the change against the same weekdays before.`
      }
      className={classes.timeline}
      tableHeight={height + 25}
      tally={{
        headers: [
          'Period',
          'Alerts',
          ...series.map(({ name }) => name),
          ...(isWatched ? ['Observed (%)'] : []),
          ...(hasTypical ? ['Typical'] : []),
        ],
        rows: marks.map(({ label, count, values, observed, typical, choice }) => ({
          cells: [
            label,
            count,
            ...values,
            ...(observed === undefined ? [] : [Math.round(observed * 100)]),
            ...(hasTypical ? [typical?.median ?? null] : []),
          ],
          choice: choice(),
        })),
      }}
      notes={[
        strayNote(before, 'before'),
        strayNote(after, 'after'),
        missingNote(withoutDate, 'date'),
      ]}
      footer={
        <>
          {strip && strip.buckets.length > 1 && (
            <DateBrush buckets={strip.buckets} dates={filter.dates} />
          )}
          {comparison && <Change {...comparison} />}
        </>
      }
    >
      <Bars label="Alerts over time, by type" height={height} marks={marks} series={series} />
    </ChartPanel>
  );
}
