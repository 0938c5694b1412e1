import { Group, Stack, Text } from '@mantine/core';
import type { SnapshotSummary, TimeSource } from '../../../analysis/dataset/summary.ts';
import { HOUR } from '../../../analysis/engine/time/calendar.ts';
import { Figures } from '../../../ui/figures.tsx';
import {
  formatCount,
  formatHours,
  formatList,
  formatMoment,
  formatNumber,
  formatShare,
} from '../../../ui/format.ts';
import { Panel } from '../../../ui/panel.tsx';
import classes from './quality.module.css';

const TITLE = 'When the feed was watched';
const GAPS_LISTED = 5;

const SOURCES: [TimeSource, string][] = [
  ['wrapper', 'the feed’s own time stamp'],
  ['column', 'the column that you chose'],
  ['name', 'the file’s name'],
];

interface ObservedTimeProps {
  snapshots: SnapshotSummary;
  zone: string;
}

export function ObservedTime({ snapshots, zone }: ObservedTimeProps) {
  const { count, first, last, usualSeconds, observedHours, gaps, sources, isLocal, areAllFiles } =
    snapshots;
  const moment = (millis: number) => formatMoment(millis, isLocal ? 'UTC' : zone);
  const used = SOURCES.filter(([source]) => sources[source] > 0);
  const origins = used.map(([source, words]) =>
    used.length > 1 ? `${words} (${formatNumber(sources[source])})` : words,
  );
  const notes = (
    <Text size="xs" c="dimmed">
      The times come from {formatList(origins)}, and are shown{' '}
      {isLocal ? 'as they were written' : `in ${zone.replaceAll('_', ' ')} time`}.
      {!areAllFiles &&
        count > 1 &&
        ' Some files are not snapshots, and rates leave out the alerts that only those have.'}
    </Text>
  );
  if (usualSeconds === null || observedHours === null) {
    return (
      <Panel
        title={TITLE}
        description={`There is one snapshot, from ${moment(first)}. A single snapshot covers no span of time.`}
      >
        {notes}
      </Panel>
    );
  }

  const reach = Math.min(usualSeconds * 1000, HOUR) / 2;
  const span = Math.max(last - first + 2 * reach, observedHours * HOUR);
  const place = (millis: number) => (millis - first + reach) / span;
  const edges = [first, ...gaps.flat(), last].map((edge, at) =>
    place(edge + (at % 2 ? reach : -reach)),
  );
  const watched = edges.map((edge, at) =>
    at % 2 ? `H${edge}v1H${edges[at - 1] ?? 0}z` : `M${edge} 0`,
  );
  const longest = gaps.toSorted(([a, b], [c, d]) => d - c - (b - a)).slice(0, GAPS_LISTED);
  return (
    <Panel title={TITLE} description="Only this time counts in rates and in km-hours">
      <Stack gap="sm">
        <Figures
          figures={[
            {
              label: 'Snapshots',
              value: formatNumber(count),
              note: `Usually ${formatHours(usualSeconds / 3600)} apart`,
            },
            {
              label: 'Observed',
              value: formatHours(observedHours),
              note: `${formatShare(observedHours * HOUR, span)} of ${formatHours(span / HOUR)}`,
            },
            { label: 'Gaps', value: formatNumber(gaps.length) },
          ]}
        />
        <div>
          <svg
            className={classes.watched}
            viewBox="0 0 1 1"
            preserveAspectRatio="none"
            role="img"
            aria-label={`The observed time, with ${formatCount(gaps.length, 'gap')}`}
          >
            <path d={watched.join('')} />
          </svg>
          <Group justify="space-between" fz="xs" c="dimmed">
            <span>{moment(first)}</span>
            <span>{moment(last)}</span>
          </Group>
        </div>
        {longest.length > 0 && (
          <dl
            className={classes.facts}
            aria-label={gaps.length > GAPS_LISTED ? 'The longest gaps' : 'Gaps'}
          >
            {longest.flatMap(([from, to]) => [
              <dt key={from}>A gap of {formatHours((to - from) / HOUR)}</dt>,
              <dd key={`${from} dates`}>
                {moment(from)} to {moment(to)}
              </dd>,
            ])}
          </dl>
        )}
        {notes}
      </Stack>
    </Panel>
  );
}
