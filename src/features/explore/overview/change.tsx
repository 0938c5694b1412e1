import { Text } from '@mantine/core';
import type { Comparison } from '../../../analysis/query/index.ts';
import { daysName, typeName } from '../../../analysis/words.ts';
import { formatHours, formatNumber, formatShare } from '../../../ui/format.ts';
import { Swatch } from '../../../ui/swatch.tsx';
import { typeColour } from '../../../ui/type-colours.ts';
import classes from './overview.module.css';

const LABEL = 'Change against the period before';
const MOST_TYPES = 6;

function changeInWords(current: number, previous: number): string {
  if (current === previous) return 'No change';
  if (previous === 0) return 'New';
  return `${current > previous ? '+' : '−'}${formatShare(Math.abs(current - previous), previous)}`;
}

/** The selected dates against as many days before them, in all and for each type. */
export function Change({ basis, current, previous, types }: Comparison) {
  const figures = [
    { type: null, current: current.count, previous: previous.count },
    ...types.slice(0, MOST_TYPES),
  ];
  const before = daysName(previous.from, previous.to);
  if (previous.hours === 0 || current.hours === 0) {
    const why = basis === 'snapshots' ? 'no snapshot was taken' : 'the dataset has no alerts';
    return (
      <Text component="section" aria-label={LABEL} size="xs" c="dimmed">
        There is nothing to compare with, because {why} in{' '}
        {current.hours === 0 ? 'the chosen dates' : `the period before (${before})`}.
      </Text>
    );
  }
  // Hourly rates of rare alerts would round to nothing.
  const [unit, unitHours] = current.count < current.hours ? ['a day', 24] : ['an hour', 1];
  const rate = (count: number, hours: number) => formatNumber((count / hours) * unitHours);
  return (
    <section aria-label={LABEL}>
      <Text size="xs" c="dimmed" my={6}>
        Alerts {unit}, against {before}.{' '}
        {basis === 'snapshots'
          ? `The feed was observed for ${formatHours(previous.hours)} then, and ${formatHours(current.hours)} in the chosen dates.`
          : 'Every hour of the dataset’s dates is taken as observed.'}
      </Text>
      <dl className={classes.counts} style={{ justifyContent: 'flex-start', columnGap: 32 }}>
        {figures.map(({ type, ...counts }) => (
          <div key={type}>
            <dt>
              {type !== null && <Swatch colour={typeColour(type)} />}
              {type === null ? 'All alerts' : typeName(type)}
            </dt>
            <dd>
              {changeInWords(counts.current / current.hours, counts.previous / previous.hours)}
              <Text size="xs" c="dimmed">
                {rate(counts.previous, previous.hours)} to {rate(counts.current, current.hours)}
              </Text>
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
