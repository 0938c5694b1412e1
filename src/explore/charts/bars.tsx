import { useFilterActions } from '../filter/use-filter.ts';
import { BarPlot, type BarPlotProps } from './bar-plot.tsx';
import classes from './charts.module.css';
import { InTurn } from './in-turn.tsx';
import { Legend } from './legend.tsx';
import { ALERTS, hasGap, TYPICAL, type Series } from './marks.ts';

type BarsProps = Pick<BarPlotProps, 'label' | 'marks' | 'height' | 'sideways'> & {
  series?: Series[];
};

/** The one bar chart. A click on a bar applies its mark's choice to the filter. */
export function Bars({ series = [ALERTS], ...plot }: BarsProps) {
  const { change } = useFilterActions();
  return (
    <div className={classes.chart}>
      {series[0] !== ALERTS && (
        <Legend
          series={[...series, ...(plot.marks.some(({ typical }) => typical) ? [TYPICAL] : [])]}
          hasGaps={plot.marks.some(hasGap)}
        />
      )}
      <InTurn height={plot.height}>
        <BarPlot {...plot} series={series} onChoose={({ patch }) => change(patch)} />
      </InTurn>
    </div>
  );
}
