import { useMatches, useNavigate, useSearch } from '@tanstack/react-router';
import { VIEW_TABS, type SavedView } from '../../api/index.ts';
import { searchFromFilter, type Search } from '../../analysis/engine/filter-url.ts';

/** These say where one map was looking, which is nothing to another tab or another filter. */
export function withoutPlaceOnMap(search: Search): Search {
  return { ...search, position: undefined, spotsIn: undefined };
}

/** The tab on show. It is the Overview for the tabs that have no filter, as views open there. */
export function useViewTab() {
  const last = useMatches({ select: (matches) => matches.at(-1)?.routeId.split('/').at(-1) });
  return VIEW_TABS.find((tab) => tab === last) ?? 'overview';
}

/** The URL's parameters other than the filter and the zone. */
export function useViewParams(): Record<string, string> {
  const search: Search = useSearch({ strict: false });
  const taken = ['zone', ...Object.keys(searchFromFilter({}))];
  return Object.fromEntries(
    Object.entries(search).flatMap(([name, values]) => {
      const [value] = [values].flat();
      return value && !taken.includes(name) ? [[name, value]] : [];
    }),
  );
}

/** A view that saved no tab changes only the filter and the zone. */
export function useOpenView() {
  const navigate = useNavigate({ from: '/datasets/$datasetId' });
  const present = useViewTab();
  return (view: SavedView) => {
    const { filter, zone, tab = present, params } = view;
    void navigate({
      to: tab === 'overview' ? '/datasets/$datasetId' : `/datasets/$datasetId/${tab}`,
      search: (search) => ({
        ...(params ?? (!view.tab && withoutPlaceOnMap(search))),
        ...searchFromFilter(filter),
        zone: zone ?? search.zone,
      }),
      resetScroll: false,
    });
  };
}
