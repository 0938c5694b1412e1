import {
  roadNameOf,
  TEXT_DIMENSIONS,
  type DateRange,
  type Dimension,
  type Filter,
  type TextDimension,
} from '../../analysis/engine/filter.ts';
import type { AreaSet } from '../../analysis/engine/areas.ts';
import {
  dayName,
  daysName,
  hourName,
  labelOf,
  levelName,
  weekdayName,
} from '../../analysis/engine/words.ts';
import { formatNumber } from '../../ui/format.ts';
import { DIMENSION_NAMES } from './dimension-names.ts';
import { choiceOf, exclusionOf } from './selection.ts';

export interface Chip {
  dimension: Dimension;
  words: string;
  /** The change to the filter that removes it. */
  removal: Filter;
}

function datesInWords({ from, to }: DateRange): string {
  if (from && to) return from <= to ? daysName(from, to) : `${dayName(from)} – ${dayName(to)}`;
  return from ? `from ${dayName(from)}` : `until ${dayName(to ?? '')}`;
}

function rangeInWords({ min, max }: NonNullable<Filter['reliability']>): string {
  const [low, high] = [min, max].map((end) => (end === undefined ? '' : formatNumber(end)));
  if (low && high) return low === high ? low : `${low} to ${high}`;
  return low ? `${low} or more` : `${high ?? ''} or less`;
}

/** The first city tells one Main Street from another. */
function roadInWords(key: string): string {
  const { street, cities } = roadNameOf(key);
  const [city] = cities.filter(Boolean);
  return `${street || 'Unnamed'}${city ? ` (${cities.length > 1 ? 'through ' : ''}${city})` : ''}`;
}

export function areaName(id: string, areaSets: readonly AreaSet[]): string {
  const set = areaSets.find((each) => each.id === id);
  if (set) return `Outside ${set.name}`;
  return (
    areaSets.flatMap(({ areas }) => areas).find((area) => area.id === id)?.name ?? 'A deleted area'
  );
}

/** The filter in words: a chip for each chosen value, and one for each range. */
export function chipsOf(
  filter: Filter,
  areaSets: readonly AreaSet[],
  reporterName: (number: number) => string,
): Chip[] {
  const each = <D extends TextDimension | 'road' | 'inArea' | 'reporter'>(
    dimension: D,
    nameOf: (value: NonNullable<Filter[D]>[number]) => string,
  ): Chip[] =>
    (filter[dimension] ?? []).map((value) => ({
      dimension,
      words: nameOf(value),
      removal: choiceOf(filter, dimension, value).patch,
    }));

  const excluded = <D extends TextDimension | 'reporter'>(
    dimension: D,
    nameOf: (value: NonNullable<Filter[D]>[number]) => string,
  ): Chip[] =>
    ((filter.except?.[dimension] ?? []) as NonNullable<Filter[D]>).map((value) => ({
      dimension,
      words: `not ${nameOf(value)}`,
      removal: exclusionOf(filter, dimension, value).patch,
    }));

  const whole = <D extends Dimension>(
    dimension: D,
    inWords: (value: NonNullable<Filter[D]>) => string,
  ): Chip[] => {
    const value = filter[dimension];
    return value ? [{ dimension, words: inWords(value), removal: { [dimension]: undefined } }] : [];
  };

  const inOrder = (nameOf: (value: number) => string) => (values: number[]) =>
    values
      .toSorted((a, b) => a - b)
      .map(nameOf)
      .join(', ');

  return [
    ...TEXT_DIMENSIONS.flatMap((name) => each(name, (text) => labelOf(name, text))),
    ...each('road', roadInWords),
    ...TEXT_DIMENSIONS.flatMap((name) => excluded(name, (text) => labelOf(name, text))),
    ...excluded('reporter', reporterName),
    ...each('inArea', (id) => areaName(id, areaSets)),
    ...whole(
      'incidents',
      ({ metres, minutes }) =>
        `each crash once (${formatNumber(metres)} m, ${formatNumber(minutes)} min)`,
    ),
    ...each('reporter', reporterName),
    ...whole('reliability', rangeInWords),
    ...whole('dates', datesInWords),
    ...whole('weekday', inOrder(weekdayName)),
    ...whole('hour', inOrder(hourName)),
    ...whole('level', inOrder(levelName)),
    ...whole('area', ({ west, south, east, north }) => {
      const corner = (...degrees: number[]) => degrees.map((each) => each.toFixed(3)).join(', ');
      return `${corner(south, west)} to ${corner(north, east)}`;
    }),
    ...whole('text', (text) => text),
  ];
}

export const reporterByNumber = (number: number) => `no. ${number}`;

/** The chips as text, for where no table is open to name the reporters. */
export const describeFilter = (filter: Filter, areaSets: readonly AreaSet[]) =>
  chipsOf(filter, areaSets, reporterByNumber).map(
    ({ dimension, words }) => `${DIMENSION_NAMES[dimension]}: ${words}`,
  );
