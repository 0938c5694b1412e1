import { Anchor, Text } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { DEFAULT_INCIDENT_RULE, type Filter } from '../../analysis/engine/filter.ts';
import type { Findings as Found, Place, Scope } from '../../analysis/queries/index.ts';
import { DAY, weekdayOf, weekendIn } from '../../analysis/engine/time/calendar.ts';
import {
  dayName,
  daysName,
  directionName,
  hourName,
  typeName,
  weekdayName,
} from '../../analysis/engine/words.ts';
import { formatCount, formatNumber, formatRounded, formatShare } from '../../ui/format.ts';
import { Panel } from '../../ui/panel.tsx';
import { Outdated } from '../../ui/outdated.tsx';
import { ACCIDENT } from '../../waze/rankings.ts';
import { useAnswer, useScope } from '../../explore/exploration.ts';
import { searchFromFilter } from '../../analysis/engine/filter-url.ts';
import classes from './overview.module.css';

interface Sentence {
  before: string;
  link: ReactNode;
  after: string;
  patch: Filter;
  tab?: 'map' | 'congestion';
}

const MOST_SENTENCES = 4;

const placeName = ({ street, city }: Pick<Place, 'street' | 'city'>) => (
  <bdi>{street ?? (city ? `an unnamed road in ${city}` : 'an unnamed road')}</bdi>
);

function sentencesOf(
  { crashSpot, busiestHour, bottleneck, busiestRoad, unusualDay, weekendRatio }: Found,
  { filter, zone }: Scope,
): Sentence[] {
  const sentences: Sentence[] = [];
  if (crashSpot) {
    sentences.push({
      before:
        crashSpot.ties > 0
          ? `One of the ${crashSpot.ties + 1} worst crash spots is on`
          : 'The worst crash spot is on',
      link: placeName(crashSpot),
      after: `${crashSpot.street && crashSpot.city ? ` in ${crashSpot.city}` : ''}, with ${formatCount(crashSpot.count, 'crash', 'crashes')}.`,
      patch: {
        type: [ACCIDENT],
        area: crashSpot.area,
        incidents: filter.incidents ?? DEFAULT_INCIDENT_RULE,
      },
      tab: 'map',
    });
  }
  if (busiestHour) {
    const { hour, rate, usualRate, from, to } = busiestHour;
    const span = to - from < 24 ? ` from ${hourName(from)} to ${hourName(to)}` : '';
    sentences.push({
      before: 'The busiest hour is',
      link: `${hourName(hour)} to ${hourName(hour + 1)}`,
      after: `, with ${formatRounded(rate)} alerts against ${formatRounded(usualRate)} in an average hour${span}.`,
      patch: { hour: [hour] },
    });
  }
  if (bottleneck) {
    const { road, heading, share, days } = bottleneck;
    sentences.push({
      before: days
        ? `From ${daysName(days.from, days.to)}, the worst bottleneck is on`
        : 'The worst bottleneck is on',
      link: placeName(bottleneck),
      after: ` heading ${directionName(heading)}, jammed for ${formatShare(share ?? 0, 1)} of the observed time.`,
      patch: { road: [road], ...(days && { dates: days }) },
      tab: 'congestion',
    });
  }
  if (unusualDay) {
    const { day, count, usualCount, otherDays } = unusualDay;
    const weekday = weekdayName(weekdayOf(Date.parse(day) / DAY));
    sentences.push({
      before: weekday,
      link: dayName(day),
      after: ` had ${formatCount(count, 'alert')}, against about ${formatNumber(Math.round(usualCount))} in the same hours of ${formatCount(otherDays, `other ${weekday}`)}.`,
      patch: { dates: { from: day, to: day } },
    });
  }
  if (busiestRoad) {
    const { key, street, count, total, mainType } = busiestRoad;
    const kind =
      mainType.count < count && 2 * mainType.count > count
        ? ` Most are of the type “${typeName(mainType.type)}”.`
        : '';
    sentences.push({
      before: 'The road with the most alerts is',
      link: <bdi>{street}</bdi>,
      after: `, with ${formatNumber(count)} of the ${formatNumber(total)} on named roads.${kind}`,
      patch: { road: [key] },
    });
  }
  if (weekendRatio !== null) {
    const percent = formatNumber(Math.round(100 * Math.abs(weekendRatio - 1)));
    sentences.push({
      before: 'At',
      link: 'the weekend',
      after: `, there are ${percent}% ${weekendRatio < 1 ? 'fewer' : 'more'} alerts than in the same hours of a working day.`,
      patch: { weekday: weekendIn(zone) },
    });
  }
  return sentences.slice(0, MOST_SENTENCES);
}

/** A few things that stand out, each a link to the filter that shows it. */
export function Findings() {
  const scope = useScope();
  const { data, error, isPlaceholderData } = useAnswer('findings', scope, (explorer, asked) =>
    explorer.findings(asked),
  );
  const sentences = data ? sentencesOf(data, scope) : [];
  return (
    <Panel title="Findings" className={classes.findings}>
      <Outdated when={isPlaceholderData}>
        <ul aria-busy={!data && !error}>
          {sentences.map(({ before, link, after, patch, tab }) => (
            <li key={before}>
              {before}{' '}
              <Anchor
                inherit
                fw={560}
                underline="always"
                renderRoot={(props) => (
                  <Link
                    {...props}
                    from="/datasets/$datasetId"
                    to={tab ? `/datasets/$datasetId/${tab}` : '.'}
                    search={(search) => ({
                      ...search,
                      ...searchFromFilter({ ...scope.filter, ...patch }),
                    })}
                  />
                )}
              >
                {link}
              </Anchor>
              {after}
            </li>
          ))}
        </ul>
      </Outdated>
      {(error ?? (data && sentences.length === 0)) && (
        <Text size="sm" c="dimmed">
          {error?.message ??
            'These alerts are too few, or too evenly spread, for a place or an hour to stand out.'}
        </Text>
      )}
    </Panel>
  );
}
