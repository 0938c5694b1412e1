import type { Answers } from '../../analysis/queries/index.ts';
import { countryName } from '../../analysis/engine/words.ts';
import { collect } from '../../collection/index.ts';
import { Bars } from '../../explore/charts/bars.tsx';
import { ChartPanel } from '../../explore/charts/chart-panel.tsx';
import { RARER_TYPES, seriesOfType, type Mark } from '../../explore/charts/marks.ts';
import { choiceOf, choiceOfBoth } from '../../explore/filter/selection.ts';
import type { ScopedOverview } from '../../explore/use-overview.ts';
import { restNote } from './rankings.ts';
import classes from './overview.module.css';

type Country = Answers['typesByCountry'][number];

const MOST_BARS = 8;
const MOST_TYPES = 8;

/** The commonest types, and a function that gives a country's count for each, then for the rest. */
function typeColumns(countries: Country[]) {
  const totals = collect(countries)
    .flatMap(({ types }) => types)
    .groupBy('type')
    .map((counts) => counts.sum('count'));
  const types = totals.sortDesc().keys().take(MOST_TYPES).all();
  const folded = totals.count() > types.length;

  const countsOf = (country: Country) => {
    const counts = types.map(
      (type) => country.types.find((each) => each.type === type)?.count ?? 0,
    );
    return folded ? [...counts, country.count - collect(counts).sum()] : counts;
  };
  return {
    types,
    series: [...types.map(seriesOfType), ...(folded ? [RARER_TYPES] : [])],
    countsOf,
  };
}

export function TypesByCountry({
  answers,
  filter,
  withChart,
}: ScopedOverview & { withChart: boolean }) {
  const countries = answers.typesByCountry.toSorted((a, b) => b.count - a.count);
  const { types, series, countsOf } = typeColumns(countries);
  const rest = collect(countries).skip(MOST_BARS);

  const marks = countries.slice(0, MOST_BARS).map((each): Mark => {
    const country = each.country ?? '';
    return {
      label: countryName(country),
      tick: countryName(country),
      values: countsOf(each),
      choice: (position) => {
        const type = types[position];
        return type === undefined
          ? choiceOf(filter, 'country', country)
          : choiceOfBoth(filter, { country: [country], type: [type] });
      },
    };
  });

  return (
    <ChartPanel
      title="Alert types by country"
      description={withChart ? 'Countries with the most alerts first' : undefined}
      className={classes.wide}
      withTable
      tally={{
        headers: ['Country', 'Alerts', ...series.map(({ name }) => name)],
        rows: countries.map((each) => ({
          cells: [countryName(each.country), each.count, ...countsOf(each)],
          choice: choiceOf(filter, 'country', each.country ?? ''),
        })),
      }}
      notes={[
        restNote({ entries: rest.count(), alerts: rest.sum('count') }, 'country', 'countries'),
        rest.isNotEmpty() && 'The table lists them all.',
      ]}
    >
      {withChart && (
        <Bars label="Alert types by country" height={180} sideways marks={marks} series={series} />
      )}
    </ChartPanel>
  );
}
