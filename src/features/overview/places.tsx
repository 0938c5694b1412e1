import type { Filter } from '../../analysis/engine/filter.ts';
import type { Ranking } from '../../analysis/queries/index.ts';
import { citiesName, labelOf } from '../../analysis/engine/words.ts';
import { BarList, type ListedBar } from '../../explore/charts/bar-list.tsx';
import { ChartPanel } from '../../explore/charts/chart-panel.tsx';
import { useExploration } from '../../explore/exploration.ts';
import { DIMENSION_NAMES } from '../../explore/filter/dimension-names.ts';
import { choiceOf } from '../../explore/filter/selection.ts';
import { noticesNote } from '../../explore/notices-note.ts';
import type { ScopedOverview } from '../../explore/use-overview.ts';
import classes from './overview.module.css';
import { missingNote, restNote, shortened } from './rankings.ts';

const FEWEST_ROWS = 4;
const MOST_ROWS = 7;

/** Roads, cities and road types, cut to the length of the shortest so that they end evenly. */
export function Places({ roads, cities, roadTypes, filter }: ScopedOverview) {
  const { fields, cities: cityCount } = useExploration().profile;
  const lists = [
    {
      title: 'Top roads',
      dimension: 'road',
      plural: 'roads',
      columns: 2,
      ranking: roadBars(roads, filter, cityCount > 1),
    },
    {
      title: 'Top cities',
      dimension: 'city',
      plural: 'cities',
      columns: 1,
      ranking: textBars(cities, 'city', filter),
    },
    {
      title: 'Road types',
      dimension: 'roadType',
      plural: 'road types',
      columns: 1,
      ranking: textBars(roadTypes, 'roadType', filter),
    },
  ] as const;
  const shown = lists.filter(({ dimension }) =>
    dimension === 'city'
      ? cityCount > 1
      : fields.includes(dimension === 'road' ? 'street' : dimension),
  );
  const lengths = shown.map(({ ranking, columns }) => Math.ceil(ranking.top.length / columns));
  const rows = Math.max(Math.min(...lengths, MOST_ROWS), FEWEST_ROWS);

  return shown.map(({ title, dimension, plural, columns, ranking }) => {
    const name = DIMENSION_NAMES[dimension];
    const noun = name.toLowerCase();
    const { top, rest, missing } = shortened(
      ranking,
      rows * columns,
      ({ choice }) => choice.state === 'chosen',
    );
    return (
      <ChartPanel
        key={dimension}
        title={title}
        className={columns > 1 ? classes.wide : classes.narrow}
        tally={{
          headers: [name, ...(dimension === 'road' ? ['Cities'] : []), 'Alerts'],
          rows: ranking.top.map(({ label, city, count, choice }) => ({
            cells: [label, ...(city === undefined ? [] : [city]), count],
            choice,
          })),
        }}
        notes={[
          restNote(rest, noun, plural),
          missingNote(missing, dimension === 'road' ? 'street' : noun),
          dimension === 'road' && noticesNote(roads.repeatedNotices),
        ]}
      >
        <BarList bars={top} columns={columns} />
      </ChartPanel>
    );
  });
}

type Bars = Ranking<ListedBar & { city?: string }>;

function roadBars(roads: ScopedOverview['roads'], filter: Filter, withCities: boolean): Bars {
  const top = roads.top.map(({ key, street, cities, count }) => ({
    key,
    label: street,
    city: citiesName(cities, Infinity),
    detail: withCities ? citiesName(cities, 1) : undefined,
    count,
    choice: choiceOf(filter, 'road', key),
  }));
  return { ...roads, top };
}

function textBars(
  ranking: Ranking<{ text: string }>,
  dimension: 'city' | 'roadType',
  filter: Filter,
): Bars {
  const top = ranking.top.map(({ text, count }) => ({
    key: text,
    label: labelOf(dimension, text),
    count,
    choice: choiceOf(filter, dimension, text),
  }));
  return { ...ranking, top };
}
