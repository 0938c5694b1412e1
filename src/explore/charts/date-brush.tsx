import { RangeSlider } from '@mantine/core';
import type { DateRange } from '../../analysis/engine/filter.ts';
import type { TimeBucket } from '../../analysis/queries/index.ts';
import { dayName } from '../../analysis/engine/words.ts';
import { useDraft } from '../../ui/use-draft.ts';
import { useFilterActions } from '../filter/use-filter.ts';
import classes from './date-brush.module.css';

/** The first bucket that is chosen, and the one after the last. */
type Edges = [start: number, end: number];

function edgesOf(buckets: TimeBucket[], { from, to }: DateRange): Edges {
  const start = from
    ? Math.max(
        0,
        buckets.findLastIndex((bucket) => bucket.from <= from),
      )
    : 0;
  const last = to ? buckets.findIndex((bucket) => bucket.to >= to) : -1;
  return [start, last < start ? buckets.length : last + 1];
}

interface DateBrushProps {
  buckets: TimeBucket[];
  dates: DateRange | undefined;
}

/** The dataset's whole span in small, with handles that choose the filter's dates. */
export function DateBrush({ buckets, dates = {} }: DateBrushProps) {
  const { change } = useFilterActions();
  const datesOf = ([start, end]: Edges) => ({
    from: buckets[start]?.from,
    to: buckets[end - 1]?.to,
  });
  const [edges, edit] = useDraft(edgesOf(buckets, dates), (next) =>
    change({ dates: next[1] - next[0] === buckets.length ? undefined : datesOf(next) }),
  );
  const { from, to } = datesOf(edges);
  const most = Math.max(1, ...buckets.map(({ count }) => count));

  return (
    <div className={`${classes.brush} screen-only`}>
      <svg
        className={classes.totals}
        viewBox={`0 -1 ${buckets.length} 1`}
        preserveAspectRatio="none"
        aria-hidden
      >
        <path d={`M0 0${buckets.map(({ count }) => `V${-count / most}h1`).join('')}V0z`} />
      </svg>
      <RangeSlider
        classNames={{
          root: classes.slider,
          trackContainer: classes.tall,
          track: classes.track,
          bar: classes.window,
          thumb: classes.handle,
        }}
        max={buckets.length}
        step={1}
        minRange={1}
        thumbFromLabel="First date to show"
        thumbToLabel="Last date to show"
        label={(edge) => {
          const day = edge === edges[0] ? from : to;
          return day && dayName(day);
        }}
        value={edges}
        onChange={edit}
      />
    </div>
  );
}
