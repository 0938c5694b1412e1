import type { Filter } from '../../../analysis/filter.ts';
import type { Ranking } from '../../../analysis/query/index.ts';
import { labelOf } from '../../../analysis/words.ts';
import { BarList, type ListedBar } from '../charts/bar-list.tsx';
import { ChartPanel } from '../charts/chart-panel.tsx';
import { useExploration } from '../exploration.ts';
import { DIMENSION_NAMES } from '../filter/dimension-names.ts';
import { choiceOf, choiceOfBoth } from '../filter/selection.ts';
import type { ScopedOverview } from '../use-overview.ts';
import classes from './overview.module.css';
import { missingNote, restNote, shortened } from './rankings.ts';

const FEWEST_ROWS = 4;
const MOST_ROWS = 7;

/** Streets, cities and road types, cut to the length of the shortest so that they end evenly. */
export function Places({ streets, cities, roadTypes, filter }: ScopedOverview) {
  const { fields, cities: cityCount } = useExploration().profile;
  const lists = [
    {
      title: 'Top streets',
      dimension: 'street',
      plural: 'streets',
      columns: 2,
      ranking: streetBars(streets, filter),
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
    dimension === 'city' ? cityCount > 1 : fields.includes(dimension),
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
          headers: [name, ...(dimension === 'street' ? ['City'] : []), 'Alerts'],
          rows: ranking.top.map(({ label, city, count, choice }) => ({
            cells: [label, ...(city === undefined ? [] : [city]), count],
            choice,
          })),
        }}
        notes={[restNote(rest, noun, plural), missingNote(missing, noun)]}
      >
        <BarList bars={top} columns={columns} />
      </ChartPanel>
    );
  });
}

type Bars = Ranking<ListedBar & { city?: string }>;

function streetBars(streets: ScopedOverview['streets'], filter: Filter): Bars {
  const severalCities = new Set(streets.top.map(({ city }) => city)).size > 1;
  const top = streets.top.map(({ street, city, count }) => ({
    key: JSON.stringify([street, city]),
    label: street,
    city,
    detail: severalCities ? city : undefined,
    count,
    // Many cities have a Main Street.
    choice: severalCities
      ? choiceOfBoth(filter, { street: [street], city: [city] })
      : choiceOf(filter, 'street', street),
  }));
  return { ...streets, top };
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
