import { Group } from '@mantine/core';
import { useState, type CSSProperties, type KeyboardEvent } from 'react';
import type { Filter } from '../../analysis/engine/filter.ts';
import { thinBelow } from '../../analysis/engine/time/typical.ts';
import { hourName, weekdayName } from '../../analysis/engine/words.ts';
import { formatHours, formatRounded } from '../../ui/format.ts';
import { choiceOf, choiceOfBoth, type Choice } from '../filter/selection.ts';
import { useFilterActions } from '../filter/use-filter.ts';
import { HOURS, WEEKDAYS } from '../week.ts';
import { ThinKey, UnobservedKey } from './legend.tsx';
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
  /** For how long each was observed, where that is known. */
  observed?: number[];
  choiceAt: (hour: number) => Choice;
}

interface HeatmapProps {
  label: string;
  rows: HeatmapRow[];
  describe: (value: number) => string;
  colour?: string;
}

export function weekRows(
  grid: (number | null)[][],
  filter: Filter,
  observed?: number[][],
): HeatmapRow[] {
  return WEEKDAYS.map((weekday, row) => ({
    name: weekdayName(weekday),
    tick: weekdayName(weekday).slice(0, 3),
    values: grid[row] ?? [],
    observed: observed?.[row],
    choiceAt: (hour) => choiceOfBoth(filter, { weekday: [weekday], hour: [hour] }),
  }));
}

/** One alert in two observed minutes is a rate of 30 an hour, which must not lead the chart. */
function thinCells(rows: HeatmapRow[]) {
  const least = thinBelow(rows.flatMap(({ observed = [] }) => observed));
  return ({ observed }: Pick<HeatmapRow, 'observed'>, hour: number) => {
    const hours = observed?.[hour] ?? 0;
    return hours > 0 && hours < least;
  };
}

/** The file has a row for each cell, so that each figure stands beside the time that it rests on. */
export function cellsFile(
  rows: HeatmapRow[],
  headers: [day: string, value: string],
): ChartData['file'] {
  const isThin = thinCells(rows);
  return {
    headers: [headers[0], 'Hour', headers[1], 'Observed hours', 'Little observed'],
    rows: rows.flatMap((row) =>
      row.values.map((value, hour) => [
        row.name,
        hourName(hour),
        value,
        row.observed?.[hour] ?? null,
        isThin(row, hour) ? 'yes' : null,
      ]),
    ),
  };
}

/** A thin cell's figure is in brackets. */
export function weekTable(rows: HeatmapRow[], filter: Filter): ChartData {
  const isThin = thinCells(rows);
  return {
    headers: ['Hour', ...WEEKDAYS.map(weekdayName)],
    rows: HOURS.map((hour) => ({
      cells: [hourName(hour), ...rows.map(({ values }) => values[hour] ?? null)],
      doubtful: [false, ...rows.map((row) => isThin(row, hour))],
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
  const isThin = thinCells(rows);
  const solid = rows.flatMap((row) => row.values.filter((_, hour) => !isThin(row, hour)));
  const most = Math.max(0, ...solid.map((value) => value ?? 0));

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
        {rows.map(({ name, tick, values, observed, choiceAt }, row) => (
          <div key={name} role="row" className={classes.heatRow}>
            <span role="rowheader">{tick}</span>
            {values.map((value, hour) => {
              const position = row * HOURS.length + hour;
              const { state, patch } = choiceAt(hour);
              const thin = isThin({ observed }, hour);
              const over = observed
                ? `, over ${thin ? 'only ' : ''}${formatHours(observed[hour] ?? 0)}`
                : '';
              return (
                <span
                  key={hour}
                  role="gridcell"
                  tabIndex={position === tabStop ? 0 : -1}
                  title={`${name} ${hourName(hour)}: ${value === null ? 'not observed' : describe(value) + over}`}
                  aria-selected={state === 'chosen'}
                  data-state={state}
                  className={classes.cell}
                  style={{
                    background:
                      value === null
                        ? 'var(--unobserved)'
                        : thin
                          ? 'var(--thin)'
                          : shade(value && value / most),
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
        {solid.length < all.length && <ThinKey />}
        {all.includes(null) && <UnobservedKey />}0 <span className={classes.scale} />{' '}
        {formatRounded(most)}
      </Group>
    </div>
  );
}

/** A little must stand out from none, however busy the busiest hour is. */
function shade(share: number): string {
  const strength = share === 0 ? 0 : Math.round(8 + 92 * share);
  return `color-mix(in oklab, var(--heat) ${strength}%, var(--mantine-color-default-hover))`;
}
