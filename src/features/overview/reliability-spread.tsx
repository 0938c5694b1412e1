import type { Filter } from '../../analysis/engine/filter.ts';
import { CountChart } from '../../explore/charts/count-chart.tsx';
import type { Choice } from '../../explore/filter/selection.ts';
import type { ScopedOverview } from '../../explore/use-overview.ts';
import { missingNote } from './rankings.ts';
import classes from './overview.module.css';

function choiceFor({ reliability }: Filter, min: number, max: number): Choice {
  if (reliability?.min === min && reliability.max === max) {
    return { state: 'chosen', patch: { reliability: undefined } };
  }
  const outside = max < (reliability?.min ?? -Infinity) || min > (reliability?.max ?? Infinity);
  return { state: outside ? 'faded' : 'open', patch: { reliability: { min, max } } };
}

export function ReliabilitySpread({ reliability, filter }: ScopedOverview) {
  return (
    <CountChart
      title="Spread of reliability"
      description="Waze’s score for each alert"
      className={classes.narrow}
      header="Reliability"
      counts={reliability.buckets.map(({ label, count, min, max }) => ({
        label,
        count,
        choice: choiceFor(filter, min, max),
      }))}
      notes={[missingNote(reliability.missing, 'reliability')]}
    />
  );
}
