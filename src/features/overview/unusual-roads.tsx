import type { UnusualRoad } from '../../analysis/overview/unusual-roads.ts';
import { citiesName, dayName, daysName, hourName } from '../../analysis/engine/words.ts';
import { ChartPanel } from '../../explore/charts/chart-panel.tsx';
import { useAnswer, useScope } from '../../explore/exploration.ts';

const MEASURES: Record<UnusualRoad['measure'], string> = {
  queue: 'Km jammed',
  closure: 'Km closed',
  alerts: 'Alerts',
};

/** It takes no room until the dataset is long enough for anything to be typical. */
export function UnusualRoads() {
  const scope = useScope();
  const { data } = useAnswer('unusual roads', scope, (explorer, asked) =>
    explorer.unusualRoads(asked),
  );
  if (!data?.isKnown) return null;
  const { days, roads } = data;
  const hasCities = new Set(roads.flatMap(({ cities }) => cities)).size > 1;
  return (
    <ChartPanel
      title="Unusual roads"
      description={`Far above what is typical for the kind of day and the time, ${daysName(days.from, days.to)}`}
      whyEmpty="No road was far above what is typical of it."
      tally={{
        headers: ['Road', ...(hasCities ? ['Cities'] : []), 'When', 'Measure', 'Then', 'Typical'],
        detail: hasCities ? 1 : undefined,
        decimals: Array<number>(6).fill(roads[0]?.measure === 'alerts' ? 0 : 1),
        rows: roads.map(({ key, street, cities, measure, day, hours, value, typical }) => ({
          cells: [
            street,
            ...(hasCities ? [citiesName(cities)] : []),
            dayName(day) + (hours ? `, ${hours.map(hourName).join(' to ')}` : ''),
            MEASURES[measure],
            value,
            typical,
          ],
          choice: { state: 'open', patch: { road: [key], dates: { from: day, to: day } } },
        })),
      }}
    />
  );
}
