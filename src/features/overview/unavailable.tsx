import { Text } from '@mantine/core';
import { useExploration } from '../../explore/exploration.ts';
import type { ScopedOverview } from '../../explore/use-overview.ts';
import classes from './overview.module.css';

/** A line for each panel that this dataset cannot fill, in place of an empty panel. */
export function Unavailable({ cities }: ScopedOverview) {
  const { fields, time, cities: cityCount } = useExploration().profile;
  const onlyCity = cities.top[0]?.text;
  const missing = [
    { panel: 'Alerts over time', filled: time.dates, why: 'This feed has no dates.' },
    { panel: 'Weekday by hour', filled: time.hours, why: 'This feed has no clock times.' },
    {
      panel: 'Spread of reliability',
      filled: fields.includes('reliability'),
      why: 'This feed has no scores.',
    },
    { panel: 'Top roads', filled: fields.includes('street'), why: 'This feed names no streets.' },
    {
      panel: 'Top cities',
      filled: cityCount > 1,
      why:
        cityCount === 0
          ? 'This feed names no cities.'
          : `This feed names only ${onlyCity ?? 'one'}.`,
    },
    {
      panel: 'Top users and top accident reporter',
      filled: fields.includes('reporter'),
      why: 'This feed names no reporters.',
    },
  ].filter(({ filled }) => !filled);

  if (missing.length === 0) return null;
  return (
    <div className={classes.unavailable}>
      {missing.map(({ panel, why }) => (
        <Text key={panel} size="sm" c="dimmed" my={2}>
          <Text component="span" inherit fw={620}>
            {panel}.
          </Text>{' '}
          {why}
        </Text>
      ))}
    </div>
  );
}
