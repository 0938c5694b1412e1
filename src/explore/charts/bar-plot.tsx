import { useId } from 'react';
import { Bar, BarChart, CartesianGrid, Tooltip, usePlotArea, XAxis, YAxis } from 'recharts';
import type { BarShapeProps } from 'recharts';
import { formatCompact } from '../../ui/format.ts';
import type { Choice } from '../filter/selection.ts';
import { AXIS, AXIS_HEIGHT, LEVEL_LINES, MARGIN } from './axes.ts';
import { UnobservedPattern } from './legend.tsx';
import { MarkTooltip } from './mark-tooltip.tsx';
import { hasGap, TYPICAL, type Mark, type Series } from './marks.ts';
import { roundTicks } from './round-ticks.ts';
import { spacedTicks } from './spaced-ticks.ts';
import { splitBar } from './split-bar.ts';
import { useSecondStep } from './turns.ts';
import classes from './charts.module.css';

export interface BarPlotProps {
  label: string;
  marks: Mark[];
  series: Series[];
  height: number;
  /** Bars run to the right, which leaves room for names. */
  sideways?: boolean;
  onChoose: (choice: Choice) => void;
}

const UPRIGHT_LINES = { horizontal: false, horizontalCoordinatesGenerator: () => [] };
/** The last count stands on the axis's very end, so half of it overhangs. */
const SIDEWAYS_MARGIN = { ...MARGIN, right: 18 };
const LONGEST_TICK = 16;

const shortened = (text: string) =>
  text.length > LONGEST_TICK ? `${text.slice(0, LONGEST_TICK - 1)}…` : text;

const categories = (labels: string[]) =>
  ({
    ...AXIS,
    type: 'category',
    dataKey: 'position',
    tickFormatter: (position: number) => labels[position] ?? '',
  }) as const;

export function BarPlot(props: BarPlotProps) {
  const { label, marks, series, height, sideways = false, onChoose } = props;
  const hasBars = useSecondStep();
  // With one mark there is nothing to compare a stack with, so its parts stand side by side.
  const stacked = marks.length > 1;
  // Marks are keyed by position, since two may share a label.
  const data = marks.map(({ values }, position) => ({
    position,
    length: stacked ? values.reduce((sum, value) => sum + value, 0) : Math.max(...values),
  }));
  const labels = marks.map(({ tick }) => shortened(tick));
  const ticks = roundTicks(
    Math.max(
      0,
      ...data.map(({ length }) => length),
      ...marks.map(({ typical }) => typical?.high ?? 0),
    ),
  );
  const counts = {
    ...AXIS,
    type: 'number',
    ticks,
    domain: [0, Math.max(...ticks)],
    tickFormatter: formatCompact,
  } as const;

  // The library is given one bar for each mark: a bar for each series takes it far longer to draw.
  const shape = ({ index, ...bar }: BarShapeProps) => {
    const { values = [], choice: choose } = marks[index] ?? {};
    const parts = splitBar(bar, values, { stacked, sideways });
    return (
      <>
        {parts.map(({ position, ...box }) => {
          const choice = choose?.(position);
          return (
            <rect
              key={position}
              {...box}
              fill={series[position]?.colour}
              className={choice && classes.bar}
              data-state={choice?.state}
              onClick={choice && (() => onChoose(choice))}
            />
          );
        })}
      </>
    );
  };

  return (
    <BarChart
      responsive
      width="100%"
      height={height}
      data={data}
      aria-label={label}
      layout={sideways ? 'vertical' : 'horizontal'}
      margin={sideways ? SIDEWAYS_MARGIN : MARGIN}
      barCategoryGap={marks.some(({ typical }) => typical) ? '20%' : '12%'}
      maxBarSize={(sideways ? 28 : 56) * (stacked ? 1 : series.length)}
    >
      {marks.some(hasGap) && <Gaps marks={marks} />}
      <Band marks={marks} top={Math.max(...ticks)} />
      <CartesianGrid {...(sideways ? UPRIGHT_LINES : LEVEL_LINES)} />
      {sideways ? <XAxis {...counts} height={AXIS_HEIGHT} /> : <LabelsBelow labels={labels} />}
      {sideways ? <YAxis {...categories(labels)} width={104} /> : <YAxis {...counts} width={40} />}
      <Tooltip
        isAnimationActive={false}
        cursor={{ fill: 'var(--mantine-color-gray-light)', stroke: 'none' }}
        content={({ activeIndex }) => {
          const mark = marks[Number(activeIndex ?? NaN)];
          return mark && <MarkTooltip mark={mark} series={series} />;
        }}
      />
      {hasBars && <Bar dataKey="length" isAnimationActive={false} shape={shape} />}
    </BarChart>
  );
}

function LabelsBelow({ labels }: { labels: string[] }) {
  const ticks = spacedTicks(labels, usePlotArea()?.width ?? 0, MARGIN.right);
  return <XAxis {...categories(labels)} ticks={ticks} height={AXIS_HEIGHT} />;
}

/** Behind each bar, hatching comes down from the top as far as its time went unobserved. */
function Gaps({ marks }: { marks: Mark[] }) {
  const id = useId();
  const { x = 0, y = 0, width = 0, height = 0 } = usePlotArea() ?? {};
  const step = width / marks.length;
  const boxes = marks.map((mark, at) =>
    hasGap(mark)
      ? `M${x + at * step} ${y}h${step}v${height * (1 - (mark.observed ?? 1))}h${-step}z`
      : '',
  );
  return (
    <>
      <UnobservedPattern id={id} />
      <path d={boxes.join('')} fill={`url(#${id})`} />
    </>
  );
}

/** It is wider than the bars, so that it shows on both sides of those that pass it. */
function Band({ marks, top }: { marks: Mark[]; top: number }) {
  const { x = 0, y = 0, width = 0, height = 0 } = usePlotArea() ?? {};
  const step = width / marks.length;
  const boxes = marks.map(({ typical }, at) => {
    if (!typical) return '';
    const depth = Math.max((height * (typical.high - typical.low)) / top, 1.5);
    return `M${x + at * step} ${y + height * (1 - typical.high / top)}h${step}v${depth}h${-step}z`;
  });
  return boxes.some(Boolean) && <path d={boxes.join('')} fill={TYPICAL.colour} />;
}
