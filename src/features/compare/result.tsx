import { Alert, Group, Paper, Stack, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { BeforeAndAfter, CompareQuery } from '../../analysis/compare/compare.ts';
import type { Side } from '../../analysis/compare/estimate.ts';
import { DAY, isoDay } from '../../analysis/engine/time/calendar.ts';
import { daysName, hourName } from '../../analysis/engine/words.ts';
import { Figures } from '../../ui/figures.tsx';
import { formatCount, formatHours, formatRounded, roundTo } from '../../ui/format.ts';
import { Panel } from '../../ui/panel.tsx';
import { ChartPanel } from '../../explore/charts/chart-panel.tsx';
import { CsvButton } from '../../explore/charts/csv-button.tsx';
import { useExploration } from '../../explore/exploration.ts';
import classes from './compare.module.css';
import { PERIODS, RatePlot, type RatePoint } from './rate-plot.tsx';
import { changeInWords, conditionsInWords, placeOf, unitOf, verdictOf } from './words.ts';

const SIDES = ['place', 'control'] as const;
const shortDay = new Intl.DateTimeFormat('en-GB', {
  day: 'numeric',
  month: 'short',
  timeZone: 'UTC',
});

export function Result({ query, result }: { query: CompareQuery; result: BeforeAndAfter }) {
  const { areaSets } = useExploration();
  const { measure, periods, filter } = query;
  const { rates, days, hours, change, wasAmongWorst } = result;
  const { unit, perHour } = unitOf(measure, result.areDaysWhole);
  const place = placeOf(filter, areaSets) ?? { at: 'in', name: 'the place' };
  const names = {
    place: place.name,
    control: placeOf(query.control ?? {}, areaSets)?.name ?? 'the rest of the dataset',
  };
  const { lead, detail } = verdictOf(
    result,
    measure,
    place,
    names.control,
    conditionsInWords(query, areaSets),
  );
  const scaled = (rate: number | null) => (rate === null ? null : roundTo(rate * perHour, 4));
  const titleOf = (side: Side) => names[side].charAt(0).toUpperCase() + names[side].slice(1);

  const figures = [
    ...(rates ? SIDES : []).map((side) => {
      const [before = 0, after = 0] = PERIODS.map(({ key }) => (rates?.[key][side] ?? 0) * perHour);
      return {
        label: titleOf(side),
        value: `${formatRounded(before)} → ${formatRounded(after)}`,
        note: before > 0 ? `${unit}, ${changeInWords(after / before)}` : unit,
      };
    }),
    ...PERIODS.map(({ key, name }) => ({
      label: `${name}: ${daysName(periods[key].from, periods[key].to)}`,
      value: formatCount(days[key], 'day'),
      note: `${formatHours(hours[key])} that can be compared`,
    })),
  ];
  const csvRows = () => [
    ...PERIODS.flatMap(({ key, name }) => [
      ...result.daily[key].map((day) => [
        'Day',
        name,
        day.day,
        day.hours,
        scaled(day.place),
        scaled(day.control),
        null,
      ]),
      [
        'Period',
        name,
        `${periods[key].from} to ${periods[key].to}`,
        hours[key],
        ...SIDES.map((side) => scaled(rates?.[key][side] ?? null)),
        null,
      ],
    ]),
    ...Object.entries({
      Change: change?.ratio,
      '95% interval, low': change?.low,
      '95% interval, high': change?.high,
    }).map(([row, ratio]) => [
      row,
      null,
      null,
      null,
      null,
      null,
      ratio === undefined ? null : roundTo(100 * (ratio - 1), 2),
    ]),
  ];

  const chart = (
    title: string,
    description: string,
    header: string,
    points: RatePoint[],
    side?: Side,
  ) => (
    <ChartPanel
      key={title}
      title={title}
      description={description}
      tableHeight={175}
      whyEmpty="Nothing was observed in these periods."
      tally={{
        headers: [header, 'Before', 'After'],
        rows: points.map(({ label, before, after }) => ({ cells: [label, before, after] })),
      }}
    >
      <RatePlot
        label={title}
        points={points}
        levels={
          side && rates
            ? { before: rates.before[side] * perHour, after: rates.after[side] * perHour }
            : undefined
        }
      />
    </ChartPanel>
  );

  return (
    <Stack gap="sm">
      <Paper component="section" aria-label="Result" withBorder p="md">
        <Group justify="space-between" align="flex-start" wrap="nowrap" mb="sm">
          <div role="status">
            <Text component="h2" fz="1.2rem" fw={620} lh={1.3}>
              {lead}
            </Text>
            <Text size="sm" c="dimmed">
              {detail}
            </Text>
          </div>
          <div className="screen-only">
            <CsvButton
              title="Before and after"
              headers={[
                'Row',
                'Period',
                'Dates',
                'Observed hours',
                ...SIDES.map((side) => `${titleOf(side)} (${unit})`),
                'Relative change (%)',
              ]}
              rows={csvRows}
            />
          </div>
        </Group>
        <Figures figures={figures} />
        {wasAmongWorst && (
          <Alert
            role="note"
            color="yellow"
            mt="sm"
            py={8}
            icon={<IconAlertTriangle size={18} aria-hidden />}
          >
            This place was among the worst of the first period. Such places tend to improve by
            themselves, so a fall may be smaller than it looks.
          </Alert>
        )}
      </Paper>
      <div className={classes.charts}>
        {SIDES.map((side) =>
          chart(
            `${titleOf(side)}, day by day`,
            `In ${unit}. The dashed lines are the periods’ rates.`,
            'Day',
            dailyPoints(result, side, scaled),
            side,
          ),
        )}
        {result.hourly.before.length > 0 &&
          SIDES.map((side) =>
            chart(
              `${titleOf(side)}, by hour`,
              `In ${unit.replace('a day', 'an hour')}`,
              'Hour',
              result.hourly.before.map((before, hour) => ({
                label: hourName(hour),
                before: before[side],
                after: result.hourly.after[hour]?.[side] ?? null,
              })),
            ),
          )}
      </div>
      <Method isWatched={result.basis === 'snapshots'} />
    </Stack>
  );
}

/** Days that were not observed keep their place, so that a gap shows as one. */
function dailyPoints(
  { daily }: BeforeAndAfter,
  side: Side,
  scaled: (rate: number | null) => number | null,
) {
  return PERIODS.flatMap(({ key }) => {
    const rates = new Map(daily[key].map((day) => [day.day, day[side]]));
    const [first = 0, last = -1] = [daily[key][0], daily[key].at(-1)].map(
      (each) => each && Date.parse(each.day) / DAY,
    );
    return Array.from({ length: last - first + 1 }, (_, at): RatePoint => ({
      label: shortDay.format((first + at) * DAY),
      before: null,
      after: null,
      [key]: scaled(rates.get(isoDay(first + at)) ?? null),
    }));
  });
}

function Method({ isWatched }: { isWatched: boolean }) {
  return (
    <Panel title="Method">
      <Text size="xs" c="dimmed" maw="62rem">
        Rates are worked out for each observed hour, over the weekdays and hours that both periods
        observed, with the same weights in both.{' '}
        {isWatched
          ? 'Gaps between snapshots do not count.'
          : 'The files are not snapshots, so every hour of the dataset’s dates is taken as observed.'}{' '}
        The result is the place’s change divided by the control’s, which takes out what happened
        everywhere, such as weather or holidays. The interval comes from resampling whole days 2,000
        times. It is then widened until 95% of the dataset’s other places of about that size show no
        change. Incidents leave out agencies’ repeated notices. It shows that something changed, but
        not why, and Waze sees only what its users meet and report. The filter’s dates have no
        effect here.
      </Text>
    </Panel>
  );
}
