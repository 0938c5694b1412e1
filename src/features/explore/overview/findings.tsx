import { Anchor, Text } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import type { Filter } from '../../../analysis/filter.ts';
import type { Findings as Found, Place } from '../../../analysis/query/index.ts';
import { DAY, weekdayOf } from '../../../analysis/query/time/calendar.ts';
import { dayName, directionName, hourName, weekdayName } from '../../../analysis/words.ts';
import { formatCount, formatNumber, formatRounded, formatShare } from '../../../ui/format.ts';
import { Panel } from '../../../ui/panel.tsx';
import { ACCIDENT } from '../../../waze/rankings.ts';
import { useAnswer, useScope } from '../exploration.ts';
import { searchFromFilter } from '../filter/filter-url.ts';
import classes from './overview.module.css';

interface Sentence {
  before: string;
  link: ReactNode;
  after: string;
  patch: Filter;
  tab?: 'map' | 'congestion';
}

const placeName = ({ street, city }: Place) => (
  <bdi>{street ?? (city ? `an unnamed road in ${city}` : 'an unnamed road')}</bdi>
);

function sentencesOf(
  { crashSpot, busiestHour, bottleneck, unusualDay }: Found,
  filter: Filter,
): Sentence[] {
  const sentences: Sentence[] = [];
  if (crashSpot) {
    sentences.push({
      before: 'The worst crash spot is on',
      link: placeName(crashSpot),
      after: `, with ${formatCount(crashSpot.count, filter.incidents ? 'incident' : 'accident report')}.`,
      patch: { type: [ACCIDENT], area: crashSpot.area },
      tab: 'map',
    });
  }
  if (busiestHour) {
    const { hour, rate, usualRate } = busiestHour;
    sentences.push({
      before: 'The busiest hour is',
      link: `${hourName(hour)} to ${hourName(hour + 1)}`,
      after: `, with ${formatRounded(rate)} alerts against ${formatRounded(usualRate)} in an average hour.`,
      patch: { hour: [hour] },
    });
  }
  if (bottleneck) {
    const { street, city, heading, share } = bottleneck;
    sentences.push({
      before: 'The worst bottleneck is on',
      link: placeName(bottleneck),
      after: ` heading ${directionName(heading)}, jammed for ${formatShare(share ?? 0, 1)} of the observed time.`,
      patch: { street: [street ?? ''], city: [city ?? ''] },
      tab: 'congestion',
    });
  }
  if (unusualDay) {
    const { day, count, usualCount, otherDays } = unusualDay;
    const weekday = weekdayName(weekdayOf(Date.parse(day) / DAY));
    sentences.push({
      before: weekday,
      link: dayName(day),
      after: ` had ${formatCount(count, 'alert')}, against about ${formatNumber(Math.round(usualCount))} on ${formatCount(otherDays, `other ${weekday}`)}.`,
      patch: { dates: { from: day, to: day } },
    });
  }
  return sentences;
}

/** A few things that stand out, each a link to the filter that shows it. */
export function Findings() {
  const scope = useScope();
  const { data, error } = useAnswer('findings', scope, (explorer, asked) =>
    explorer.findings(asked),
  );
  const sentences = data ? sentencesOf(data, scope.filter) : [];
  return (
    <Panel title="Findings" className={classes.findings}>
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
      {(error ?? (data && sentences.length === 0)) && (
        <Text size="sm" c="dimmed">
          {error?.message ??
            'Nothing stands out. There are too few alerts, or too little observed time, to tell.'}
        </Text>
      )}
    </Panel>
  );
}
