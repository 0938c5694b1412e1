import type { Filter, TextDimension } from '../../../analysis/filter.ts';
import type { Ranking } from '../../../analysis/query/index.ts';
import { labelOf } from '../../../analysis/words.ts';
import { BarList } from '../charts/bar-list.tsx';
import { ChartPanel } from '../charts/chart-panel.tsx';
import { DIMENSION_NAMES } from '../filter/dimension-names.ts';
import { choiceOf, choiceOfBoth } from '../filter/selection.ts';
import type { ScopedOverview } from '../use-overview.ts';
import { lackingNote, restNote } from './notes.ts';
import classes from './overview.module.css';

export function Streets({ streets, filter }: ScopedOverview) {
  const severalCities = new Set(streets.top.map(({ city }) => city)).size > 1;
  const bars = streets.top.map(({ street, city, count }) => ({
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
  return (
    <ChartPanel
      title="Top streets"
      className={classes.wide}
      tally={{
        headers: ['Street', 'City', 'Alerts'],
        rows: bars.map(({ label, city, count, choice }) => ({
          cells: [label, city, count],
          choice,
        })),
      }}
      notes={[restNote(streets.rest, 'street'), lackingNote(streets.missing, 'street')]}
    >
      <BarList bars={bars} />
    </ChartPanel>
  );
}

interface TextRankingProps {
  title: string;
  dimension: TextDimension;
  plural: string;
  ranking: Ranking<{ text: string }>;
  filter: Filter;
}

function TextRanking({ title, dimension, plural, ranking, filter }: TextRankingProps) {
  const name = DIMENSION_NAMES[dimension];
  const noun = name.toLowerCase();
  const bars = ranking.top.map(({ text, count }) => ({
    key: text,
    label: labelOf(dimension, text),
    count,
    choice: choiceOf(filter, dimension, text),
  }));
  return (
    <ChartPanel
      title={title}
      className={classes.narrow}
      tally={{
        headers: [name, 'Alerts'],
        rows: bars.map(({ label, count, choice }) => ({ cells: [label, count], choice })),
      }}
      notes={[restNote(ranking.rest, noun, plural), lackingNote(ranking.missing, noun)]}
    >
      <BarList bars={bars} />
    </ChartPanel>
  );
}

export function Cities({ cities, filter }: ScopedOverview) {
  return (
    <TextRanking
      title="Top cities"
      dimension="city"
      plural="cities"
      ranking={cities}
      filter={filter}
    />
  );
}

export function RoadTypes({ roadTypes, filter }: ScopedOverview) {
  return (
    <TextRanking
      title="Road types"
      dimension="roadType"
      plural="road types"
      ranking={roadTypes}
      filter={filter}
    />
  );
}
