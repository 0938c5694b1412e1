import { Area, AreaChart, Brush } from 'recharts';
import type { DateRange } from '../../../analysis/filter.ts';
import type { TimeBucket } from '../../../analysis/query/index.ts';
import { formatDay } from '../../../ui/format.ts';
import { useDraft } from '../../../ui/use-draft.ts';
import { useFilterActions } from '../filter/use-filter.ts';
import classes from './charts.module.css';
import { ALERTS } from './marks.ts';

const HEIGHT = 34;

interface DateBrushProps {
  buckets: TimeBucket[];
  dates: DateRange | undefined;
}

/** The dataset's whole span in small, with handles that choose the filter's dates. */
export function DateBrush({ buckets, dates = {} }: DateBrushProps) {
  const { change } = useFilterActions();
  const last = buckets.length - 1;
  const start = Math.max(
    0,
    buckets.findLastIndex(({ from }) => from <= (dates.from ?? '')),
  );
  const end = buckets.findIndex(({ to }) => dates.to !== undefined && to >= dates.to);

  const [range, edit] = useDraft(
    { startIndex: start, endIndex: end < start ? last : end },
    ({ startIndex, endIndex }) => {
      const whole = startIndex === 0 && endIndex === last;
      change({
        dates: whole ? undefined : { from: buckets[startIndex]?.from, to: buckets[endIndex]?.to },
      });
    },
  );

  return (
    <div className={`${classes.chart} ${classes.brush} screen-only`}>
      <AreaChart
        responsive
        width="100%"
        height={HEIGHT + 2}
        data={buckets}
        accessibilityLayer={false}
        margin={{ top: 0, right: 12, bottom: 1, left: 40 }}
      >
        <Brush
          {...range}
          dataKey="from"
          height={HEIGHT}
          travellerWidth={9}
          stroke={ALERTS.colour}
          fill="transparent"
          ariaLabel="Dates to show"
          tickFormatter={formatDay}
          onChange={({ startIndex, endIndex }) => edit({ startIndex, endIndex })}
        >
          <AreaChart accessibilityLayer={false}>
            <Area
              dataKey="count"
              stroke="none"
              fill={ALERTS.colour}
              fillOpacity={0.3}
              isAnimationActive={false}
            />
          </AreaChart>
        </Brush>
      </AreaChart>
    </div>
  );
}
