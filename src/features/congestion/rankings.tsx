import type { CongestionDetails, RoadTotals } from '../../analysis/congestion/results.ts';
import type { Filter } from '../../analysis/engine/filter.ts';
import type { JamFigures, Place } from '../../analysis/queries/index.ts';
import { citiesName, directionName, hourName } from '../../analysis/engine/words.ts';
import { roundTo } from '../../ui/format.ts';
import { ChartPanel } from '../../explore/charts/chart-panel.tsx';
import type { ChartData } from '../../explore/charts/chart-table.tsx';
import { choiceOfPlace } from '../../explore/filter/selection.ts';
import type { ScopedCongestion } from '../../explore/use-congestion.ts';

type Column<Row> = [header: string, cell: (row: Row) => string | number | null, decimals?: number];

const rounded = (value: string | number | null, decimals?: number) =>
  typeof value === 'number' && decimals !== undefined ? roundTo(value, decimals) : value;
const percent = ({ share }: JamFigures) => share && share * 100;

const asPlace = <Row extends RoadTotals>(row: Row) => ({
  ...row,
  road: row.key,
  city: citiesName(row.cities, 1) || null,
});

type Amounts = Pick<JamFigures, 'km' | 'kmHours'>;

/** The leader gets about three digits, and the others line up with it. */
function amountOf([leader]: Amounts[]): Column<Amounts> {
  const most = leader?.kmHours ?? leader?.km ?? 0;
  const decimals = most >= 1000 ? 0 : most >= 10 ? 1 : 2;
  return [
    leader?.kmHours === null ? 'Km' : 'Km-hours',
    ({ km, kmHours }) => kmHours ?? km,
    decimals,
  ];
}

const TYPICAL: Column<JamFigures>[] = [
  ['Delay (s)', ({ delaySeconds }) => delaySeconds, 0],
  ['Speed (km/h)', ({ speedKmh }) => speedKmh, 0],
];

/** The city is shown where it tells rows apart, and a column that no row can fill is left out. */
function tableOf<Row extends Place>(
  rows: Row[],
  filter: Filter,
  figures: Column<Row>[],
): ChartData {
  const hasCities = new Set(rows.map(({ city }) => city)).size > 1;
  const columns: Column<Row>[] = [
    ['Road', ({ street }) => street ?? 'Unnamed road'],
    ...(hasCities ? [['City', ({ city }) => city] satisfies Column<Row>] : []),
    ...figures.filter(([, cell]) => rows.some((row) => cell(row) !== null)),
  ];
  return {
    headers: columns.map(([header]) => header),
    detail: hasCities ? 1 : undefined,
    decimals: columns.map(([, , decimals]) => decimals),
    rows: rows.map((row) => ({
      cells: columns.map(([, cell, decimals]) => rounded(cell(row), decimals)),
      choice: choiceOfPlace(filter, row),
    })),
  };
}

/** The ranking comes first. Its other figures take a look at every jam, and keep their columns meanwhile. */
export function Roads({
  roads,
  kmHours,
  filter,
  details,
}: ScopedCongestion & { details: CongestionDetails | undefined }) {
  const figures: Column<JamFigures>[] = [
    ...(kmHours === null ? [] : [['Jammed (%)', percent, 1] satisfies Column<JamFigures>]),
    ...TYPICAL,
  ];
  const tally = details
    ? tableOf(details.roads.map(asPlace), filter, [amountOf(roads), ...figures])
    : tableOf(roads.map(asPlace), filter, [
        amountOf(roads),
        ...figures.map(([header, , decimals]): Column<unknown> => [header, () => '…', decimals]),
      ]);
  return (
    <ChartPanel
      title="Most congested roads"
      description={
        kmHours === null ? 'By the length of their jams' : 'Choose a road to see its days and hours'
      }
      tally={tally}
      tableHeight={420}
      whyEmpty="No jam that matches the filter names its street."
      notes={[
        kmHours !== null && 'Jammed is the share of observed time with any jam on the road.',
        'Delay and speed are medians.',
      ]}
    />
  );
}

export function Bottlenecks({
  bottlenecks,
  filter,
}: Pick<CongestionDetails, 'bottlenecks'> & { filter: Filter }) {
  return (
    <ChartPanel
      title="Bottlenecks"
      description="The places where queues start, again and again"
      tally={tableOf(bottlenecks, filter, [
        ['Toward', ({ heading }) => directionName(heading)],
        amountOf(bottlenecks),
        ['Jammed (%)', percent, 1],
        ['Longest (km)', ({ longestKm }) => longestKm, 1],
        ...TYPICAL,
        ['Worst hours', ({ worstHours }) => worstHours.map(hourName).join(', ') || null],
        ['Latitude', ({ latitude }) => latitude, 5],
        ['Longitude', ({ longitude }) => longitude, 5],
      ])}
      whyEmpty="No jam that matches the filter has a line, so the heads of the queues are not known."
    />
  );
}

export function Closures({
  closures,
  filter,
}: Pick<CongestionDetails, 'closures'> & { filter: Filter }) {
  return (
    <ChartPanel
      title="Closed roads"
      description="Waze lists these among its jams, but they are not congestion"
      tally={tableOf(closures.map(asPlace), filter, [
        ['Closed (%)', percent, 1],
        ['Longest (km)', ({ longestKm }) => longestKm, 2],
      ])}
      whyEmpty="No named road that matches the filter was closed."
    />
  );
}
