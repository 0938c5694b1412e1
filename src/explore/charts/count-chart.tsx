import type { ComponentProps } from 'react';
import type { Choice } from '../filter/selection.ts';
import { Bars } from './bars.tsx';
import { ChartPanel } from './chart-panel.tsx';

type PanelProps = Omit<ComponentProps<typeof ChartPanel>, 'tally' | 'children'>;

interface Count {
  label: string;
  count: number;
  choice: Choice;
}

/** A panel with a column for each step of a scale. */
export function CountChart({
  header,
  counts,
  ...panel
}: PanelProps & { header: string; counts: Count[] }) {
  const marks = counts.map(({ label, count, choice }) => ({
    label: `${header} ${label}`,
    tick: label,
    values: [count],
    choice: () => choice,
  }));
  const rows = counts.map(({ label, count, choice }) => ({ cells: [label, count], choice }));
  return (
    <ChartPanel {...panel} tally={{ headers: [header, 'Alerts'], rows }}>
      <Bars label={`Alerts by ${header.toLowerCase()}`} height={216} marks={marks} />
    </ChartPanel>
  );
}
