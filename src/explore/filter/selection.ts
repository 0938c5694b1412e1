import type { Exclusions, Filter, TextDimension } from '../../analysis/engine/filter.ts';
import type { Place } from '../../analysis/congestion/results.ts';

/** A list of the filter, with `value` taken out if it was in, and put in if it was not. */
export function toggled<T>(list: T[] | undefined, value: T): T[] | undefined {
  const next = list?.includes(value)
    ? list.filter((each) => each !== value)
    : [...(list ?? []), value];
  return next.length > 0 ? next : undefined;
}

/** What a click on a bar, a cell or a row does, and how it looks under the present filter. */
export interface Choice {
  state: 'chosen' | 'faded' | 'open';
  /** The change to the filter that a click makes. */
  patch: Filter;
}

type ListDimension = TextDimension | 'road' | 'inArea' | 'reporter' | 'weekday' | 'hour' | 'level';

/** A click adds the value to its dimension, and a second click takes it out. */
export function choiceOf<D extends ListDimension>(
  filter: Filter,
  dimension: D,
  value: NonNullable<Filter[D]>[number],
): Choice {
  const list: (string | number)[] | undefined = filter[dimension];
  const state = !list ? 'open' : list.includes(value) ? 'chosen' : 'faded';
  const exclusions: Partial<Record<ListDimension, unknown[]>> = filter.except ?? {};
  const allowed = exclusions[dimension]?.includes(value) && {
    except: { ...exclusions, [dimension]: toggled(exclusions[dimension], value) } as Exclusions,
  };
  return { state, patch: { [dimension]: toggled(list, value), ...allowed } };
}

/** A click leaves the value's records out, and a second click brings them back. */
export function exclusionOf(filter: Filter, dimension: keyof Exclusions, value: string | number) {
  const [chosen, excluded]: ((string | number)[] | undefined)[] = [
    filter[dimension],
    filter.except?.[dimension],
  ];
  const patch: Filter = {
    ...(chosen?.includes(value) && { [dimension]: toggled(chosen, value) }),
    except: { ...filter.except, [dimension]: toggled(excluded, value) },
  };
  return { isExcluded: excluded?.includes(value) ?? false, patch };
}

/** A click on a mark that stands for two values chooses just those, and a second click clears both. */
export function choiceOfBoth(filter: Filter, both: Pick<Filter, ListDimension>): Choice {
  const dimensions = Object.keys(both) as ListDimension[];
  const lists = dimensions.map((dimension): { now?: unknown[]; value: unknown } => ({
    now: filter[dimension],
    value: both[dimension]?.[0],
  }));
  if (lists.some(({ now, value }) => now && !now.includes(value))) {
    return { state: 'faded', patch: both };
  }
  if (!lists.every(({ now }) => now?.length === 1)) return { state: 'open', patch: both };
  return {
    state: 'chosen',
    patch: Object.fromEntries(dimensions.map((each) => [each, undefined])),
  };
}

export const choiceOfPlace = (filter: Filter, { road }: Place) => choiceOf(filter, 'road', road);
