import { useNavigate, useSearch } from '@tanstack/react-router';
import { useMemo } from 'react';
import type { Filter } from '../../analysis/engine/filter.ts';
import {
  filterFromSearch,
  searchFromFilter,
  type Search,
} from '../../analysis/engine/filter-url.ts';

/** The filter lives in the URL and nowhere else, so Back, reloads and links all keep it. */
export function useFilter(): Filter {
  return useSearch({
    strict: false,
    structuralSharing: true,
    select: (search) => filterFromSearch(search),
  });
}

/** One dimension of the filter. A change to another causes no render. */
export function useFilterOn<Dimension extends keyof Filter>(dimension: Dimension) {
  return useSearch({
    strict: false,
    structuralSharing: true,
    select: (search): Filter => ({ [dimension]: filterFromSearch(search)[dimension] }),
  })[dimension];
}

interface Options {
  /** Leaves no step for Back, as suits each further key of one piece of typing. */
  replace?: boolean;
}

/** The ways to change the filter. They never change themselves, so using them costs no renders. */
export function useFilterActions() {
  const navigate = useNavigate();
  return useMemo(() => {
    const edit = (next: (search: Search) => Search, options?: Options) =>
      void navigate({
        to: '.',
        search: (search) => ({ ...search, ...next(search) }),
        resetScroll: false,
        ...options,
      });
    return {
      /** Sets the dimensions given, clears those given as `undefined`, and keeps the others. */
      change: (patch: Filter, options?: Options) =>
        edit((search) => searchFromFilter({ ...filterFromSearch(search), ...patch }), options),
      replaceWith: (filter: Filter) => edit(() => searchFromFilter(filter)),
      setZone: (zone: string) => edit(() => ({ zone })),
    };
  }, [navigate]);
}
