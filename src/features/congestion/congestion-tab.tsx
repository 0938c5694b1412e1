import { Paper, Stack, Text } from '@mantine/core';
import { memo } from 'react';
import { Figures, type Figure } from '../../ui/figures.tsx';
import { formatCount, formatHours, formatNumber, formatRounded } from '../../ui/format.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { Outdated } from '../../ui/outdated.tsx';
import { InTurn } from '../../explore/charts/in-turn.tsx';
import { useAnswer, useExploration } from '../../explore/exploration.ts';
import { NoMatches } from '../../explore/no-matches.tsx';
import { DayByHour, QueueByWeek, QueueOverTime } from './patterns.tsx';
import { Bottlenecks, Closures, Roads } from './rankings.tsx';
import { RoadMap } from './road-map.tsx';
import { useCongestion, type ScopedCongestion } from '../../explore/use-congestion.ts';
import classes from './congestion.module.css';

export function CongestionTab() {
  const figures = useCongestion();
  return (
    <Outdated when={figures.isPlaceholderData}>
      <Loaded query={figures} what="the congestion">
        {(congestion) =>
          congestion.matched + congestion.closures === 0 ? (
            <Paper withBorder>
              <NoMatches isObserved={congestion.observedHours !== 0} />
            </Paper>
          ) : (
            <Panels congestion={congestion} />
          )
        }
      </Loaded>
    </Outdated>
  );
}

/** Draws once for each result. A change of filter, which comes before its result, draws nothing. */
const Panels = memo(function Panels({ congestion }: { congestion: ScopedCongestion }) {
  const { patterns, filter, zone } = congestion;
  const answer = useAnswer('congestion details', { filter, zone }, (explorer, scope) =>
    explorer.congestionDetails(scope),
  );
  return (
    <Stack gap="sm">
      <Headline {...congestion} />
      <div className={classes.pair} data-wide>
        <RoadMap hasShares={patterns !== null} />
        <Roads {...congestion} details={answer.isPlaceholderData ? undefined : answer.data} />
      </div>
      {patterns && (
        <InTurn>
          <>
            {(filter.road ?? filter.street) && <DayByHour {...{ patterns, filter }} />}
            <div className={classes.pair}>
              <QueueOverTime series={patterns.series} scope={{ filter, zone }} />
              <QueueByWeek {...{ patterns, filter }} />
            </div>
          </>
        </InTurn>
      )}
      <InTurn>
        <Outdated when={answer.isPlaceholderData}>
          <Loaded query={answer} what="the bottlenecks">
            {(shown) => (
              <>
                <Bottlenecks bottlenecks={shown.bottlenecks} filter={filter} />
                <Closures closures={shown.closures} filter={filter} />
              </>
            )}
          </Loaded>
        </Outdated>
      </InTurn>
    </Stack>
  );
});

function Headline(congestion: ScopedCongestion) {
  const { matched, untimed, km, kmHours, observedHours, averageQueueKm, closures } = congestion;
  const snapshots = useExploration().profile.snapshotTimes.length;
  const closed = {
    label: 'Closure records',
    value: formatNumber(closures),
    note: 'Left out of all other figures',
  };
  const figures: Figure[] =
    kmHours === null || observedHours === null
      ? [
          {
            label: 'Length of jams',
            value: `${formatRounded(km)} km`,
            note: `The sum of ${formatCount(matched, 'jam')}`,
          },
          closed,
        ]
      : [
          {
            label: 'Congestion',
            value: `${formatRounded(kmHours)} km-hours`,
            note: 'The length of jams, times how long they stood',
          },
          {
            label: 'Average queue',
            value: `${formatRounded(averageQueueKm ?? 0)} km`,
            note: 'Jammed at an average moment',
          },
          {
            label: 'Observed',
            value: formatHours(observedHours),
            note: 'Gaps in the collection do not count',
          },
          closed,
        ];
  return (
    <Paper component="section" aria-label="Congestion in figures" withBorder p="md">
      <Figures figures={figures} />
      <Text size="xs" c="dimmed" mt="xs">
        {kmHours === null &&
          `There are no km-hours, because they need at least two snapshots and this dataset has ${snapshots === 1 ? 'one' : 'none'}. `}
        {kmHours !== null &&
          untimed > 0 &&
          `${formatCount(untimed, 'jam record')} had no snapshot time, and added no km-hours. `}
        The filter’s type, subtype, reporter and reliability apply only to alerts.
      </Text>
    </Paper>
  );
}
