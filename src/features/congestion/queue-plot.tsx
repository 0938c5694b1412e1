import { Paper, Text } from '@mantine/core';
import { useId } from 'react';
import {
  Area,
  AreaChart,
  CartesianGrid,
  ReferenceArea,
  Tooltip,
  usePlotArea,
  XAxis,
  YAxis,
} from 'recharts';
import type { QueueSeries, Typical } from '../../analysis/queries/index.ts';
import { MINUTE } from '../../analysis/engine/time/calendar.ts';
import { formatMoment, formatNumber, formatRounded } from '../../ui/format.ts';
import { AXIS, AXIS_HEIGHT, LEVEL_LINES, MARGIN } from '../../explore/charts/axes.ts';
import { Legend, UnobservedPattern } from '../../explore/charts/legend.tsx';
import { TYPICAL } from '../../explore/charts/marks.ts';
import { roundTicks } from '../../explore/charts/round-ticks.ts';
import classes from '../../explore/charts/charts.module.css';

const DAY_MINUTES = 1440;
const TICK_MINUTES = [
  1,
  5,
  15,
  30,
  60,
  180,
  360,
  720,
  ...[1, 2, 7, 14, 28, 91, 364].map((days) => days * DAY_MINUTES),
];
const TICK_PIXELS = 80;
const QUEUE = { name: 'Km jammed', colour: 'var(--congestion)' };

const tickFormat = (parts: Intl.DateTimeFormatOptions) =>
  new Intl.DateTimeFormat('en-GB', { ...parts, timeZone: 'UTC' });
const [day, clock] = [
  tickFormat({ day: 'numeric', month: 'short' }),
  tickFormat({ timeStyle: 'short' }),
];

/** The line breaks at each gap, and the gap is hatched. */
export function QueuePlot({
  points,
  gaps,
  stepMinutes,
  typical,
}: QueueSeries & { typical?: (Typical | null)[] }) {
  const id = useId();
  // A gap that is shorter than a step lies inside one point, and cannot be drawn.
  const breaks = gaps.filter(([from, to]) => to - from > stepMinutes * MINUTE);
  const data = [
    ...points.map((point, at) => {
      const usual = typical?.[at];
      return { ...point, median: usual?.median, band: usual && [usual.low, usual.high] };
    }),
    ...breaks.map(([from, to]) => ({
      time: (from + to) / 2,
      km: null,
      median: undefined,
      band: null,
    })),
  ].sort((a, b) => a.time - b.time);
  // The ticks are whole metres, since a quiet street has well under a kilometre.
  const ticks = roundTicks(
    1000 * Math.max(0, ...data.map(({ km, band }) => Math.max(km ?? 0, band?.[1] ?? 0))),
  ).map((metres) => metres / 1000);
  return (
    <div className={classes.chart}>
      <Legend series={typical ? [QUEUE, TYPICAL] : [QUEUE]} hasGaps={breaks.length > 0} />
      <AreaChart
        responsive
        width="100%"
        height={200}
        data={data}
        margin={MARGIN}
        aria-label="Queue over time"
      >
        <UnobservedPattern id={id} />
        <CartesianGrid {...LEVEL_LINES} />
        <TimeAxis from={points[0]?.time ?? 0} to={points.at(-1)?.time ?? 0} />
        <YAxis
          {...AXIS}
          ticks={ticks}
          domain={[0, Math.max(...ticks)]}
          tickFormatter={formatNumber}
          width={40}
        />
        {breaks.map(([from, to]) => (
          <ReferenceArea
            key={from}
            x1={from}
            x2={to}
            fill={`url(#${id})`}
            fillOpacity={1}
            ifOverflow="hidden"
          />
        ))}
        <Tooltip
          isAnimationActive={false}
          content={({ activeIndex }) => {
            const point = data[Number(activeIndex ?? NaN)];
            return (
              point && (
                <Paper withBorder shadow="md" px={10} py={6} fz="xs" role="status">
                  <Text inherit fw={620}>
                    {point.km === null ? 'Not observed' : formatMoment(point.time, 'UTC')}
                  </Text>
                  {point.km !== null && `${formatRounded(point.km)} km jammed`}
                  {point.median !== undefined && `, and typically ${formatRounded(point.median)}`}
                </Paper>
              )
            );
          }}
        />
        {typical && (
          <Area
            dataKey="band"
            isAnimationActive={false}
            stroke="none"
            fill={TYPICAL.colour}
            fillOpacity={1}
            activeDot={false}
          />
        )}
        <Area
          dataKey="km"
          isAnimationActive={false}
          stroke={QUEUE.colour}
          strokeWidth={1.25}
          fill={QUEUE.colour}
          fillOpacity={typical ? 0 : 0.18}
          dot={points.length <= 100 && { r: 1.5, fillOpacity: 1 }}
        />
      </AreaChart>
    </div>
  );
}

function TimeAxis({ from, to }: { from: number; to: number }) {
  const most = Math.max((usePlotArea()?.width ?? 0) / TICK_PIXELS, 2);
  const minutes =
    TICK_MINUTES.find((each) => (to - from) / (each * MINUTE) <= most) ?? (to - from) / MINUTE;
  const step = minutes * MINUTE;
  const first = Math.ceil(from / step);
  const ticks = Array.from(
    { length: Math.floor(to / step) - first + 1 },
    (_, at) => (first + at) * step,
  );
  const name = (time: number) => (time % (DAY_MINUTES * MINUTE) === 0 ? day : clock).format(time);
  return (
    <XAxis
      {...AXIS}
      type="number"
      dataKey="time"
      domain={[from, to]}
      ticks={ticks}
      tickFormatter={name}
      height={AXIS_HEIGHT}
    />
  );
}
