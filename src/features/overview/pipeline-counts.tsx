import type { Summary } from '../../analysis/dataset/summary.ts';
import { formatNumber } from '../../ui/format.ts';
import { Panel } from '../../ui/panel.tsx';
import classes from './overview.module.css';

export function PipelineCounts({ records }: { records: Summary['records'] }) {
  const steps = [
    ['Read', records.read],
    ['Rejected', records.rejected],
    ['Merged', records.merged],
    ['Type completed', records.typeCompleted],
    ['Kept', records.kept],
  ] as const;
  return (
    <Panel
      title="What the pipeline did"
      description="To the whole dataset, before any filter"
      className={classes.wide}
    >
      <dl className={classes.counts}>
        {steps.map(([step, count]) => (
          <div key={step}>
            <dt>{step}</dt>
            <dd>{formatNumber(count)}</dd>
          </div>
        ))}
      </dl>
    </Panel>
  );
}
