import { Text } from '@mantine/core';
import type { Comparison } from '../../analysis/queries/index.ts';
import { daysName, typeName } from '../../analysis/engine/words.ts';
import { useExploration } from '../../explore/exploration.ts';
import { formatChange, formatHours, formatRounded } from '../../ui/format.ts';
import { Swatch } from '../../ui/swatch.tsx';
import { typeColour } from '../../ui/type-colours.ts';
import classes from './overview.module.css';

const LABEL = 'Change against the same weekdays before';
const MOST_TYPES = 6;

/** A difference that chance alone would often give is not shown as a percentage. */
function changeInWords(current: number, previous: number, ratioOfHours: number): string {
  const expected = previous * ratioOfHours;
  if (Math.abs(current - expected) <= 2 * Math.sqrt(current + expected * ratioOfHours))
    return 'No clear change';
  return previous === 0 ? 'New' : formatChange(current / expected);
}

/** The selected dates against the same weekdays and hours before them, in all and for each type. */
export function Change({ basis, current, previous, types }: Comparison) {
  const { isPartial } = useExploration().profile;
  const figures = [
    { type: null, current: current.count, previous: previous.count },
    ...types.slice(0, MOST_TYPES),
  ];
  const before = daysName(previous.from, previous.to);
  if (previous.hours === 0 || current.hours === 0) {
    return (
      <Text component="section" aria-label={LABEL} size="xs" c="dimmed">
        {isPartial
          ? `The comparison with ${before} follows when the earlier days are open.`
          : `There is nothing to compare with, because these hours were not observed on the same weekdays before (${before}).`}
      </Text>
    );
  }
  const [unit, unitHours] = current.areDaysWhole ? ['a day', 24] : ['an hour', 1];
  const rate = (count: number, hours: number) => formatRounded((count / hours) * unitHours);
  return (
    <section aria-label={LABEL}>
      <Text size="xs" c="dimmed" my={6}>
        Alerts {unit}, against the same weekdays and hours of {before}.{' '}
        {basis === 'snapshots'
          ? `This counts the ${formatHours(current.hours)} that were observed in both.`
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
              {changeInWords(counts.current, counts.previous, current.hours / previous.hours)}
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
