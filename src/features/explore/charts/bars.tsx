import { Bar, BarChart, CartesianGrid, Tooltip, XAxis, YAxis, type BarShapeProps } from 'recharts';
import { formatCompact } from '../../../ui/format.ts';
import { useFilterActions } from '../filter/use-filter.ts';
import classes from './charts.module.css';
import { InTurn } from './in-turn.tsx';
import { Legend } from './legend.tsx';
import { MarkTooltip } from './mark-tooltip.tsx';
import { ALERTS, type Mark, type Series } from './marks.ts';
import { roundTicks } from './round-ticks.ts';
import { Tick } from './tick.tsx';

interface BarsProps {
  label: string;
  marks: Mark[];
  series?: Series[];
  height: number;
  /** Bars run to the right, which leaves room for names. */
  sideways?: boolean;
}

const AXIS = { axisLine: false, tickLine: false, tick: Tick } as const;
// The library would measure every label even for the lines that it is told not to draw.
const LEVEL_LINES = { vertical: false, verticalCoordinatesGenerator: () => [] };
const UPRIGHT_LINES = { horizontal: false, horizontalCoordinatesGenerator: () => [] };
const LONGEST_TICK = 16;

const shortened = (text = '') =>
  text.length > LONGEST_TICK ? `${text.slice(0, LONGEST_TICK - 1)}…` : text;

/** The one bar chart. A click on a bar applies its mark's choice to the filter. */
export function Bars({ label, marks, series = [ALERTS], height, sideways = false }: BarsProps) {
  const { change } = useFilterActions();
  // Marks are keyed by position, since two may share a label.
  const data = marks.map(({ values }, position) => ({ position, values }));
  const categories = {
    ...AXIS,
    type: 'category',
    dataKey: 'position',
    interval: sideways ? 0 : 'equidistantPreserveStart',
    tickFormatter: (position: number) => shortened(marks[position]?.tick),
  } as const;
  // With one mark there is nothing to compare a stack with, so its parts stand side by side.
  const stacked = marks.length > 1;
  const lengths = marks.flatMap(({ values }) =>
    stacked ? values.reduce((sum, value) => sum + value, 0) : values,
  );
  const ticks = roundTicks(Math.max(0, ...lengths));
  const counts = {
    ...AXIS,
    type: 'number',
    ticks,
    domain: [0, Math.max(...ticks)],
    interval: 0,
    tickFormatter: formatCompact,
  } as const;

  // A plain rectangle draws several times faster than the library's own shape.
  const shapeFor = (position: number, colour: string) =>
    function Shape({ x, y, width, height, index }: BarShapeProps) {
      const choice = marks[index]?.choice?.(position);
      return (
        <rect
          {...{ x, y, width, height }}
          fill={colour}
          className={choice && classes.bar}
          data-state={choice?.state}
          onClick={choice && (() => change(choice.patch))}
        />
      );
    };

  return (
    <div className={classes.chart}>
      {series[0] !== ALERTS && <Legend series={series} />}
      <InTurn height={height}>
        <BarChart
          responsive
          width="100%"
          height={height}
          data={data}
          aria-label={label}
          layout={sideways ? 'vertical' : 'horizontal'}
          margin={{ top: 6, right: 12, bottom: 0, left: 0 }}
          barCategoryGap="12%"
          maxBarSize={sideways ? 26 : 56}
        >
          <CartesianGrid {...(sideways ? UPRIGHT_LINES : LEVEL_LINES)} />
          <XAxis {...(sideways ? counts : categories)} height={22} minTickGap={14} />
          <YAxis {...(sideways ? categories : counts)} width={sideways ? 104 : 40} />
          <Tooltip
            isAnimationActive={false}
            cursor={{ fill: 'var(--mantine-color-gray-light)' }}
            content={({ activeIndex }) => {
              const mark = marks[Number(activeIndex ?? NaN)];
              return mark && <MarkTooltip mark={mark} series={series} />;
            }}
          />
          {series.map(({ colour }, position) => (
            <Bar
              key={position}
              dataKey={`values.${position}`}
              stackId={stacked ? 'stack' : undefined}
              isAnimationActive={false}
              shape={shapeFor(position, colour)}
            />
          ))}
        </BarChart>
      </InTurn>
    </div>
  );
}
