import type { Search } from '../features/explore/filter/filter-url.ts';

// The router would put JSON in the URL. Plain parameters can be read, and written by other programs.

export function parseSearch(query: string): Search {
  const params = new URLSearchParams(query);
  return Object.fromEntries(
    [...new Set(params.keys())].map((name) => {
      const values = params.getAll(name);
      return [name, values.length === 1 ? values[0] : values];
    }),
  );
}

export function stringifySearch(search: Search): string {
  const pairs = Object.entries(search).flatMap(([name, value]) =>
    [value ?? []].flat().map((each) => [name, each]),
  );
  return pairs.length > 0 ? `?${String(new URLSearchParams(pairs))}` : '';
}
