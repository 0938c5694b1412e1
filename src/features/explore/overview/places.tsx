import { BarList } from '../charts/bar-list.tsx';
import { ChartPanel } from '../charts/chart-panel.tsx';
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

export function Cities({ cities, filter }: ScopedOverview) {
  const bars = cities.top.map(({ city, count }) => ({
    key: city,
    label: city,
    count,
    choice: choiceOf(filter, 'city', city),
  }));
  return (
    <ChartPanel
      title="Top cities"
      className={classes.narrow}
      tally={{
        headers: ['City', 'Alerts'],
        rows: bars.map(({ label, count, choice }) => ({ cells: [label, count], choice })),
      }}
      notes={[restNote(cities.rest, 'city', 'cities'), lackingNote(cities.missing, 'city')]}
    >
      <BarList bars={bars} />
    </ChartPanel>
  );
}
