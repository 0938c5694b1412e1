import { Paper, Text } from '@mantine/core';
import {
  CartesianGrid,
  Line,
  LineChart,
  ReferenceLine,
  Tooltip,
  usePlotArea,
  XAxis,
  YAxis,
} from 'recharts';
import { formatRounded } from '../../ui/format.ts';
import { AXIS, AXIS_HEIGHT, LEVEL_LINES, MARGIN } from '../../explore/charts/axes.ts';
import classes from '../../explore/charts/charts.module.css';
import { Legend } from '../../explore/charts/legend.tsx';
import { roundTicks } from '../../explore/charts/round-ticks.ts';
import { spacedTicks } from '../../explore/charts/spaced-ticks.ts';

export const PERIODS = [
  { key: 'before', name: 'Before', colour: 'var(--mantine-color-gray-6)' },
  { key: 'after', name: 'After', colour: 'var(--accent)' },
] as const;

export interface RatePoint {
  label: string;
  before: number | null;
  after: number | null;
}

interface RatePlotProps {
  label: string;
  points: RatePoint[];
  /** Each period's level, drawn as a dashed line across its own points. */
  levels?: Record<'before' | 'after', number>;
}

/** A line for each period. It breaks where nothing was observed. */
export function RatePlot({ label, points, levels }: RatePlotProps) {
  const most = Math.max(0, ...points.flatMap(({ before, after }) => [before ?? 0, after ?? 0]));
  // The ticks are whole hundredths, since a rate can be well under one.
  const ticks = roundTicks(100 * most).map((tick) => tick / 100);
  const data = points.map((point, position) => ({ ...point, position }));
  return (
    <div className={classes.chart}>
      <Legend series={[...PERIODS]} />
      <LineChart
        responsive
        width="100%"
        height={150}
        data={data}
        margin={MARGIN}
        aria-label={label}
      >
        <CartesianGrid {...LEVEL_LINES} />
        <Labels labels={points.map((point) => point.label)} />
        <YAxis
          {...AXIS}
          ticks={ticks}
          domain={[0, Math.max(...ticks)]}
          tickFormatter={formatRounded}
          width={44}
        />
        <Tooltip
          isAnimationActive={false}
          content={({ activeIndex }) => {
            const point = points[Number(activeIndex ?? NaN)];
            return (
              point && (
                <Paper withBorder shadow="md" px={10} py={6} fz="xs" role="status">
                  <Text inherit fw={620}>
                    {point.label}
                  </Text>
                  {PERIODS.map(
                    ({ key, name }) =>
                      point[key] !== null && (
                        <div key={key}>{`${name}: ${formatRounded(point[key])}`}</div>
                      ),
                  )}
                </Paper>
              )
            );
          }}
        />
        {PERIODS.map(({ key, colour }) => (
          <Line
            key={key}
            dataKey={key}
            isAnimationActive={false}
            stroke={colour}
            strokeWidth={1.5}
            dot={points.length <= 100 && { r: 2, fill: colour }}
          />
        ))}
        {levels &&
          PERIODS.map(({ key, colour }) => {
            const own = data.filter((point) => point[key] !== null);
            const [from, to] = [own[0]?.position ?? 0, own.at(-1)?.position ?? 0];
            const y = levels[key];
            return (
              <ReferenceLine
                key={key}
                segment={[
                  { x: from, y },
                  { x: to, y },
                ]}
                stroke={colour}
                strokeDasharray="4 3"
              />
            );
          })}
      </LineChart>
    </div>
  );
}

function Labels({ labels }: { labels: string[] }) {
  return (
    <XAxis
      {...AXIS}
      type="number"
      dataKey="position"
      domain={[-0.5, labels.length - 0.5]}
      ticks={spacedTicks(labels, usePlotArea()?.width ?? 0, MARGIN.right)}
      tickFormatter={(position: number) => labels[position] ?? ''}
      height={AXIS_HEIGHT}
    />
  );
}
