import type { Typical } from '../../analysis/queries/index.ts';
import { typeName } from '../../analysis/engine/words.ts';
import { typeColour } from '../../ui/type-colours.ts';
import type { Choice } from '../filter/selection.ts';

export interface Series {
  name: string;
  colour: string;
}

/** One place along a chart's axis, with a value for each series. */
export interface Mark {
  /** In full, for the tooltip. */
  label: string;
  /** In short, for the axis. */
  tick: string;
  values: number[];
  /** The share of its time that was observed, where that is known. */
  observed?: number;
  typical?: Typical;
  /** Absent on a mark that no filter can select, such as "the rest". */
  choice?: (series: number) => Choice;
}

export const ALERTS: Series = { name: 'Alerts', colour: 'var(--accent)' };

export const RARER_TYPES: Series = { name: 'Rarer types', colour: 'var(--mantine-color-gray-7)' };

export const seriesOfType = (type: string): Series => ({
  name: typeName(type),
  colour: typeColour(type),
});

/** The ends of a series are never watched to the minute, so a little may be missing. */
export const hasGap = ({ observed = 1 }: Mark) => observed < 0.98;

/** The band of what is typical, behind a time chart. */
export const TYPICAL: Series = { name: 'Typical', colour: 'var(--typical)' };
