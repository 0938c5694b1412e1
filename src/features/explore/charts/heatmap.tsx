import { Group } from '@mantine/core';
import { useState, type CSSProperties, type KeyboardEvent } from 'react';
import type { Filter } from '../../../analysis/filter.ts';
import { hourName, weekdayName } from '../../../analysis/words.ts';
import { formatNumber } from '../../../ui/format.ts';
import { choiceOf, choiceOfBoth, type Choice } from '../filter/selection.ts';
import { useFilterActions } from '../filter/use-filter.ts';
import { HOURS, WEEKDAYS } from '../week.ts';
import { UnobservedKey } from './legend.tsx';
import type { ChartData } from './chart-table.tsx';
import classes from './charts.module.css';

const STEPS = new Map([
  ['ArrowLeft', -1],
  ['ArrowRight', 1],
  ['ArrowUp', -HOURS.length],
  ['ArrowDown', HOURS.length],
]);

export interface HeatmapRow {
  /** In full, and in short for the edge of the chart. */
  name: string;
  tick: string;
  /** One for each hour, and `null` where that hour was never observed. */
  values: (number | null)[];
  choiceAt: (hour: number) => Choice;
}

interface HeatmapProps {
  label: string;
  rows: HeatmapRow[];
  describe: (value: number, row: number, hour: number) => string;
  colour?: string;
}

export function weekRows(grid: (number | null)[][], filter: Filter): HeatmapRow[] {
  return WEEKDAYS.map((weekday, row) => ({
    name: weekdayName(weekday),
    tick: weekdayName(weekday).slice(0, 3),
    values: grid[row] ?? [],
    choiceAt: (hour) => choiceOfBoth(filter, { weekday: [weekday], hour: [hour] }),
  }));
}

export function weekTable(grid: (number | null)[][], filter: Filter): ChartData {
  return {
    headers: ['Hour', ...WEEKDAYS.map(weekdayName)],
    rows: HOURS.map((hour) => ({
      cells: [hourName(hour), ...grid.map((day) => day[hour] ?? null)],
      choice: choiceOf(filter, 'hour', hour),
    })),
  };
}

/** Days by hours. It is one stop for the Tab key, and the arrows move within it. */
export function Heatmap({ label, rows, describe, colour = 'var(--accent)' }: HeatmapProps) {
  const { change } = useFilterActions();
  const [focused, setFocused] = useState(0);
  const all = rows.flatMap(({ values }) => values);
  const tabStop = Math.min(focused, all.length - 1);
  const most = Math.max(0, ...all.map((value) => value ?? 0));

  function onKeyDown(event: KeyboardEvent<HTMLElement>) {
    const cells = event.currentTarget.querySelectorAll<HTMLElement>('[role=gridcell]');
    const step = STEPS.get(event.key);
    if (step) cells[tabStop + step]?.focus();
    else if (event.key === 'Enter' || event.key === ' ') cells[tabStop]?.click();
    else return;
    event.preventDefault();
  }

  const style = {
    '--heat': colour,
    '--tick': `${Math.max(...rows.map(({ tick }) => tick.length)) * 0.55 + 1}em`,
  };
  return (
    <div
      className={classes.heatmap}
      style={style as CSSProperties}
      data-dense={rows.length > WEEKDAYS.length}
    >
      <div role="grid" aria-label={label} className={classes.heatmap} onKeyDown={onKeyDown}>
        {rows.map(({ name, tick, values, choiceAt }, row) => (
          <div key={name} role="row" className={classes.heatRow}>
            <span role="rowheader">{tick}</span>
            {values.map((value, hour) => {
              const position = row * HOURS.length + hour;
              const { state, patch } = choiceAt(hour);
              return (
                <span
                  key={hour}
                  role="gridcell"
                  tabIndex={position === tabStop ? 0 : -1}
                  title={`${name} ${hourName(hour)}: ${value === null ? 'not observed' : describe(value, row, hour)}`}
                  aria-selected={state === 'chosen'}
                  data-state={state}
                  className={classes.cell}
                  style={{
                    background: value === null ? 'var(--unobserved)' : shade(value && value / most),
                  }}
                  onFocus={() => setFocused(position)}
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
        {all.includes(null) && <UnobservedKey />}0 <span className={classes.scale} />{' '}
        {formatNumber(most)}
      </Group>
    </div>
  );
}

/** A little must stand out from none, however busy the busiest hour is. */
function shade(share: number): string {
  const strength = share === 0 ? 0 : Math.round(8 + 92 * share);
  return `color-mix(in oklab, var(--heat) ${strength}%, var(--mantine-color-default-hover))`;
}
