import { Group } from '@mantine/core';
import { useState, type KeyboardEvent } from 'react';
import type { Filter } from '../../../analysis/filter.ts';
import { hourName, weekdayName } from '../../../analysis/words.ts';
import { formatCount, formatNumber } from '../../../ui/format.ts';
import { choiceOfBoth } from '../filter/selection.ts';
import { useFilterActions } from '../filter/use-filter.ts';
import { HOURS, WEEKDAYS } from '../week.ts';
import classes from './charts.module.css';

const STEPS = new Map([
  ['ArrowLeft', -1],
  ['ArrowRight', 1],
  ['ArrowUp', -HOURS.length],
  ['ArrowDown', HOURS.length],
]);

/** Weekdays by hours. It is one stop for the Tab key, and the arrows move within it. */
export function Heatmap({ grid, filter }: { grid: number[][]; filter: Filter }) {
  const { change } = useFilterActions();
  const [tabStop, setTabStop] = useState(0);
  const most = Math.max(1, ...grid.flat());

  function onKeyDown(event: KeyboardEvent<HTMLElement>) {
    const cells = event.currentTarget.querySelectorAll<HTMLElement>('[role=gridcell]');
    const step = STEPS.get(event.key);
    if (step) cells[tabStop + step]?.focus();
    else if (event.key === 'Enter' || event.key === ' ') cells[tabStop]?.click();
    else return;
    event.preventDefault();
  }

  return (
    <div className={classes.heatmap}>
      <div
        role="grid"
        aria-label="Alerts by weekday and hour"
        className={classes.heatmap}
        onKeyDown={onKeyDown}
      >
        {WEEKDAYS.map((weekday, row) => (
          <div key={weekday} role="row" className={classes.heatRow}>
            <span role="rowheader">{weekdayName(weekday).slice(0, 3)}</span>
            {HOURS.map((hour) => {
              const count = grid[row]?.[hour] ?? 0;
              const position = row * HOURS.length + hour;
              const { state, patch } = choiceOfBoth(filter, { weekday: [weekday], hour: [hour] });
              return (
                <span
                  key={hour}
                  role="gridcell"
                  tabIndex={position === tabStop ? 0 : -1}
                  title={`${weekdayName(weekday)} ${hourName(hour)}: ${formatCount(count, 'alert')}`}
                  aria-selected={state === 'chosen'}
                  data-state={state}
                  className={classes.cell}
                  style={{ background: shade(count / most) }}
                  onFocus={() => setTabStop(position)}
                  onClick={() => change(patch)}
                />
              );
            })}
          </div>
        ))}
      </div>
      <div className={classes.heatRow} aria-hidden>
        <span />
        {HOURS.map((hour) => (
          <span key={hour}>{hour % 3 === 0 && hourName(hour).slice(0, 2)}</span>
        ))}
      </div>
      <Group gap={6} justify="flex-end" aria-hidden>
        0 <span className={classes.scale} /> {formatNumber(most)}
      </Group>
    </div>
  );
}

/** A single alert must stand out from none, however busy the busiest hour is. */
function shade(share: number): string {
  const strength = share === 0 ? 0 : Math.round(8 + 92 * share);
  return `color-mix(in oklab, var(--accent) ${strength}%, var(--mantine-color-default-hover))`;
}
