import type { BaseTickContentProps } from 'recharts';

const BASELINES = { start: 'hanging', middle: 'central', end: 'auto' } as const;

/** An axis label on one line. The library's own would measure its words, and wrap them. */
export function Tick({
  x,
  y,
  textAnchor,
  verticalAnchor,
  payload,
  index,
  tickFormatter,
}: BaseTickContentProps) {
  return (
    <text
      {...{ x, y, textAnchor }}
      dominantBaseline={BASELINES[verticalAnchor]}
      fill="var(--mantine-color-dimmed)"
    >
      {tickFormatter?.(payload.value, index)}
    </text>
  );
}
