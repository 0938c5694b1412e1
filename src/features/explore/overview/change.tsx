import { Text } from '@mantine/core';
import type { Comparison } from '../../../analysis/query/index.ts';
import { daysName, typeName } from '../../../analysis/words.ts';
import { formatNumber, formatShare } from '../../../ui/format.ts';
import { Swatch } from '../../../ui/swatch.tsx';
import { typeColour } from '../../../ui/type-colours.ts';
import classes from './overview.module.css';

const MOST_TYPES = 6;

function changeInWords(current: number, previous: number): string {
  if (current === previous) return 'No change';
  if (previous === 0) return 'New';
  return `${current > previous ? '+' : '−'}${formatShare(Math.abs(current - previous), previous)}`;
}

/** The selected dates against as many days before them, in all and for each type. */
export function Change({ current, previous, complete, types }: Comparison) {
  const figures = [
    { type: null, current: current.count, previous: previous.count },
    ...types.slice(0, MOST_TYPES),
  ];
  return (
    <section aria-label="Change against the period before">
      <Text size="xs" c="dimmed" my={6}>
        Against {daysName(previous.from, previous.to)}
        {!complete && ', which begins before this dataset does'}:
      </Text>
      <dl className={classes.counts} style={{ justifyContent: 'flex-start', columnGap: 32 }}>
        {figures.map(({ type, current, previous }) => (
          <div key={type}>
            <dt>
              {type !== null && <Swatch colour={typeColour(type)} />}
              {type === null ? 'All alerts' : typeName(type)}
            </dt>
            <dd>
              {changeInWords(current, previous)}
              <Text size="xs" c="dimmed">
                {formatNumber(previous)} to {formatNumber(current)}
              </Text>
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
