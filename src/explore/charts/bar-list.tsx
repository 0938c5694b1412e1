import { Text, UnstyledButton } from '@mantine/core';
import { formatNumber } from '../../ui/format.ts';
import type { Choice } from '../filter/selection.ts';
import { useFilterActions } from '../filter/use-filter.ts';
import classes from './charts.module.css';
import { ALERTS } from './marks.ts';

export interface ListedBar {
  key: string;
  label: string;
  detail?: string;
  count: number;
  colour?: string;
  /** Belongs to the nearest bar above that is not nested. */
  nested?: boolean;
  choice: Choice;
}

const LONGEST_COLUMN = 8;

/** A ranking whose long names need a line of their own. Each bar is a button. */
export function BarList({ bars, columns }: { bars: ListedBar[]; columns?: number }) {
  const { change } = useFilterActions();
  const most = Math.max(1, ...bars.map(({ count }) => count));
  const rows = bars.map(({ key, label, detail, count, colour = ALERTS.colour, nested, choice }) => (
    <UnstyledButton
      key={key}
      className={classes.row}
      mod={{ state: choice.state, nested }}
      aria-pressed={choice.state === 'chosen'}
      onClick={() => change(choice.patch)}
    >
      <Text component="span" inherit truncate>
        <bdi>{label}</bdi>{' '}
        {detail && (
          <Text component="bdi" size="xs" c="dimmed">
            {detail}
          </Text>
        )}
      </Text>{' '}
      <span>{formatNumber(count)}</span>
      <span
        className={classes.fill}
        style={{ width: `${(100 * count) / most}%`, background: colour }}
      />
    </UnstyledButton>
  ));
  const columnCount = columns ?? (bars.length > LONGEST_COLUMN ? undefined : 1);
  return (
    <div className={classes.columns} style={{ columnCount }}>
      {rows}
    </div>
  );
}
